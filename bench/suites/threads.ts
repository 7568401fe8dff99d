import { printHead, printRow, queryTime, ratio, sessionWith, workloadsNamed } from './support.ts';

export async function threads(folder: string): Promise<void> {
  printHead('Milliseconds on one thread and on two', ['workload', 'one', 'two', 'gain']);
  for (const { name, table, sql } of workloadsNamed('str_to_map', 'TPC-H Q1')) {
    const one = await queryTime(await sessionWith(folder, [table]), sql);
    const two = await queryTime(await sessionWith(folder, [table], { threads: 2 }), sql);
    printRow(name, one, two, ratio(one, two));
  }
}
