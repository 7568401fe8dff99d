import { expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cellsOf } from '../support/engines.ts';

const SLOW = 120_000;

const repeated = (length: number, item: (i: number) => string): string[] => Array.from({ length }, (_, i) => item(i));

test(
  'CASE takes 10,000 branches',
  async () => {
    const branches = repeated(10_000, (i) => `WHEN c = ${i} THEN 'v${i}'`).join(' ');
    const cells = await cellsOf(`CASE ${branches} END FROM VALUES (0), (9999), (10000), (NULL) AS t(c)`);
    expect(cells).toEqual(['v0', 'v9999', null, null]);
  },
  SLOW,
);

test(
  'coalesce takes thousands of arguments',
  async () => {
    const values = repeated(3000, (i) => `if(c = ${i}, ${i}, NULL)`);
    expect(await cellsOf(`coalesce(${values}) FROM VALUES (0), (2999), (3000) AS t(c)`)).toEqual(['0', '2999', null]);
  },
  SLOW,
);

test.each<[string, (inner: string) => string, string]>([
  ['nullif', (inner) => `nullif(${inner}, 2.5)`, '1'],
  ['BETWEEN', (inner) => `int(${inner} BETWEEN 1 AND 2L)`, '1'],
  ['BETWEEN in a bound', (inner) => `int(c + c + 0 BETWEEN 1 AND ${inner})`, '0'],
  ['IN', (inner) => `int(c IN (0, ${inner}))`, '1'],
])('%s nests without doubling the work', async (_, wrap, expected) => {
  const nested = repeated(40, String).reduce(wrap, 'c');
  expect(await cellsOf(`${nested} FROM VALUES (1) AS t(c)`)).toEqual([expected]);
});

test('BETWEEN computes a random value once', async () => {
  const rows = await new Session().sql('SELECT id FROM range(1000) WHERE rand() BETWEEN 0.6 AND 0.4').collect();
  expect(rows).toEqual([]);
});

test('BETWEEN on a column becomes two comparisons', () => {
  const plan = new Session().sql('SELECT id AS n FROM range(9) WHERE id BETWEEN 2 AND 4').explain();
  expect(plan).toContain('(id >= 2)');
  expect(plan).not.toContain('between');
});
