import { runInNewContext } from 'node:vm';
import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { lit } from '../../src/api/dsl/functions/index.ts';
import { Decimal, lenientMaps, Session, udf } from '../../src/index.ts';
import { cells, errorOf } from './support.ts';

const session = new Session({ engine: 'verify' });

const VALUES = [
  ['boolean', false],
  ['int', -(2 ** 31)],
  ['double', 2 ** 31],
  ['double', -0],
  ['double', Number.NaN],
  ['bigint', -(2n ** 63n)],
  ['decimal(38,2)', Decimal.from(`-${'9'.repeat(36)}.50`)],
  ['string', 'é🦊\0\ufeff'],
  ['binary', Uint8Array.of(0, 255)],
  ['timestamp', new Date(-1)],
  ['array<array<int>>', [[1, null], null, []]],
  [
    'map<array<int>,string>',
    new Map([
      [[2], 'a'],
      [[1], null],
    ]),
  ],
  [
    'map<string,int>',
    new Map([
      ['__proto__', 1],
      ['constructor', 2],
    ]),
  ],
  ['struct<__proto__:struct<a:int>,toString:int>', JSON.parse('{"__proto__": {"a": 1}, "toString": 2}')],
];

test.each(VALUES)('a value of %s comes back as it went in', async (type, value) => {
  const rows = session.fromRows([{ v: value }, {}]);
  const frames = [
    rows,
    session.fromColumns({ v: [value, undefined] }),
    session.fromRows([[value], [null]], `v ${type}`),
    session.fromArrow(await rows.toArrow()),
    session.fromArrow(tableFromIPC(await rows.toArrow())),
    session.fromArrow((await rows.batches().next()).value),
    rows.select(udf({ takes: [type], returns: type }, (same) => same)('v').as('v')),
    session.sql('SELECT :value AS v UNION ALL SELECT NULL', { value }),
  ];
  for (const frame of frames) {
    expect(frame.dtypes).toEqual([['v', type]]);
    expect(await frame.collect()).toEqual([{ v: value }, { v: null }]);
  }
});

test('a column called __proto__ is ordinary data', async () => {
  const frame = session.fromRows(JSON.parse('[{"__proto__": {"polluted": 1}}, {}]'));
  const rows = await frame.withColumns(Object.fromEntries([['constructor', lit(1)]])).collect();
  expect(rows.map(Object.entries)).toEqual([
    [
      ['__proto__', { polluted: 1 }],
      ['constructor', 1],
    ],
    [
      ['__proto__', null],
      ['constructor', 1],
    ],
  ]);
  expect(Object.getPrototypeOf(rows[0])).toBe(Object.prototype);
  expect(await cells(session.fromRows([{}], 'toString int, __proto__ int'))).toEqual([[null, null]]);
});

test('each typed array is a column, or an array in a cell', async () => {
  const types = {
    Int8: 'tinyint',
    Int16: 'smallint',
    Int32: 'int',
    BigInt64: 'bigint',
    Float32: 'float',
    Float64: 'double',
    Uint16: 'int',
    Uint32: 'double',
    BigUint64: 'bigint',
  };
  for (const [kind, type] of Object.entries(types)) {
    const values = kind.startsWith('Big') ? [1n, 2n, 3n] : [1, 2, 3];
    const array = globalThis[`${kind}Array`].from(values).subarray(1);
    const frame = session.fromColumns({ a: array, b: [array, null] });
    expect(frame.dtypes).toEqual([
      ['a', type],
      ['b', `array<${type}>`],
    ]);
    expect(await cells(frame)).toEqual([
      [values[1], values.slice(1)],
      [values[2], null],
    ]);
  }
});

test('a schema converts what fits it', async () => {
  const ddl = 'a bigint, b tinyint, c decimal(4,1), d date, e timestamp_ntz, f map<string,int>';
  const row = [1, 2n, '1.25', '2024-02-29', 1500n, { k: 1 }];
  expect(await cells(session.fromRows([row], ddl))).toEqual([
    [1n, 2, Decimal.from('1.3'), new Date('2024-02-29'), new Date(1), new Map([['k', 1]])],
  ]);
  expect((await session.fromRows([row], ddl).first({ timestamps: 'microseconds' })).e).toBe(1500n);
});

test.each([
  ['tinyint', 128],
  ['int', 1.5],
  ['int', '1'],
  ['bigint', 2 ** 53],
  ['bigint', 2n ** 63n],
  ['double', 1n],
  ['string', 1],
  ['decimal(2,1)', 10],
  ['date', 'soon'],
  ['timestamp', new Date(Number.NaN)],
  ['array<int>', ['a']],
  ['struct<a:int>', [1, 2]],
])('%s refuses %s, and names the row', async (type, value) => {
  const error = await errorOf(() => session.fromColumns({ v: [null, value] }, `v ${type}`));
  expect([error.condition, error.row]).toEqual(['FIELD_DATA_TYPE_UNACCEPTABLE', 1]);
});

test('values from another realm are understood', async () => {
  const rows = runInNewContext('[{ d: new Date(5), m: new Map([[1, [2]]]), b: new Uint8Array(1) }]');
  expect(await cells(session.fromRows(rows))).toEqual([[new Date(5), new Map([[1, [2]]]), new Uint8Array(1)]]);
});

test('a null key goes in only where the session keeps it', async () => {
  const rows = [
    {
      m: new Map([
        [null, 1],
        ['a', 2],
      ]),
    },
  ];
  expect(await new Session(lenientMaps).fromRows(rows).collect()).toEqual(rows);
  expect((await errorOf(() => session.fromRows(rows))).condition).toBe('NULL_MAP_KEY');
});

test('the first of a repeated key counts, and a repeated column gets a number', async () => {
  const frame = session.sql(`SELECT CAST(map(1.1, 'a', 1.2, 'b') AS map<int,string>) m,
    CAST(map(array(1.1), 'a', array(1.2), 'b') AS map<array<int>,string>) m`);
  expect(await frame.first()).toEqual({ m: new Map([[1, 'a']]), m_2: new Map([[[1], 'a']]) });
  expect((await frame.batches().next()).value.column('m_2')).toEqual([new Map([[[1], 'a']])]);
});

test('a Decimal prints exactly and compares as a number', () => {
  const [nine, ten] = [Decimal.from(9), Decimal.from('10.00')];
  expect([`${ten}`, JSON.stringify(ten), ten.toNumber(), nine < ten]).toEqual(['10.00', '"10.00"', 10, true]);
  expect(Decimal.from('1.5e3')).toEqual(new Decimal(1500n, 0));
});
