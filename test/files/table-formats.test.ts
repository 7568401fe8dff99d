import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { membersOf } from '../../src/io/delta/roaring.ts';
import { Session } from '../../src/node.ts';
import { contentOf } from '../text/support.ts';
import { firstColumn } from './binary-fixtures.ts';
import { folderOf, parquet } from './folders.ts';

// One table has 200,000 rows, which are too many to verify.
const session = new Session();

/** What test/fixtures/table-formats/make_tables.py wrote, and what Spark read from it. */
const RECORDED = JSON.parse(
  gunzipSync(readFileSync(new URL('../fixtures/table-formats/tables.json.gz', import.meta.url))).toString(),
);

const filesOf = (name, under = '') =>
  Object.fromEntries(
    Object.entries<string>(RECORDED[name].files).map(([path, text]) => [under + path, Buffer.from(text, 'base64')]),
  );
const without = (files, pattern) => Object.fromEntries(Object.entries(files).filter(([path]) => !pattern.test(path)));
const idsAt = async (path) => (await firstColumn((await session.read(path)).selectExpr('int(id)'))).sort();

const commit = (version, ...actions) => ({
  [`_delta_log/${String(version).padStart(20, '0')}.json`]: actions.map((action) => JSON.stringify(action)).join('\n'),
});
const PROTOCOL = { protocol: { minReaderVersion: 1 } };
const metaData = (fields, rest = {}) => ({
  metaData: { schemaString: JSON.stringify({ type: 'struct', fields }), ...rest },
});
const ID = metaData([{ name: 'id', type: 'integer' }]);
const add = (path, rest = {}) => ({ add: { path, ...rest } });

test.each(Object.keys(RECORDED))('the table %s reads as in Spark', async (name) => {
  const frame = (await session.read(folderOf(filesOf(name)))).drop('v');
  const { types, rows } = RECORDED[name];
  const counted = frame.selectExpr(...frame.columns.map((column, i) => `CAST(\`${column}\` AS string) AS c${i}`));
  const found = (await contentOf(counted.groupBy(...counted.columns).count())).rows;
  const texts = (all) => all.map((row) => JSON.stringify(row.with(-1, Number(row.at(-1))))).sort();
  expect(frame.dtypes).toEqual(types);
  expect(texts(found)).toEqual(texts(rows));
  expect(Number(await frame.count())).toBe(rows.reduce((sum, row) => sum + row.at(-1), 0));
});

test.each([
  ['deletions', 'id >= 250 AND id < 252', 'count(*)', 1500n],
  ['mapped-by-id', "`the kind` = 'a'", 'first(at.z + stops[0].m + by.k.w)', 8],
  ['mapped-by-name', 'id = 1', 'first(at.y)', null],
  ['widened', 'h = 4 AND b < 0', 'first(a)', -1],
  ['partition-types', "c = 'a' AND d > DATE'2024-01-01'", 'first(id)', 1],
])('in the table %s, where %s, %s is right', async (name, filter, aggregate, expected) => {
  const frame = await session.read(folderOf(filesOf(name)));
  expect(await firstColumn(frame.where(filter).selectExpr(aggregate))).toEqual([expected]);
});

test('a variant column is refused only where it is used', async () => {
  const frame = await session.read(folderOf(filesOf('variant')));
  await expect(async () => frame.select('v').collect()).rejects.toThrow(/variant/);
});

test('a Delta partition that a filter rules out is not opened', async () => {
  const frame = await session.read(folderOf(without(filesOf('checkpoint-in-parts'), /^k=0/)));
  expect(await firstColumn(frame.where('k = 1'))).toEqual([4n]);
  await expect(frame.collect()).rejects.toThrow(/k=0.*no such file/);
});

test('a glob, a parent, a partition or a link that reaches into a Delta table gives only its live files', async () => {
  const folder = folderOf(
    {
      ...filesOf('checkpoint-in-parts', 'all/t/'),
      'all/more.parquet': await parquet('9 AS id'),
      'all/t/notes/a.csv': 'id\n7\n',
    },
    { 'linked/one': '../all/t/k=1' },
  );
  for (const path of ['all/t/k=*', 'all/t/*/*.parquet', 'all/t/**/*.parquet', 'all/[t]', 'all/t/.'])
    expect(await idsAt(`${folder}/${path}`)).toEqual([0, 3, 4]);
  for (const path of ['all/t/k=1', 'all/t/k=1/*', 'all/t/k={1,2}', 'linked'])
    expect(await idsAt(`${folder}/${path}`)).toEqual([4]);
  expect(await idsAt(`${folder}/all`)).toEqual([0, 3, 4, 9]);
  await expect(idsAt(`${folder}/all/t/k=2`)).rejects.toThrow('none of the files that were named');
  expect(await idsAt(`${folder}/all/t/notes`)).toEqual([7]);
  expect((await session.read(`${folder}/all/t/_delta_log/*.json`)).columns).toContain('commitInfo');
  await expect(session.read.csv(`${folder}/all/t`)).rejects.toThrow('it is a Delta Lake table');
});

