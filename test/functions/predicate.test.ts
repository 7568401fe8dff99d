import { expect, test } from 'vitest';
import { cellsOf } from '../support/engines.ts';

const SLOW = 120_000;

const listOf = (length: number, item: (i: number) => string): string =>
  Array.from({ length }, (_, i) => item(2 * i)).join();

test.each<[string, number, (i: number) => string]>([
  ['integers', 100_000, String],
  ['strings', 100_000, (i) => `'key ${i}'`],
  ['bigints past 2^53', 5000, (i) => String(2n ** 62n + BigInt(i))],
  ['doubles', 5000, (i) => `${i}.5D`],
  ['rows', 5000, (i) => `(${i}, 'x')`],
])(
  'IN searches a long list of %s',
  async (_, length, item) => {
    const rows = [0, 1, 2 * length - 2, 2 * length].map((i) => `(0, ${item(i)})`);
    const cells = await cellsOf(`c IN (${listOf(length, item)}) FROM VALUES ${rows}, (0, NULL) AS t(i, c)`);
    expect(cells).toEqual(['true', 'false', 'true', 'false', null]);
  },
  SLOW,
);

test(
  'IN takes thousands of candidates that are not constant',
  async () => {
    const list = listOf(3000, (i) => `b + ${i}`);
    expect(await cellsOf(`a IN (${list}) FROM VALUES (5999, 1), (2, 1), (1, NULL) AS t(a, b)`)).toEqual([
      'true',
      'false',
      null,
    ]);
  },
  SLOW,
);

test('IN stops at the first match', async () => {
  expect(await cellsOf('a IN (1, 10 div b) FROM VALUES (1, 0), (5, 2) AS t(a, b)')).toEqual(['true', 'true']);
});
