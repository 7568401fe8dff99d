import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from 'scheelite';
import { connectDuckDb, sqlText } from '../contestants/duckdb.ts';
import { drain } from '../contestants/scheelite.ts';
import { ensureTable } from '../data.ts';
import { medianTime } from '../timing.ts';
import { printHead, printRow, ratio, workloadsNamed } from './support.ts';

const CSV_QUERY = "SELECT sum(l_quantity), max(l_comment) FROM lineitem WHERE l_shipdate < DATE '1995-01-01'";

export async function files(folder: string): Promise<void> {
  const { connection } = await connectDuckDb();
  const session = new Session();
  const times = async (path: string, table: string, ours: string, theirs: string): Promise<[number, number]> => [
    await medianTime(async () => {
      (await session.read(path)).createOrReplaceTempView(table);
      await drain(session.sql(ours));
    }),
    await medianTime(() => connection.run(`EXPLAIN ANALYZE WITH ${table} AS (FROM ${sqlText(path)}) ${theirs}`)),
  ];

  printHead('From Parquet, opening included, in milliseconds', ['workload', 'scheelite', 'DuckDB Node', 'lead']);
  for (const { name, table, sql, duckdb } of workloadsNamed(
    'map lookup',
    'map_from_entries',
    'str_to_map',
    'strings',
    'TPC-H Q6',
    'TPC-H Q1',
  )) {
    await ensureTable(folder, table);
    const [ours, theirs] = await times(join(folder, `${table}.parquet`), table, sql, duckdb ?? sql);
    printRow(name, ours, theirs, ratio(theirs, ours));
  }

  const csv = join(folder, 'lineitem.csv');
  if (!existsSync(csv)) await (await session.read(join(folder, 'lineitem.arrow'))).limit(4_000_000).write(csv);
  const [ours, theirs] = await times(csv, 'lineitem', CSV_QUERY, CSV_QUERY);
  const kilobytes = statSync(csv).size / 1000;
  printHead('From CSV, inference included, in MB/s', ['file', 'scheelite', 'DuckDB Node', 'lead']);
  printRow('lineitem, three columns', kilobytes / ours, kilobytes / theirs, ratio(theirs, ours));
}
