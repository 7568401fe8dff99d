import { join } from 'node:path';
import { type Contestant, loadPeer, memoized, SAMPLE_ROWS, type Untyped } from '../contestant.ts';

export const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export async function connectDuckDb(): Promise<{ connection: Untyped; version: string }> {
  const { library, version } = loadPeer('@duckdb/node-api');
  const instance = await library.DuckDBInstance.create(':memory:', { threads: '1' });
  return { connection: await instance.connect(), version };
}

/** Tables are in its own format, in memory, with an ENUM for the dictionary-encoded column. */
export async function duckdb(folder: string): Promise<Contestant> {
  const { connection, version } = await connectDuckDb();
  const load = memoized(async (table) => {
    const file = sqlText(join(folder, `${table}.parquet`));
    if (table === 'mixed') await connection.run(`CREATE TYPE city AS ENUM (SELECT DISTINCT city FROM ${file})`);
    await connection.run(
      `CREATE TABLE ${table} AS SELECT * ${table === 'mixed' ? 'REPLACE (city::city AS city)' : ''} FROM ${file}`,
    );
  });
  return {
    name: 'DuckDB Node',
    version,
    isPeer: true,
    async prepare({ table, output, ...workload }) {
      await load(table);
      const sql = workload.duckdb ?? workload.sql;
      return {
        answer: async () =>
          (await connection.runAndReadAll(output ? `${sql} LIMIT ${SAMPLE_ROWS}` : sql)).getRowsJson(),
        // EXPLAIN ANALYZE computes every row and keeps none, which is its quickest way to produce a column.
        run: () => connection.run(output ? `EXPLAIN ANALYZE ${sql}` : sql),
      };
    },
  };
}
