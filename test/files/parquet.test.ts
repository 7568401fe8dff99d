import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { columnsOf, countingBlob, firstColumn, fixture } from './binary-fixtures.ts';

const session = new Session();
const typesOf = async (name) => Object.fromEntries((await session.read(fixture(`types/${name}`))).dtypes);

test.each(['spark', 'spark-legacy', 'spark-micros'])('%s.parquet has the types that Spark wrote', async (name) => {
  expect(await typesOf(`${name}.parquet`)).toMatchObject({
    tinyint: 'tinyint',
    decimal7: 'decimal(7,2)',
    string: 'string',
    binary: 'binary',
    timestamp: 'timestamp',
    timestamp_ntz: 'timestamp_ntz',
    year_month: 'interval year to month',
    hours: 'interval hour',
    lists: 'array<array<string>>',
    structs: 'array<struct<at:timestamp>>',
    full_structs: 'array<struct<only:int>>',
    deep: 'map<array<int>,struct<times:array<timestamp>,months:interval year to month>>',
  });
});

test("pyarrow's types become the nearest that lose nothing", async () => {
  expect(await typesOf('pyarrow.parquet')).toMatchObject({
    uint8: 'smallint',
    uint32: 'bigint',
    uint64: 'decimal(20,0)',
    float16: 'float',
    string_view: 'string',
    dictionary: 'string',
    local_ns: 'timestamp_ntz',
    instant_s: 'timestamp',
    duration_ms: 'interval day to second',
    fixed_list: 'array<double>',
  });
});

test('dates in the old calendar read as Spark reads them', async () => {
  const julian = await session.read(fixture('forms/julian.parquet'));
  const gregorian = await session.read(fixture('types/spark.parquet'));
  expect(await columnsOf(julian)).toEqual(await columnsOf(gregorian.select(...julian.columns)));
  expect(await firstColumn(julian.where("date = DATE'0001-01-01'"))).toEqual([1]);
});

test('columns are found whatever their names', async () => {
  const frame = await session.read(fixture('forms/names.parquet'));
  expect(frame.columns).toEqual(['a.b', 'a', 'A', 'a b', '__proto__', '']);
  expect(await firstColumn(frame.selectExpr('`a.b` + `a b` * 10 + `__proto__` * 100'))).toEqual([541n]);
});

describe('statistics', () => {
  const bytes = readFileSync(fixture('forms/row-groups.parquet'));
  const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);

  test.each([
    ['id = 10', [10], 1],
    ['id > 9 AND 20 > id', range(10, 20), 1],
    ['id BETWEEN 9 AND 10', [9, 10], 2],
    ['id > 39', [], 0],
    ['id < 1 OR id > 38', [0, 39], 2],
    ['long = -4611686018427387875', [29], 1],
    ['unsigned >= 2147483648', range(20, 40), 2],
    ['price < -18.5', [0, 1], 1],
    ['price <= -19.000', [0, 1], undefined],
    ['price > 18', [39], undefined],
    ['double < 2', [0, 1], 1],
    ['double > 38', [5, 39], 4],
    ["text > '\uffff'", range(30, 40), 1],
    ["text = 'é12'", [12], 1],
    ["day = '1970-01-11'", [10], 1],
    ["seconds > TIMESTAMP'1970-01-01 00:00:38.5'", [39], 1],
    ["nanos <= TIMESTAMP'1970-01-01 00:00:10'", range(0, 11), 2],
    ['sparse < 32', [30, 31], 1],
    ['sparse IS NULL', range(0, 30), 3],
  ])('%s', async (condition, ids, groups) => {
    const blob = countingBlob(bytes);
    const frame = await session.read(blob);
    const bytesFor = async (query) => {
      blob.bytesRead = 0;
      await query.collect();
      return blob.bytesRead;
    };
    expect(await firstColumn(frame.where(condition))).toEqual(ids);
    const share = (await bytesFor(frame.where(condition))) / (await bytesFor(frame));
    if (groups !== undefined) expect(Math.round(4 * share)).toBe(groups);
  });
});

test('a row group that is decoded in several passes keeps its rows in order', async () => {
  const names = Array.from({ length: 60 }, (_, i) => `true AS b${i}`);
  const written = await session
    .sql(`SELECT int(id) AS id, array(id, NULL) AS list, ${names} FROM range(70000)`)
    .write.parquet();
  const frame = await session.read(written);
  const ids = await firstColumn(
    frame.selectExpr(`if(list[0] = id AND ${frame.columns.slice(2).join(' AND ')}, id, -1)`),
  );
  expect([ids.length, ids.findIndex((id, i) => id !== i)]).toEqual([70_000, -1]);
});

describe('writing', () => {
  test.each([
    'NULL, array(), array(NULL), named_struct("a", NULL)',
    'map(), map(1, NULL)',
    "map(array(id), map('k', named_struct('x', id)))",
    "if(id = 1, NULL, named_struct('x', id, 'y', array(id)))",
    "INTERVAL '1-2' YEAR TO MONTH, array(INTERVAL '3' DAY), CAST(id AS DECIMAL(1, 0)), CAST(id / 7 AS DECIMAL(38, 38))",
  ])('%s', async (select) => {
    const frame = session.sql(`SELECT ${select} FROM range(3)`);
    const copy = await session.read(await frame.write.parquet());
    expect([copy.dtypes, await copy.collect()]).toEqual([frame.dtypes, await frame.collect()]);
  });

  test.each([
    ['named_struct()', 'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE'],
    ['id, id', 'COLUMN_ALREADY_EXISTS'],
    ["CAST(X'FF' AS STRING)", /FAILED_WRITE_FILE.*not valid UTF-8/],
    ['1 / (id - 66000)', 'DIVIDE_BY_ZERO'],
  ])('%s is refused', async (select, error) => {
    await expect(session.sql(`SELECT ${select} FROM range(70000)`).write.parquet()).rejects.toThrow(error);
  });

  test.each(['arrow', 'parquet'])('%s cannot hold a null key', async (format) => {
    const frame = new Session({ nullMapKey: 'KEEP' }).sql('SELECT map(nullif(id, 1), id) AS map FROM range(2)');
    await expect(frame.write({ format })).rejects.toThrow('NULL_MAP_KEY');
    expect(await firstColumn(await session.read(await frame.limit(1).write({ format })))).toEqual([
      new Map([[0n, 0n]]),
    ]);
  });
});
