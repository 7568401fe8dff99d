import { createReadStream, readFileSync } from 'node:fs';
import * as flechette from '@uwdata/flechette';
import * as apache from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { Session as PortableSession } from '../../src/index.ts';
import { Session } from '../../src/node.ts';
import { columnsOf, countingBlob, expectations, firstColumn, fixture } from './binary-fixtures.ts';

const session = new Session({ engine: 'verify' });
const expected = (name) => expectations().find(({ file }) => file === name).columns;
const bytesOf = (name) => readFileSync(fixture(`types/${name}`));
const mapColumns = (columns, change) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, change(values)]));

describe('tables of other libraries', () => {
  const columns = expected('pyarrow.arrow');

  test('Flechette', async () => {
    const table = flechette.tableFromIPC(new Uint8Array(bytesOf('pyarrow.arrow')));
    expect(await columnsOf(session.fromArrow(table))).toEqual(columns);
  });

  test('apache-arrow: whole, sliced, joined, and one record batch', async () => {
    const table = apache.tableFromIPC(bytesOf('pyarrow.arrow'));
    const read = (input) => columnsOf(session.fromArrow(input));
    expect(await read(table)).toEqual(columns);
    expect(await read(table.batches[0])).toEqual(columns);
    expect(await read(table.slice(1, 4))).toEqual(mapColumns(columns, (values) => values.slice(1, 4)));
    expect(await read(table.slice(3).concat(table))).toEqual(
      mapColumns(columns, (values) => [...values.slice(3), ...values]),
    );
  });

  test('columns cut into chunks at different rows', async () => {
    const values = [1, null, 3, 4, 5];
    const cut = (maxBatchRows) => flechette.columnFromArray(values, flechette.int32(), { maxBatchRows });
    const table = flechette.tableFromColumns({ a: cut(2), b: cut(3) });
    expect(await session.fromArrow(table).collect()).toEqual(values.map((value) => ({ a: value, b: value })));
  });

  test('nulls in a field that denies having any', async () => {
    const type = new apache.List(new apache.Field('item', new apache.Int32()));
    const table = new apache.Table({ list: apache.vectorFromArray([[1, null]], type) });
    const bytes = apache.tableToIPC(table);
    for (const frame of [session.fromArrow(table), session.fromArrow(bytes), await session.read(bytes)])
      expect(await firstColumn(frame.selectExpr('transform(list, x -> x + 1)'))).toEqual([[2, null]]);
  });

  test('both read what we write', async () => {
    const frame = session.sql('SELECT int(id) AS id, array(string(id), NULL) AS list FROM range(3) WHERE id > 0');
    for (const bytes of [await frame.toArrow(), await frame.write.arrow()]) {
      for (const library of [apache, flechette]) {
        const rows = library.tableFromIPC(bytes).toArray();
        expect(rows.map(({ id, list }) => [id, ...list])).toEqual([
          [1, '1', null],
          [2, '2', null],
        ]);
      }
    }
  });
});

test.each(['pyarrow-lz4.arrow', 'pyarrow-zstd.arrows', 'spark.parquet'])(
  '%s as bytes, a Blob or a stream',
  async (name) => {
    const bytes = new Uint8Array(bytesOf(name));
    const misaligned = Uint8Array.of(0, ...bytes).subarray(1);
    const blob = new Blob([bytes]);
    for (const input of [bytes.buffer, misaligned, blob, blob.stream(), createReadStream(fixture(`types/${name}`))])
      expect(await columnsOf(await session.read(input))).toEqual(expected(name));
    expect(await columnsOf(await new PortableSession().read(blob.stream()))).toEqual(expected(name));
  },
);

test('bytes in memory need not be aligned', async () => {
  const misaligned = Uint8Array.of(0, ...bytesOf('pyarrow.arrow')).subarray(1);
  expect(await columnsOf(session.fromArrow(misaligned))).toEqual(expected('pyarrow.arrow'));
});

test('generated code computes on every layout', async () => {
  const frame = session.fromArrow(bytesOf('pyarrow.arrow'));
  const result = frame
    .where('int8 IS NULL OR int8 <> 0')
    .selectExpr(...frame.columns.map((name) => `array(${name}) AS ${name}`));
  const wrapped = mapColumns(expected('pyarrow.arrow'), (values) => values.toSpliced(3, 1).map((value) => [value]));
  expect(await columnsOf(result)).toEqual(wrapped);
});

