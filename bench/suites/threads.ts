import { drain } from '../contestants/scheelite.ts';
import { printHead, printRow, queryTime, ratio, sessionWith, workloadsNamed } from './support.ts';

const WARM_UP_RUNS = 12;

export async function threads(folder: string): Promise<void> {
  printHead('Milliseconds on one thread and on two', ['workload', 'one', 'two', 'gain']);
  for (const { name, table, sql } of workloadsNamed('str_to_map', 'TPC-H Q1', 'regular expressions')) {
    const one = await queryTime(await sessionWith(folder, [table]), sql);
    const session = await sessionWith(folder, [table], { threads: 2 });
    // Each worker has to meet each batch twice before it reads it from narrow copies.
    for (let run = 0; run < WARM_UP_RUNS; run++) await drain(session.sql(sql));
    const two = await queryTime(session, sql);
    printRow(name, one, two, ratio(one, two));
  }
}
