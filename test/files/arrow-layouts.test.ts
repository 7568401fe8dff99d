import { readFileSync } from 'node:fs';
import * as flechette from '@uwdata/flechette';
import { describe, expect, test } from 'vitest';
import { expr } from '../../src/api/dsl/functions/index.ts';
import { metadataToJson } from '../../src/columnar/metadata.ts';
import { Session } from '../../src/node.ts';
import { columnsOf, expectations, firstColumn, fixture } from './binary-fixtures.ts';

const session = new Session({ engine: 'verify' });
const { int16, int32, int64, utf8, listView, largeListView, runEndEncoded } = flechette;

const read = (column) =>
  firstColumn(
    session.fromArrow({
      schema: { fields: [flechette.field('a', column.type, false)] },
      getChildAt: () => ({ data: [column] }),
    }),
  );
const numbers = (values, type = int32()) => ({
  type,
  length: values.length,
  nullCount: 0,
  values: type.values.from(values),
});
const views = (offsets, sizes, type = listView(int32()), elements = [1, 2, 3]) => ({
  type,
  length: offsets.length,
  nullCount: 0,
  offsets: type.offsets.from(offsets),
  sizes: type.offsets.from(sizes),
  children: [numbers(elements)],
});
const runs = (length, ends, values, width = int32()) => ({
  type: runEndEncoded(width, int32()),
  length,
  nullCount: 0,
  children: [numbers(ends, width), numbers(values)],
});

test('generated code computes on list views and runs, at any depth', async () => {
  const { columns } = expectations().find(({ file }) => file === 'pyarrow-indirect.arrows');
  const frame = session.fromArrow(readFileSync(fixture('types/pyarrow-indirect.arrows')));
  const result = frame.selectExpr(...frame.columns.map((name) => `transform(array(${name}), x -> x)[0] AS ${name}`));
  expect(await columnsOf(result)).toEqual(columns);
  const sums = frame.selectExpr(
    "count_if(one_run = 'same')",
    'sum(size(filter(views_of_runs, x -> x.a = 1)))',
    "sum(runs_of_maps['l'])",
    'count(struct_of_both.r.a)',
  );
  expect(Object.values(await sums.first())).toEqual([13n, 20n, 6n, 6n]);
});

test("Flechette's runs and list views", async () => {
  const states = ['on', 'on', null, 'off'];
  const column = flechette.columnFromArray(states, runEndEncoded(int32(), utf8()));
  expect(await firstColumn(session.fromArrow(flechette.tableFromColumns({ column })))).toEqual(states);
  expect(await read(views([1n, 0n], [2n, 2n], largeListView(int32())))).toEqual([
    [2, 3],
    [1, 2],
  ]);
});

test('runs may go on past their column, and what lies under a null view is not followed', async () => {
  expect(await read(runs(3, [2, 9, 12], [7, 8, 9], int16()))).toEqual([7, 7, 8]);
  expect(await read({ ...views([9, 1], [9, 1]), nullCount: 1, validity: Uint8Array.of(2) })).toEqual([null, [2]]);
});

test.each(
  Object.entries({
    'a view past the end': views([2], [2]),
    'a view before the start': views([-1], [2]),
    'a negative size': views([2], [-1]),
    'a view that wraps round': views([2 ** 31 - 1], [2 ** 31 - 1]),
    'too few sizes': views([0, 1], [1]),
    'a large offset': views([2n ** 32n], [1n], largeListView(int32())),
    'a large size': views([0n], [2n ** 32n + 1n], largeListView(int32())),
    'runs that end early': runs(4, [1, 3], [7, 8]),
    'runs that go back': runs(4, [3, 2, 4], [7, 8, 9]),
    'an empty run': runs(4, [0, 4], [7, 8]),
    'a run without a value': runs(4, [1, 4], [7]),
    'a large end': runs(4, [2n ** 32n + 4n], [7], int64()),
  }),
)('%s is refused', async (_, column) => {
  await expect(read(column)).rejects.toThrow('MALFORMED_ARROW_DATA');
});

test('a few bytes that stand for gigabytes are refused', async () => {
  const many = (value) => new Array(2 ** 15).fill(value);
  await expect(read(views(many(0), many(2 ** 15), undefined, many(1)))).rejects.toThrow('smaller batches');
  await expect(read(runs(2 ** 30, [2 ** 30], [7]))).rejects.toThrow('smaller batches');
});

test('a stream from before 0.15 is known by its content', async () => {
  const bytes = readFileSync(fixture('forms/old-stream'));
  for (const frame of [
    await session.read(bytes),
    await session.read(fixture('forms/old-stream')),
    session.fromArrow(bytes),
  ])
    expect(await columnsOf(frame)).toEqual({ nothing: [null, null], tree: ['oak', 'elm'] });
  await expect(session.read(bytes.subarray(0, -9))).rejects.toThrow('cut short');
  await expect(session.read(Buffer.concat([bytes, bytes]))).rejects.toThrow('read them apart');
});

test("Polars' 128-bit integers are decimals, as far as they fit", async () => {
  const frame = await session.read(fixture('forms/int128.arrow'));
  expect(await firstColumn(frame.selectExpr('string(signed)'))).toEqual([
    `-${'9'.repeat(38)}`,
    null,
    `${2n ** 100n}`,
    '-1',
  ]);
  await expect(frame.select('unsigned').collect()).rejects.toThrow(`${2n ** 128n - 1n} has 39 digits`);
  await expect(frame.select('longest').collect()).rejects.toThrow(`-${10n ** 38n} has 39 digits`);
});

describe("typed metadata under PySpark's key", () => {
  const json = '{"id":9007199254740993,"scale":1.0,"code":"49"}';
  const frameWith = (entries) =>
    session.fromArrow({
      schema: { fields: [flechette.field('a', int32(), true, new Map(entries))] },
      getChildAt: () => ({ data: [numbers([1])] }),
    });

  test('is read, and written at any depth', async () => {
    const frame = frameWith([['SPARK::metadata::json', json]]).selectExpr('a', 'array(struct(a))');
    const [top, list] = session.fromArrow(await frame.toArrow()).schema.fields;
    expect([top, list.type.element.fields[0]].map(({ metadata }) => metadataToJson(metadata))).toEqual([json, json]);
  });

  test('gives way to a plain entry that differs, and stays text if it is not JSON', () => {
    const metadataOf = (entries) => metadataToJson(frameWith(Object.entries(entries)).schema.fields[0].metadata);
    expect(metadataOf({ 'SPARK::metadata::json': '{"a":1,"b":2}', a: '1', b: 'x' })).toBe('{"a":1,"b":"x"}');
    expect(metadataOf({ 'SPARK::metadata::json': '{' })).toBe('{"SPARK::metadata::json":"{"}');
  });
});

test('nested columns marked as CHAR are compared only where Spark would not pad them', async () => {
  const marked = (name, length) =>
    expr("array('ab')").alias(name, { __CHAR_VARCHAR_TYPE_STRING: `array<char(${length})>` });
  const frame = session.fromArrow(
    await session.range(1).select(marked('a', 2), marked('b', 2), marked('c', 3)).toArrow(),
  );
  expect(await firstColumn(frame.selectExpr("a = b AND c = array('ab')"))).toEqual([true]);
  for (const sql of ['a = c', 'a IN (b, c)']) expect(() => frame.selectExpr(sql)).toThrow('CHAR strings differ');
});
