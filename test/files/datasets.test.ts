import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { contentOf } from '../text/support.ts';
import { columnsOf, firstColumn, fixture } from './binary-fixtures.ts';
import { folderOf, parquet, session } from './folders.ts';

test('a folder that Spark partitioned', async () => {
  const frame = await session.read(fixture('forms/parts'));
  expect(frame.dtypes.join(' ')).toBe('id,int year,int kind,string day,date at,timestamp');
  expect(await frame.orderBy('id').collect()).toEqual([
    { id: 1, year: 2023, kind: 'a/b=c', day: new Date('2024-01-31'), at: new Date('2024-01-31T10:30:00Z') },
    { id: 2, year: 2024, kind: 'x y%', day: null, at: null },
    { id: 3, year: null, kind: null, day: null, at: null },
  ]);
  expect(await firstColumn(frame.where("kind > 'b'").select('year'))).toEqual([2024]);
  expect(await firstColumn(frame.where('year IS NULL'))).toEqual([3]);
});

test('a partition that a filter rules out is not read', async () => {
  const folder = folderOf({ 'k=a/0.parquet': await parquet('1 AS id'), 'k=b/0.parquet': await parquet('2 AS id') });
  const frame = await session.read(folder);
  rmSync(join(folder, 'k=a'), { recursive: true });
  expect(await frame.where("k = 'b'").collect()).toEqual([{ id: 2, k: 'b' }]);
  for (const filter of ["k IN ('b', 'c')", "k LIKE 'b%'", "k IS NULL OR (k = 'b' AND id > 0)"])
    expect(await firstColumn(frame.where(filter))).toEqual([2]);
  await expect(frame.where("k = 'b' OR id = 1").collect()).rejects.toThrow(/FAILED_READ_FILE.*k=a/);
});

test('globs and lists of files', async () => {
  const [one, two, ten] = [await parquet('1 AS id'), await parquet('2 AS id'), await parquet('10 AS id')];
  const folder = folderOf({
    'p1.parquet': one,
    'p10.parquet': ten,
    'p2.parquet': two,
    'k=x/p.parquet': two,
    'notes.md': 'Notes',
  });
  expect(await firstColumn(await session.read(join(folder, '*.parquet')))).toEqual([1, 2, 10]);
  expect(await firstColumn(await session.read(join(folder, 'p{2,10}.parquet')))).toEqual([2, 10]);
  expect(await (await session.read(join(folder, '*/*.parquet'))).collect()).toEqual([{ id: 2, k: 'x' }]);
  expect(await firstColumn(await session.read([ten, join(folder, 'p1.parquet')]))).toEqual([10, 1]);
  await expect(session.read(folder)).rejects.toThrow(/FAILED_READ_FILE.*notes\.md/);
});

test('parts whose columns differ are matched by name', async () => {
  const folder = folderOf({
    '0.parquet': '',
    '1.parquet': await parquet('1 AS id, NULL AS tags, array(1) AS list'),
    '2.parquet': await parquet("array(NULL, 2) AS list, array('t') AS tags, 2 AS ID, 'x' AS extra"),
    '3.parquet': await parquet('3 AS id, NULL AS tags'),
    '4.parquet': await parquet('4 AS id LIMIT 0'),
    _SUCCESS: '',
  });
  const frame = await session.read(folder);
  expect(await frame.selectExpr('id', 'tags', 'list[0] + 1 AS next', 'extra').collect()).toEqual([
    { id: 1, tags: null, next: 2, extra: null },
    { id: 2, tags: ['t'], next: null, extra: 'x' },
    { id: 3, tags: null, next: null, extra: null },
  ]);
  expect(await firstColumn(frame.where("extra = 'x' AND id < 3"))).toEqual([2]);
});

test('names that differ only in case stay apart', async () => {
  const part = await parquet('1 AS a, 2 AS A');
  expect(await columnsOf(await session.read([part, part]))).toEqual({ a: ['1', '1'], A: ['2', '2'] });
});

/** The table that parts make, each given by its path and its SELECT list. */
async function tableOf(parts) {
  const files = Object.entries(parts).map(async ([name, select]) => [`${name}.parquet`, await parquet(select)]);
  return session.read(folderOf(Object.fromEntries(await Promise.all(files))));
}

test('names that case tells apart match exactly, in any order and at any depth', async () => {
  const frame = await tableOf({
    0: "1 AS a, 2 AS A, named_struct('b', 1, 'B', 2) AS s",
    1: "2 AS A, 1 AS a, named_struct('B', 2, 'b', 1) AS s",
    2: "2 AS A, named_struct('B', 2) AS s",
  });
  expect(await columnsOf(frame)).toEqual({
    a: ['1', '1', null],
    A: ['2', '2', '2'],
    s: [
      ['1', '2'],
      ['1', '2'],
      [null, '2'],
    ],
  });
});

test.each([
  ['-1Y', '300S'],
  ['-7', '5000000000'],
  ['-7', 'CAST(0.1 AS float)'],
  ['9007199254740993', '2.5D'],
  ['CAST(0.1 AS float)', '0.1D'],
  ['-1.5', '123.25'],
  ['-1.5', '12345678901234567890123.5'],
  ['-7', '0.25'],
  ['0.25', '1.5D'],
  ["DATE'2024-02-29'", "TIMESTAMP'2024-03-01 10:00:00'"],
  ["DATE'2024-02-29'", "TIMESTAMP_NTZ'2024-03-01 10:00:00'"],
  ['CAST(NULL AS int)', '1L'],
  ['array(array(-1, NULL), NULL)', 'array(array(2.5D))'],
  ["map(1, named_struct('x', 2Y))", "map(5000000000, named_struct('x', 0.5))"],
])('parts with %s and %s widen as in UNION ALL', async (first, second) => {
  const united = session.sql(`SELECT ${first} AS v UNION ALL SELECT ${second}`);
  expect(await contentOf(await tableOf({ 0: `${first} AS v`, 1: `${second} AS v` }))).toEqual(await contentOf(united));
});

