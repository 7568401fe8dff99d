import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DataFrame, Session, type SessionOptions } from 'scheelite';
import { type Contestant, memoized, SAMPLE_ROWS } from '../contestant.ts';
import type { Workload } from '../workloads.ts';

export const arrowBytes = memoized((path) => readFileSync(path));

export async function drain(frame: DataFrame): Promise<number> {
  let rows = 0;
  for await (const { numRows } of frame.batches()) rows += numRows;
  return rows;
}

const produce = (frame: DataFrame, { output }: Workload): Promise<unknown> => (output ? drain(frame) : frame.collect());

async function answerOf(frame: DataFrame, { output }: Workload): Promise<unknown[][]> {
  return (await (output ? frame.take(SAMPLE_ROWS) : frame.collect())).map(Object.values);
}

/** Each run starts from the SQL text, as DuckDB's does. With `share`, it runs on that part of each table. */
export function scheelite(folder: string, name: string, options: SessionOptions, share = 1): Contestant {
  const session = new Session(options);
  const register = memoized(async (table) => {
    const whole = session.fromArrow(arrowBytes(join(folder, `${table}.arrow`)));
    const rows = Math.ceil(share * (await whole.count()));
    (share < 1 ? whole.limit(rows) : whole).createOrReplaceTempView(table);
    return rows;
  });
  return {
    name,
    version: JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version,
    prepare: async (workload) => ({
      rows: await register(workload.table),
      answer: () => answerOf(session.sql(workload.sql), workload),
      run: () => produce(session.sql(workload.sql), workload),
    }),
  };
}

/** Each run opens the Arrow bytes anew, so it checks their offsets, and has no narrow copies and no numbered strings. */
export function firstScan(folder: string): Contestant {
  const session = new Session({ engine: 'compiled' });
  const frameOf = ({ table, sql }: Workload): DataFrame => {
    session.fromArrow(arrowBytes(join(folder, `${table}.arrow`))).createOrReplaceTempView(table);
    return session.sql(sql);
  };
  return {
    name: 'first scan',
    version: '',
    prepare: async (workload) => ({
      answer: () => answerOf(frameOf(workload), workload),
      run: () => produce(frameOf(workload), workload),
    }),
  };
}