test('tables in key=value folders get those columns', async () => {
  const folder = folderOf({ ...filesOf('sidecars-json', 'at=1/'), ...filesOf('sidecars-parquet', 'at=2/') });
  expect((await contentOf(await session.read(folder))).rows).toEqual([
    ['2', '1'],
    ['2', '2'],
  ]);
});

test('a part of a Delta table whose folders mean nothing is refused', async () => {
  const files = filesOf('mapped-by-name');
  const folder = folderOf(files);
  const part = Object.keys(files)
    .find((path) => /^\w\w\//.test(path))
    ?.slice(0, 2);
  await expect(session.read(`${folder}/${part}`)).rejects.toThrow('Read the whole table');
  expect(await idsAt(`${folder}/*`)).toEqual([1, 2, 3]);
});

test('column mapping by id goes by the ids, whatever the files call the columns', async () => {
  const files = filesOf('mapped-by-id');
  for (const [path, bytes] of Object.entries(files))
    if (path.endsWith('.parquet'))
      files[path] = Buffer.from(bytes.toString('latin1').replaceAll('col-', 'old-'), 'latin1');
  expect(await idsAt(folderOf(files))).toEqual([1, 2, 3]);
});

/** A Roaring bitmap of {1}. */
const INLINE = {
  storageType: 'i',
  pathOrInlineDv: '^Bg9^0rr910000000000iXQKl0rr91000005c8Xg0rr91',
  sizeInBytes: 34,
  cardinality: 1,
};

test('an inline deletion vector, added before or after its file is removed, and taken back', async () => {
  const first = {
    'a b.parquet': await parquet('int(id) AS id FROM range(3)'),
    ...commit(0, PROTOCOL, ID, add('a%20b.parquet')),
  };
  const change = [add('a%20b.parquet', { deletionVector: INLINE }), { remove: { path: 'a%20b.parquet' } }];
  for (const actions of [change, change.toReversed()])
    expect(await idsAt(folderOf({ ...first, ...commit(1, ...actions) }))).toEqual([0, 2]);
  const restore = commit(2, add('a%20b.parquet'), { remove: { path: 'a%20b.parquet', deletionVector: INLINE } });
  expect(await idsAt(folderOf({ ...first, ...commit(1, ...change), ...restore }))).toEqual([0, 1, 2]);
});

test("a shallow clone's files and deletion vectors lie at absolute paths", async () => {
  const files = filesOf('deletions', 'the source/');
  const source = pathToFileURL(`${folderOf(files)}/the source`).href;
  const last = Object.keys(files).findLast((path) => path.endsWith('.json')) as string;
  const actions = files[last]
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { path, deletionVector } = actions.find((action) => action.add?.deletionVector).add;
  const outcomes = [];
  for (const name of Object.keys(files).filter((each) => each.endsWith('.bin'))) {
    const absolute = {
      ...deletionVector,
      storageType: 'p',
      pathOrInlineDv: `${source}/${name.slice('the source/'.length)}`,
    };
    const clone = folderOf(commit(0, PROTOCOL, ID, add(`${source}/${path}`, { deletionVector: absolute })));
    outcomes.push(await idsAt(clone).catch((error) => error.condition));
  }
  expect(outcomes.filter((outcome) => outcome !== 'FAILED_READ_FILE')).toEqual([[300]]);
});

test('a deletion vector that has changed is noticed', async () => {
  const files = filesOf('deletions');
  for (const [path, bytes] of Object.entries(files)) if (path.endsWith('.bin')) bytes[bytes.length - 5] ^= 1;
  await expect(idsAt(folderOf(files))).rejects.toThrow('this deletion vector is cut short or corrupt');
});

test('Roaring bitmaps of runs, and beyond 32 bits', () => {
  const runs = '3b300000 01 02000300 0200 0500 0200 ffff 0000';
  const list = '3a300000 01000000 00000000 10000000 0700';
  const bytes = Uint8Array.from(
    Buffer.from(`0200000000000000 00000000 ${runs} 01000000 ${list}`.replaceAll(' ', ''), 'hex'),
  );
  expect([...membersOf(new DataView(bytes.buffer), 0)]).toEqual([131077, 131078, 131079, 196607, 2 ** 32 + 7]);
});

test.each([
  [
    'the reader feature catalogManaged',
    { protocol: { minReaderVersion: 3, readerFeatures: ['timestampNtz', 'catalogManaged'] } },
  ],
  ['reader version 4', { protocol: { minReaderVersion: 4 } }],
  ['column mapping mode other', metaData([], { configuration: { 'delta.columnMapping.mode': 'other' } })],
  ['schema in its Delta log is corrupt', { metaData: { schemaString: '{' } }],
  ['an action of this Delta log is corrupt', { add: {} }],
  ['s3://bucket/a.parquet, which is not on this machine', add('s3://bucket/a.parquet')],
  ['holds int where its Delta table has date', metaData([{ name: 'id', type: 'date' }])],
  ['does not fit tinyint', metaData([{ name: 'id', type: 'byte' }])],
  ['its deletion vector is corrupt', add('a.parquet', { deletionVector: INLINE })],
  ['Git LFS pointer', add('pointer.parquet')],
])('a Delta table is refused with: %s', async (message, action) => {
  const folder = folderOf({
    'a.parquet': await parquet('1000 AS id'),
    'pointer.parquet': 'version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 1\n',
    ...commit(0, PROTOCOL, ID, add('a.parquet')),
    ...commit(1, action),
  });
  await expect(session.read(folder).then((frame) => frame.collect())).rejects.toThrow(message);
});

test('a log with a gap, or cut short, is refused; an unfinished checkpoint is passed over', async () => {
  const first = { 'a.parquet': await parquet('1 AS id'), ...commit(0, PROTOCOL, ID, add('a.parquet')) };
  const log = `_delta_log/${'0'.repeat(19)}`;
  await expect(idsAt(folderOf({ ...first, ...commit(2, ID) }))).rejects.toThrow('version 1 is missing');
  await expect(idsAt(folderOf({ ...first, [`${log}1.json`]: '{"remove": {"pa' }))).rejects.toThrow('cut short');
  await expect(idsAt(folderOf(without(filesOf('checkpoint-in-parts'), /checkpoint\.0+1\./)))).rejects.toThrow(
    'version 0 is missing',
  );
  await expect(idsAt(folderOf({ 'a.parquet': '', '_delta_log/.keep': '' }))).rejects.toThrow('has no commit');
  const unfinished = {
    [`${log}0.checkpoint.parquet`]: '',
    [`${log}0.checkpoint.0000000001.0000000002.parquet`]: 'PAR1',
  };
  expect(await idsAt(folderOf({ ...first, ...unfinished }))).toEqual([1]);
});

test("a streaming query's output is what its log has committed, wherever the folder has been moved", async () => {
  const files = filesOf('stream', 'day=1/');
  const part = Object.keys(files).find((path) => path.endsWith('.parquet')) as string;
  const partition = part.slice(0, part.lastIndexOf('/'));
  const folder = folderOf({ ...without(files, /metadata\/0$/), [`${partition}/failed.parquet`]: files[part] });
  for (const path of ['.', 'day=1', partition, '*/*/*.parquet'])
    expect(await idsAt(`${folder}/${path}`)).toEqual([0, 1, 2]);
  expect(await idsAt(folderOf({ ...files, 'day=1/old/copy.parquet': files[part] }))).toEqual([0, 1, 2]);
  await expect(idsAt(folderOf(without(files, /compact$/)))).rejects.toThrow('batch 1 is missing');
  await expect(idsAt(folderOf(without(files, new RegExp(part.slice(-50)))))).rejects.toThrow('which is not there');
});

test.each([
  ['Iceberg', 't/metadata/v1.metadata.json'],
  ['Hudi', 't/.hoodie/hoodie.properties'],
  ['Paimon', 't/snapshot/LATEST'],
])('an Apache %s table is refused from wherever it is reached', async (name, marker) => {
  const folder = folderOf({ [marker]: '{}', 't/data/k=1/a.parquet': await parquet('1 AS id') });
  for (const path of ['.', 't', 't/data', 't/data/k=1', 't/*/*/*.parquet', '**/*.parquet'])
    await expect(session.read(`${folder}/${path}`)).rejects.toThrow(`it is an Apache ${name} table`);
  expect(await idsAt(`${folder}/t/data/k=1/a.parquet`)).toEqual([1]);
});

test('a folder called metadata makes no table format', async () => {
  expect(await idsAt(folderOf({ 'data/a.json': '{"id": 1}', 'metadata/b.metadata.json': '{"id": 2}' }))).toEqual([
    1, 2,
  ]);
});
