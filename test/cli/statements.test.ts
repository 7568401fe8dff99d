import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inFreshFolder, put, rowsOf, run } from './support.ts';

inFreshFolder();

test('files are joined', async () => {
  put('lands.jsonl', '{"city":"Oslo","land":"NO"}\n{"city":"Bern","land":"CH"}\n');
  const query = 'SELECT land, sum(qty) FROM orders FULL JOIN lands USING (city) GROUP BY land ORDER BY land';
  expect(await rowsOf([query, 'orders.csv', 'lands.jsonl'])).toEqual([',5', 'CH,', 'NO,3']);
});

test('statements print nothing, and a query sees only those before it', async () => {
  const script = `CREATE TABLE t AS SELECT id FROM orders; SELECT count(*) n FROM t;
    INSERT INTO t VALUES (4); SELECT count(*) n FROM t; DROP TABLE t`;
  const table = (n) => `+---+\n|  n|\n+---+\n|  ${n}|\n+---+\n`;
  expect(await run([script, 'orders.csv'])).toMatchObject({ status: 0, out: table(3) + table(4), err: '' });
});

test('statements may lead up to the one result of a file', async () => {
  const view = 'create view big AS SELECT id FROM orders WHERE qty = 5';
  expect((await run([view, 'orders.csv', '-o', 'big.csv'])).err).toContain('no result for -o');
  expect(existsSync('big.csv')).toBe(false);
  await run([`${view}; SELECT big.id FROM big ORDER BY big.id`, 'orders.csv', '-o', 'big.csv']);
  expect(readFileSync('big.csv', 'utf8')).toBe('id\n2\n');
});

test('a statement that fails ends the run', async () => {
  const script = 'CREATE TABLE t (n double); INSERT INTO t SELECT 1 / qty FROM orders; SELECT * FROM t';
  expect(await run([script, 'orders.csv'])).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining('DIVIDE_BY_ZERO'),
  });
});