test('a filter on a widened column loses no row', async () => {
  const frame = await tableOf({
    0: "1 AS id, 15 AS d, DATE'2024-01-02' AS t",
    1: "2 AS id, 0.25 AS d, TIMESTAMP'2020-01-01' AS t",
  });
  for (const filter of ['d = 15', 'd > 14.5', 'd IN (15, 16)', "t > TIMESTAMP'2024-01-01 10:00:00'"])
    expect(await firstColumn(frame.where(filter))).toEqual([1]);
});

test("a struct's fields match by name, and what is always null or empty fits anything", async () => {
  const frame = await tableOf({
    0: "array(named_struct('x', 1, 'v', NULL), NULL) AS at, array() AS tags",
    1: "array(named_struct('y', 'b', 'V', array(3), 'X', 2L)) AS at, array('new') AS tags",
  });
  expect(await contentOf(frame)).toEqual({
    schema: 'at array<struct<x:bigint,V:array<int>,y:string>>, tags array<string>',
    rows: [
      ['[{1, null, null}, null]', '[]'],
      ['[{2, [3], b}]', '[new]'],
    ],
  });
  expect(await firstColumn(frame.selectExpr('at.x'))).toEqual([[1n, null], [2n]]);
  expect(await firstColumn(frame.selectExpr('at.y'))).toEqual([[null, null], ['b']]);
});

test.each([
  ['1', "'1'", /`v` is string, but in .* it is int/],
  ['1', 'array(1)', /`v` is array<int>, but in .* it is int/],
  ["named_struct('x', true)", "named_struct('x', 1)", /`v.x` is int, but in .* it is boolean/],
])('parts with %s and %s are refused', async (first, second, message) => {
  await expect(tableOf({ 0: `${first} AS v`, 1: `${second} AS v` })).rejects.toThrow(message);
});

test.each([
  [{ 'k=1/a': '1Y AS k', 'k=2/b': '0 AS id' }, 'tinyint', ['1', '2']],
  [{ 'K=1/a': '0 AS id', 'k=2/b': '0 AS id' }, 'int', ['1', '2']],
  [{ 'k=old/a': "'new' AS K" }, 'string', ['old']],
  [{ 'k=01/a': '1 AS k' }, 'int', ['1']],
  [{ 'k=7/a': "'7' AS k" }, 'string', ['7']],
  [{ 'k=1.25/a': '1.5 AS k' }, 'double', ['1.25']],
  [{ 'k=x/a': '1 AS k' }, 'string', ['x']],
  [{ a: '5 AS k', 'k=5000000000/b': '0 AS id', z: '0 AS id' }, 'bigint', ['5', '5000000000', null]],
  [{ 'k=1/a': '1 AS k', 'k=NULL/b': 'CAST(NULL AS int) AS k' }, 'int', ['1', null]],
  [{ 'k=__HIVE_DEFAULT_PARTITION__/a': '1 AS k' }, 'int', [null]],
  [{ 'k=caf%C3%A9/a': '0 AS id', 'k=caf%E9 5%/b': '0 AS id' }, 'string', ['café', 'café 5%']],
])("a folder's value wins, in the files' type where that holds it: %j", async (parts, type, values) => {
  const { schema, rows } = await contentOf((await tableOf(parts)).selectExpr('k AS v'));
  expect([schema, rows.flat()]).toEqual([`v ${type}`, values]);
});

test('folders that give a key two values are refused', async () => {
  await expect(tableOf({ 'k=1/K=2/a': '0 AS id' })).rejects.toThrow('give `K` two values');
});

test('the content tells the format', async () => {
  const spark = readFileSync(fixture('types/spark.parquet'));
  const folder = folderOf({
    'a.csv': spark,
    'b.csv': 'PARENT,n\n1,2\n',
    c: 'ARROW1,n\n1,2\n',
    'd.parquet.gz': gzipSync(spark),
    'e.arrow': '',
  });
  expect((await session.read(join(folder, 'a.csv'))).columns).toContain('year_month');
  for (const name of ['b.csv', 'c']) expect((await session.read(join(folder, name))).columns[1]).toBe('n');
  await expect(session.read(join(folder, 'd.parquet.gz'))).rejects.toThrow('Unpack it first');
  await expect(session.read(join(folder, 'e.arrow'))).rejects.toThrow('it is empty');
  await expect(session.read(spark, { delimiter: ';' })).rejects.toThrow('leave out --delimiter');
  await expect(session.read(spark, { schema: 'id int' })).rejects.toThrow('a schema of its own');
});

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize 48213\n`;

test.each([
  [{ 'a.csv': POINTER }, 'Git LFS pointer'],
  [{ 'a.csv': 'id\n1\n', 'b.csv': POINTER }, 'b.csv: it is a Git LFS pointer'],
  [{ '000000_0': 'ORC\x11\x00\x00ORC\x17' }, 'it is ORC'],
])('%j is refused by name, whatever format is asked for', async (files, message) => {
  for (const format of [undefined, 'csv', 'parquet'] as const)
    await expect(session.read(folderOf(files), { format })).rejects.toThrow(message);
});

test('a stray file does not become rows', async () => {
  const read = (name) => session.read(folderOf({ 'm.csv': 'ORCID\n1\n', [name]: '{"ORCID": 2}' }));
  await expect(read('package.json')).rejects.toThrow(/package.json: it is JSON, but .*m.csv is CSV/);
  await expect(read('fetch.py')).rejects.toThrow(/fetch.py: it has the name of no table/);
});
