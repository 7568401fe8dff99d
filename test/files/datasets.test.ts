import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { columnsOf, firstColumn, fixture } from './binary-fixtures.ts';

const session = new Session({ engine: 'verify' });
const parquet = (select) => session.sql(`SELECT ${select}`).write.parquet();

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'parts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries<Uint8Array | string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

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
  await expect(frame.collect()).rejects.toThrow(/FAILED_READ_FILE.*k=a/);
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

test('parts whose types differ are refused', async () => {
  await expect(session.read([await parquet('1 AS a'), await parquet("'1' AS a")])).rejects.toThrow(
    /is string, but in .* it is int/,
  );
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
