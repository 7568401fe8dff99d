// A small table to try large queries on. Its columns keep the optimizer from folding them away.
import { Session } from '../../src/index.ts';

export const ENGINES = ['interpreted', 'compiled'] as const;
export const ROWS = [
  { a: 1, b: 2n, s: 'v1' },
  { a: 2, b: 5n, s: 'v7' },
];

export function sessionWithTable(options) {
  const session = new Session(options);
  session.fromRows(ROWS, 'a int, b bigint, s string').createOrReplaceTempView('t');
  return session;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const nest = (depth, innermost, wrap) => times(depth, (i) => i).reduce((inner, i) => wrap(inner, i), innermost);
export const selecting = (expression) => (session) => session.sql(`SELECT ${expression} AS r FROM t`);

/** The condition of the error that building or running the query gives. Any other kind of error is thrown on. */
export async function conditionOf(query) {
  try {
    await query().collect();
    return 'no error';
  } catch (error) {
    if (!error.condition) throw error;
    return error.condition;
  }
}