test.each(['arrow', 'parquet'])('%s: a type that Spark lacks is an error only where it is used', async (format) => {
  const frame = await session.read(fixture(`forms/unsupported.${format}`));
  expect(await frame.select('first', 'last').collect()).toEqual([
    { first: 1n, last: 'a' },
    { first: 2n, last: null },
  ]);
  for (const name of frame.columns.slice(1, -1)) expect(() => frame.select(name)).toThrow('UNSUPPORTED_ARROWTYPE');
  await expect(async () => frame.write({ format })).rejects.toThrow('UNSUPPORTED_ARROWTYPE');
});

test.each(['arrow', 'arrow-stream', 'parquet'])('%s: only the columns in use are read', async (format) => {
  const bytes = await session
    .sql('SELECT id, sha1(string(id)) AS text, id % 2 = 0 AS even FROM range(5000)')
    .write({ format });
  const blob = countingBlob(bytes);
  const frame = await session.read(blob);
  blob.bytesRead = 0;
  expect(await firstColumn(frame.selectExpr('count_if(even)'))).toEqual([2500n]);
  expect(blob.bytesRead).toBeLessThan(bytes.length / 50);
});

test.each(['arrow', 'arrow-stream', 'parquet'])('%s: no rows, and several batches', async (format) => {
  for (const count of [0, 70_000]) {
    const frame = new Session().sql(`SELECT id, map(id % 3, array(string(id % 5))) AS map FROM range(${count})`);
    const copy = await new Session().read(await frame.write({ format }));
    const summary = (each) => each.selectExpr('count(*)', 'sum(id * hash(map_entries(map)))').collect();
    expect(copy.dtypes).toEqual(frame.dtypes);
    expect(await summary(copy)).toEqual(await summary(frame));
  }
});

test('rows without columns keep their number', async () => {
  const frame = session.range(3).drop('id');
  expect(await session.fromArrow(await frame.toArrow()).collect()).toEqual([{}, {}, {}]);
  expect(await (await session.read(await frame.write.arrow())).collect()).toEqual([{}, {}, {}]);
});

describe('offsets and indices out of range', () => {
  const { makeData, Utf8, LargeUtf8, List, Field, Int32, Dictionary, Struct } = apache;
  const data = new TextEncoder().encode('abc');
  const item = new Field('item', new Int32(), true);
  const child = makeData({ type: item.type, data: Int32Array.of(1, 2, 3) });
  const strings = (...offsets) =>
    makeData({ type: new Utf8(), length: 2, data, valueOffsets: Int32Array.from(offsets) });
  const lists = (...offsets) =>
    makeData({ type: new List(item), length: 2, child, valueOffsets: Int32Array.from(offsets) });
  const codes = (...indices) =>
    makeData({
      type: new Dictionary(item.type, new Int32()),
      data: Int32Array.from(indices),
      dictionary: new apache.Vector([child]),
    });

  test.each(
    Object.entries({
      'a string past the end': strings(0, 1, 4),
      'a string before the start': strings(-1, 1, 2),
      'strings that go back': strings(0, 3, 2),
      'too few offsets': strings(0, 1),
      'a large offset': makeData({
        type: new LargeUtf8(),
        length: 1,
        data,
        valueOffsets: BigInt64Array.of(0n, 2n ** 32n + 1n),
      }),
      'a list past the end': lists(0, 1, 4),
      'lists that go back': lists(0, 3, 1),
      'an index past the end': codes(0, 3),
      'a negative index': codes(-1),
      'a short field': makeData({ type: new Struct([item]), length: 4, children: [child] }),
    }),
  )('%s', async (_, column) => {
    const table = { schema: { fields: [new Field('a', column.type, true)] }, getChildAt: () => ({ data: [column] }) };
    await expect(session.fromArrow(table).collect()).rejects.toThrow('MALFORMED_ARROW_DATA');
  });

  test('in bytes', async () => {
    const bytes = Buffer.from(await session.sql("SELECT * FROM VALUES ('abcde'), ('fg')").toArrow());
    bytes.writeInt32LE(9, bytes.indexOf(new Uint8Array(Int32Array.of(0, 5, 7).buffer)) + 8);
    await expect(session.fromArrow(bytes).collect()).rejects.toThrow('an offset is out of range');
    await expect((await session.read(bytes)).collect()).rejects.toThrow('an offset is out of range');
  });
});
