import { expect, test } from 'vitest';
import { cellsOf, run } from '../support/engines.ts';

test('a generator can use an earlier alias, on which Spark fails internally', async () => {
  const { rows } = await run('array(a, a + 1) AS xs, explode(xs) AS x, x * 10 FROM VALUES (1) AS t(a)');
  expect(rows).toEqual([
    ['[1, 2]', '1', '10'],
    ['[1, 2]', '2', '20'],
  ]);
});

test('generators that use each other are unresolved', async () => {
  expect(await cellsOf('explode(array(y)) AS x, explode(array(x)) AS y')).toMatch(/^UNRESOLVED_COLUMN/);
});

test('explode gives a null key that the map rules keep', async () => {
  const sql = "explode(map(k, 1)) FROM VALUES ('a'), (NULL) AS t(k)";
  expect(await cellsOf(sql, { nullMapKey: 'KEEP' })).toEqual(['a', null]);
});

test('stack takes arrays that differ only in whether they may hold nulls', async () => {
  expect(await cellsOf('stack(2, array(a), array(NULL, a)) FROM VALUES (1) AS t(a)')).toEqual(['[1]', '[null, 1]']);
});

test('stack refuses to make a huge number of rows', async () => {
  expect(await cellsOf('stack(2000000000, 1)')).toBe('COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER');
});

test('a row can give more rows than a batch holds', async () => {
  const sql = 'count(*) FROM (SELECT posexplode(sequence(1, n)) FROM VALUES (70000), (3) AS t(n) LIMIT 100000)';
  expect(await cellsOf(sql)).toEqual(['70003']);
});
