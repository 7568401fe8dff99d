import { expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cellsOf } from '../support/engines.ts';

const sourceOf = (call: string): string =>
  new Session({ engine: 'compiled' }).sql(`SELECT ${call} FROM VALUES (array(1, 2), 3) t(a, n)`).explain('codegen');

test.each([
  'aggregate(transform(filter(a, x -> x > 1), x -> x * n), 0, (sum, x) -> sum + x)',
  'size(filter(a, x -> x > n))',
  'array_max(zip_with(a, reverse(a), (x, y) -> x - y))',
  'aggregate(array_remove(array_compact(slice(a, 1, n)), n), 0, (sum, x) -> sum + x)',
  'exists(sequence(1, n), x -> array_contains(a, x))',
])('%s builds no array and boxes no value', (call) => {
  expect(sourceOf(call)).not.toMatch(/scratch|evaluate/);
});

test('an array that is used twice is built once', () => {
  expect(sourceOf('size(filter(a, x -> x > n)) + array_max(filter(a, x -> x > n))')).toMatch(/scratch/);
});

test('lambdas nest deeply, and each sees the variables around it', async () => {
  let body = 'x0';
  for (let depth = 19; depth >= 0; depth--) body = `aggregate(a, 0, (s${depth}, x${depth}) -> x${depth} + ${body})`;
  expect(await cellsOf(`${body} FROM VALUES (array(2)) t(a)`)).toEqual(['42']);
});

test('the lambdas that make keys follow the map options', async () => {
  const options = { nullMapKey: 'KEEP', mapKeyDedupPolicy: 'LAST_WIN' } as const;
  const from = 'FROM VALUES (map(1, NULL, 2, 5, 3, NULL)) t(m)';
  const byValue = 'transform_keys(transform_values(m, (k, v) -> k), (k, v) -> m[k])';
  expect(await cellsOf(`${byValue} ${from}`, options)).toEqual(['{null -> 3, 5 -> 2}']);
  const zipped = `map_zip_with(${byValue}, map(NULL, 10), (k, x, y) -> x + y)`;
  expect(await cellsOf(`${zipped} ${from}`, options)).toEqual(['{null -> 13, 5 -> null}']);
  const withoutNull = `map_filter(${byValue}, (k, v) -> k IS NOT NULL)`;
  expect(await cellsOf(`${withoutNull} ${from}`, options)).toEqual(['{5 -> 2}']);
  expect(await cellsOf(`${byValue} ${from}`)).toBe('NULL_MAP_KEY');
});

test.each(['map_zip_with(m, m, (k, x, y) -> k)', 'transform_values(m, (k, v) -> k)'])(
  'a kept null key is null in %s',
  async (call) => {
    const sql = `SELECT ${call} FROM VALUES (map(1, 2, NULL, 3)) t(m)`;
    expect(await cellsOf(sql, { nullMapKey: 'KEEP' })).toEqual(['{1 -> 1, null -> null}']);
    expect(new Session({ nullMapKey: 'KEEP' }).sql(sql).schema.fields[0].type).toMatchObject({
      valueContainsNull: true,
    });
  },
);
