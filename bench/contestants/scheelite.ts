import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DataFrame, Session, type SessionOptions } from 'scheelite';
import { type Contestant, memoized, SAMPLE_ROWS } from '../contestant.ts';

export const arrowBytes = memoized((path) => readFileSync(path));

export async function drain(frame: DataFrame): Promise<number> {
  let rows = 0;
  for await (const { numRows } of frame.batches()) rows += numRows;
  return rows;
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
    prepare: async ({ table, sql, output }) => ({
      rows: await register(table),
      answer: async () =>
        (await (output ? session.sql(sql).take(SAMPLE_ROWS) : session.sql(sql).collect())).map(Object.values),
      run: () => (output ? drain(session.sql(sql)) : session.sql(sql).collect()),
    }),
  };
}
