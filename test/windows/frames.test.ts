// What the recorded answers are too short for: wide frames, many batches, and limits on ranks.
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/index.ts';

/** Repeatable values, with nulls and ties. Doubles are multiples of a quarter, so that any order of adding gives one sum. */
const tableOf = (rows: number): string => `(
  SELECT int(id) AS id, pmod(hash(id, 1), 3) AS g, nullif(pmod(hash(id, 2), 400), 7) AS k, x, x / 4 AS d, string(x) AS s,
    CAST(x AS DECIMAL(38, 18)) AS m, x * 10000000000000 AS big
  FROM (SELECT id, if(pmod(hash(id, 3), 9) = 0, NULL, hash(id, 4) % 50) AS x FROM range(${rows})))`;

const rowsOf = (sql: string, engine) => new Session({ engine }).sql(sql).collect();

test.each([
  'ORDER BY id ROWS 150 PRECEDING',
  'PARTITION BY g ORDER BY k, id ROWS BETWEEN 3 FOLLOWING AND 140 FOLLOWING',
  'PARTITION BY g ORDER BY k DESC RANGE BETWEEN 200 PRECEDING AND 20 FOLLOWING',
  'PARTITION BY g ORDER BY s RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING',
])('wide frames agree with the interpreter: %s', async (window) => {
  const calls = `count(x); sum(x); sum(d); avg(m); sum(big); min(s); max(d) FILTER (WHERE k > 99); last(s, true); bit_xor(x);
    max_by(id, x); nth_value(x, 100, true); percentile(d, array(0, 0.3, 1)); collect_set(x); round(stddev(d), 6)`;
  const items = calls.split(/;\s+/).map((call, i) => `${call.replace(/(, 6\))?$/, ' OVER w$1')} AS c${i}`);
  const sql = `SELECT id, ${items} FROM ${tableOf(450)} WINDOW w AS (${window})`;
  expect(await rowsOf(sql, 'compiled')).toEqual(await rowsOf(sql, 'interpreted'));
});

test('a value that has left a moving sum leaves no trace in it', async () => {
  const value = "CASE id WHEN 0 THEN 1e300 WHEN 1 THEN double('NaN') ELSE 0.5 END";
  const sql = `SELECT sum(${value}) OVER (ORDER BY id ROWS 199 PRECEDING) AS s FROM range(600)`;
  expect(new Set((await rowsOf(sql, 'compiled')).slice(201).map(({ s }) => s))).toEqual(new Set([100]));
});

test('a frame of 128 doubles is added up from its start', async () => {
  const sql = 'SELECT sum(sin(id)) OVER (ORDER BY id ROWS 127 PRECEDING) AS s FROM range(400)';
  expect(await rowsOf(sql, 'compiled')).toEqual(await rowsOf(sql, 'interpreted'));
});

test('a running sum goes on across batches and pauses', async () => {
  const sums = 'SELECT id, sum(id + 0.5D) OVER (ORDER BY id) AS s FROM range(150000)';
  const sql = `SELECT count_if(s = (id + 1) * (id + 1) / 2) AS n FROM (${sums})`;
  expect(await rowsOf(sql, 'compiled')).toEqual([{ n: 150_000n }]);
});

describe('a limit on a rank', () => {
  const ranked = (call: string, window: string): string =>
    `SELECT id, ${call} OVER (${window}) AS r FROM ${tableOf(70_000)}`;

  test.each([
    ['row_number()', 'PARTITION BY g ORDER BY d DESC, k', 'r <= 3'],
    ['row_number()', 'PARTITION BY s ORDER BY id DESC', '2 > r'],
    ['rank()', 'ORDER BY k NULLS LAST, m', 'r BETWEEN 2 AND 20'],
    ['dense_rank()', 'PARTITION BY k ORDER BY s', 'r = 2L'],
    ['rank()', 'PARTITION BY g ORDER BY array(k), big', 'r < 5'],
  ])('keeps the rows that a filter would: %s OVER (%s), %s', async (call, window, condition) => {
    const session = new Session();
    const limited = session.sql(`SELECT * FROM (${ranked(call, window)}) WHERE ${condition}`);
    const filtered = session.sql(
      `SELECT * FROM (${ranked(call, window)}) WHERE ${condition.replace(/\br\b/, 'abs(r)')}`,
    );
    expect(limited.explain()).toContain('hold only rows');
    expect(filtered.explain()).not.toContain('hold only rows');
    expect(await limited.collect()).toEqual(await filtered.collect());
  });
});

test.each(['compiled', 'interpreted', 'verify'])('an AbortSignal stops a long window when %s', async (engine) => {
  const sql = 'SELECT mode(id) OVER (ORDER BY id ROWS 2000 PRECEDING) FROM range(20000)';
  const running = new Session({ engine }).sql(sql).collect({ signal: AbortSignal.timeout(100) });
  await expect(running).rejects.toMatchObject({ name: 'TimeoutError' });
});
