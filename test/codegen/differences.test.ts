// Cases in which the engines once differed, or which random queries seldom reach.

import { expect, test } from 'vitest';
import { NumberedTexts } from '../../src/codegen/kernels/numbered-texts.ts';
import { StandardLayouts } from '../../src/codegen/kernels/standard-layouts.ts';
import { vectorFromValues } from '../../src/columnar/builder.ts';
import { BIGINT, field, INT } from '../../src/columnar/types.ts';
import { vectorOf } from '../../src/columnar/vector.ts';
import { jointValidity } from '../../src/runtime/vectors.ts';
import { Choices } from '../fuzz/choices.ts';
import { compareEngines } from '../fuzz/compare-engines.ts';
import { cellsOf } from '../support/engines.ts';

const compared = (sql, fields, batches) => compareEngines({ sql, fields, options: {} }, { batches }, Choices.of([]));

test('in a try_cast, text that is no interval makes only its own element or field null', async () => {
  expect(await cellsOf("try_cast(a AS array<interval year to month>) FROM VALUES (array('1-2', 'x')) t(a)")).toEqual([
    "[INTERVAL '1-2' YEAR TO MONTH, null]",
  ]);
  expect(
    await cellsOf("try_cast(s AS struct<k:interval day,v:string>) FROM VALUES (struct('x', 'y'), 0) t(s, n)"),
  ).toEqual(['{null, y}']);
});

test("a time of day in an array is cast on the query's date", async () => {
  const type = { kind: 'array', element: { kind: 'string' }, containsNull: true };
  const batch = { numRows: 1, columns: [vectorFromValues(type, [['12:30']])] };
  expect(await compared('SELECT cast(a AS array<timestamp>) FROM t', [field('a', type)], [batch])).toBe('rows');
});

test('a boolean is printed without a literal in the generated code', async () => {
  expect(await cellsOf('cast(b AS string) FROM VALUES (true), (false) t(b)')).toEqual(['true', 'false']);
});

test('joining bitmaps leaves them as they were, even if they are Buffers', () => {
  const vectors = [0b011, 0b110].map((bits) => vectorOf({ type: INT, length: 3, validity: Buffer.of(bits) }));
  expect([...jointValidity(vectors)]).toEqual([0b010]);
  expect(vectors.map(({ validity }) => validity[0])).toEqual([0b011, 0b110]);
});

test('batches of more layouts than a kernel compiles for go through its standard loops', async () => {
  const columnIn = (layout) => {
    const plain = vectorFromValues(BIGINT, [1n, layout === 1 ? null : 2n ** 60n, -3n]);
    return layout === 2
      ? vectorOf({ type: BIGINT, length: 3, values: Int32Array.of(2, 2, 0), dictionary: plain })
      : plain;
  };
  const batches = Array.from({ length: 27 }, (_, i) => ({
    numRows: 3,
    columns: [1, 3, 9].map((by) => columnIn(Math.floor(i / by) % 3)),
  }));
  const fields = ['a', 'b', 'c'].map((name) => field(name, BIGINT));
  for (const sql of ['SELECT a + b - c FROM t', 'SELECT a, max(b + c) FROM t WHERE a + b > c GROUP BY a'])
    expect(await compared(sql, fields, batches)).toBe('rows');
});

test('a standard layout is narrow only if every wide column has come back and fits', () => {
  const standard = new StandardLayouts([field('a', BIGINT), field('b', BIGINT)], new NumberedTexts());
  const [small, other, large] = [-5n, 7n, 2n ** 31n].map((value) => vectorFromValues(BIGINT, Array(2000).fill(value)));
  const fitted = (columns) => standard.fit(columns, { numRows: 2000, columns });
  const wordsPerValue = (columns) => fitted(columns).columns.map(({ values }) => values.length / 2000);
  expect([wordsPerValue([small, other]), wordsPerValue([small, other])]).toEqual([
    [2, 2],
    [1, 1],
  ]);
  expect(
    fitted([small, other])
      .layouts()
      .map(({ isNarrow }) => isNarrow),
  ).toEqual([true, true]);
  expect([wordsPerValue([small, large]), wordsPerValue([small, large])]).toEqual([
    [2, 2],
    [2, 2],
  ]);
});

test('a random argument that a rewrite repeats draws alike in each place', async () => {
  const from = "FROM VALUES ('a', 'b'), ('c', 'd') t(p, q)";
  expect(await cellsOf(`randstr(2, 1) NOT LIKE ALL (p, randstr(2, 1), q) ${from}`)).toEqual(['false', 'false']);
  expect(await cellsOf(`CASE randstr(2, 1) WHEN p THEN 1 WHEN randstr(2, 1) THEN 2 END ${from}`)).toEqual(['2', '2']);
});

test('a search for a literal does not read the bytes of a null element', async () => {
  const search = (name) => `${name}(array_repeat(upper(s), 2), 'A') FROM VALUES (NULL), ('a') t(s)`;
  expect(await cellsOf(search('array_contains'))).toEqual([null, 'true']);
  expect(await cellsOf(search('array_position'))).toEqual(['0', '1']);
});
