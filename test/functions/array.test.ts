import { expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cellsOf } from '../support/engines.ts';

test.each([
  ['sequence(1, n)', 'PARAMETER'],
  ['sequence(-9223372036854775808L, n)', 'PARAMETER'],
  ['array_repeat(1, n)', 'PARAMETER'],
  ['array_repeat(sequence(1, 4000), n % 9990001)', 'PARAMETER'],
  ['array_insert(array(1), n, 1)', 'FUNCTION'],
  ['array_insert(array(1), -n, 1)', 'FUNCTION'],
])('%s refuses to make more than ten million elements', async (call, kind) => {
  expect(await cellsOf(`size(${call}) FROM VALUES (10000001) t(n)`)).toBe(`COLLECTION_SIZE_LIMIT_EXCEEDED.${kind}`);
});

test('an array may have exactly ten million elements', async () => {
  expect(await cellsOf('size(array_repeat(1, n)) FROM VALUES (10000000) t(n)')).toEqual(['10000000']);
});

test('array_join refuses to make a huge text', async () => {
  const line = "array_join(array_repeat('0123456789', n), '')";
  expect(await cellsOf(`array_join(array_repeat(${line}, n), '') = '' FROM VALUES (4000) t(n)`)).toBe(
    'VALUE_TOO_LARGE',
  );
});

test('a step that leads away from the end has a condition of its own', async () => {
  expect(await cellsOf('sequence(1, 5, n) FROM VALUES (-1) t(n)')).toBe('ILLEGAL_SEQUENCE_BOUNDARIES');
});

test('sort_array sorts arrays of every length around its runs and merges', async () => {
  const lengths = [...Array(70).keys(), 127, 128, 129, 1000, 3].map((n) => n + 1);
  const sorted = (n) => Array.from({ length: n }, (_, i) => ((i + 1) * 7919) % 101).sort((a, b) => a - b);
  const query = `sort_array(transform(sequence(1, n), x -> x * 7919 % 101)) FROM VALUES ${lengths} t(n)`;
  expect(await cellsOf(query)).toEqual(lengths.map((n) => `[${sorted(n).join(', ')}]`));
});

test('shuffle without a seed keeps the elements and changes their order', async () => {
  const query =
    'SELECT sort_array(s) = a AND s <> a AS ok FROM (SELECT a, shuffle(a, NULL) s FROM VALUES (sequence(1, 50)) t(a))';
  expect(await cellsOf(query)).toEqual(['true']);
});

test('results say whether they can hold nulls', () => {
  const calls = [
    'array_compact(n)',
    'array_intersect(n, a)',
    'array_except(a, n)',
    'array_union(a, n)',
    'array_append(a, 1)',
  ];
  const { schema } = new Session().sql(`SELECT ${calls} FROM VALUES (array(1), array(1, NULL)) t(a, n)`);
  expect(schema.fields.map(({ type }) => type.containsNull)).toEqual([false, false, false, true, true]);
});

test.each([-2, 2])('a position of %i gives the same as a constant and from a column', async (position) => {
  const calls = (at) =>
    cellsOf(`struct(element_at(a, ${at}), slice(a, ${at}, 1), array_insert(a, ${at}, 9))
      FROM VALUES (array(5, 6, 7), ${position}) AS t(a, n)`);
  const expected = [position > 0 ? '{6, [6], [5, 9, 6, 7]}' : '{6, [6], [5, 6, 9, 7]}'];
  expect([await calls(position), await calls('n')]).toEqual([expected, expected]);
});
