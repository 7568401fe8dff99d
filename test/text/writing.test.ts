import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { run } from '../support/engines.ts';
import { contentOf } from './support.ts';

const session = new Session({ timeZone: 'Europe/Berlin' });
const written = async (sql, options = {}) =>
  new TextDecoder().decode(await session.sql(sql).write({ format: 'csv', ...options }));

const VALUES = {
  boolean: ['true', 'false'],
  tinyint: ['-128', '127'],
  int: ['-2147483648', '0'],
  bigint: ['-9223372036854775808', '9007199254740993'],
  float: ['0.1', "'NaN'", '3.4e38'],
  double: ['0.1d + 0.2d', "'-0.0'", "'-Infinity'", '4.9e-324', '1e7', '1.234', '0.001'],
  'decimal(38,10)': ['-1234567890123456789012345678.0123456789', '0.0000000001', '0'],
  string: ["''", "' a '", `'"q",;|\\t\\r\\n😀'`, "'007'", "'null'", "'\\\\'", "'\\u001a'"],
  binary: ["x'00fffb'", "x'fb'"],
  date: ["'0001-01-01'", "'9999-12-31'", "'+10000-01-01'", "'-0044-03-15'"],
  timestamp: ["'2024-10-27 00:30:00.000001Z'", "'2024-10-27 01:30:00Z'", "'1800-01-01'", "'+20000-01-01'"],
  timestamp_ntz: ["'2024-03-31 02:30:00.5'"],
  'interval day to second': ["'-1 02:03:04.5'"],
  'interval year to month': ["'1-2'"],
  'array<string>': [`array('a"', null)`, 'array()'],
  'map<int,double>': ["map(1, double('NaN'), 2, null)"],
  'map<date,boolean>': ["map(date'2024-01-01', true)"],
  'map<array<int>,map<binary,int>>': ["map(array(1), map(x'01', 2))"],
  'struct<d:date,t:timestamp,b:binary>': ["struct(date'2024-01-01', timestamp'2024-01-01 10:00:00', x'01')"],
};

describe.each(['csv', 'json'] as const)('%s reads back', (format) => {
  test.each(Object.entries(VALUES))('%s', async (type, values) => {
    const rows = [...values, 'null'].map((value, i) => `(${i}, CAST(${value} AS ${type}))`);
    const frame = session.sql(`SELECT * FROM VALUES ${rows} AS t(i, v)`);
    const back = await session.read(await frame.write({ format }), { format, schema: `i int, v ${type}` });
    expect(await contentOf(back)).toEqual(await contentOf(frame));
  });

  test('without a schema, rows of nulls and rows like the header included', async () => {
    for (const sql of [
      "VALUES ('x', 3000000000, double('NaN'), true), (null, null, null, null), ('', 1, 0.5, false) AS t(s, n, d, b)",
      'VALUES (3000000000), (null), (1) AS t(n)',
      "VALUES ('a', 'b'), ('c', 'd') AS t(a, b)",
      "VALUES ('p|q'), ('r;s'), ('t\\tu') AS t(a)",
    ]) {
      const frame = session.sql(`SELECT * FROM ${sql}`);
      expect(await contentOf(await session.read(await frame.write({ format })))).toEqual(await contentOf(frame));
    }
  });
});

describe('what is printed from bytes is what the interpreter prints', () => {
  const MORE = {
    string: [
      "'abc\"'",
      "'ab\\u0001\\u001f/'",
      "'a\\u0085'",
      "'£5'",
      "'\\u3000a'",
      "'日本語'",
      "'a '",
      "' '",
      "x'61c3'",
      "x'22c3'",
    ],
    'decimal(38,0)': ['-99999999999999999999999999999999999999', '4294967296', '0'],
    'decimal(18,7)': ['0.0000001', '-0.000001', '0', '99999999999.9999999'],
    'decimal(38,38)': ['0.5', '-0.00000000000000000000000000000000000001'],
    timestamp: ["'1969-12-31 23:59:59.999999'", "'2024-07-01 12:00:00'"],
    'struct<a:array<decimal(9,8)>,b:map<string,struct<c:int>>>': ["struct(array(0, null), map('\"', struct(null)))"],
  };
  test.each([...Object.entries(VALUES), ...Object.entries(MORE)].filter(([type]) => !/map<[^s]/.test(type)))(
    '%s',
    async (type, values) => {
      const from = `FROM VALUES ${[...values, 'null'].map((value) => `(CAST(${value} AS ${type}))`)} AS t(v)`;
      const options = { timeZone: 'Europe/Berlin' };
      await run(`to_json(struct(v, array(v, v) AS w)) ${from}`, options);
      const local = "yyyy-MM-dd\\'T\\'HH:mm:ss.SSSSSS";
      const lossless = `map('ignoreNullFields', 'false', 'timestampFormat', '${local}XXXXX', 'timestampNTZFormat', '${local}')`;
      const { rows } = await run(`to_json(struct(v), ${lossless}) ${from}`, options);
      expect(await written(`SELECT v ${from}`, { format: 'json' })).toBe(`${rows.join('\n')}\n`);
      const back = await session.read(await session.sql(`SELECT 1 AS i, v ${from}`).write.csv(), {
        schema: `i int, v ${type}`,
      });
      const valid = type === 'string' ? 'make_valid_utf8(v) AS v' : 'v';
      expect(await contentOf(back)).toEqual(await contentOf(session.sql(`SELECT 1 AS i, ${valid} ${from}`)));
    },
  );

  test.each(['csv', 'json'])('%s of the narrow and dictionary vectors that Parquet is read as', async (format) => {
    const columns =
      "id, CAST(id % 3 - 1.5 AS decimal(12,2)) AS d, timestamp_micros(id) AS t, array(-id) AS a, nullif(string(id % 2), '0') AS s";
    const frame = session.sql(`SELECT ${columns} FROM range(300)`);
    const stored = await session.read(await frame.write.parquet());
    expect(await stored.offset(7).write({ format })).toEqual(await frame.offset(7).write({ format }));
  });

  test('quotes are put where a cell needs them, at any place in it', async () => {
    const cells = [...',;|"\t\x7f\x85é'].flatMap((mark) => [1, 3, 4, 6].map((at) => `${'x'.repeat(at)}${mark}`));
    const frame = session.fromColumns({ v: cells.flatMap((cell) => [cell, 'y']) });
    const expected = cells.map((cell) => `${cell.endsWith('é') ? cell : `"${cell.replace('"', '""')}"`}\ny\n`);
    expect(new TextDecoder().decode(await frame.write.csv({ header: false }))).toBe(expected.join(''));
  });
});

describe('CSV output', () => {
  test.each([
    ['=1+1', "'=1+1"],
    ['+A1', "'+A1"],
    ['-2+3', "'-2+3"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['＝1', "'＝1"],
    [' =1', "' =1"],
    ['\\t1', `"'\t1"`],
    ['=A1,"x"', `"'=A1,""x"""`],
    ['-12.5', '-12.5'],
    ['a=b', 'a=b'],
  ])('guards %s as %s', async (text, cell) => expect(await written(`SELECT '${text}' AS v`)).toBe(`v\n${cell}\n`));

  test('guards names but not numbers, and nothing if asked', async () => {
    const sql = "SELECT -1 AS `=a`, '=b' AS b";
    expect(await written(sql)).toBe("'=a,b\n-1,'=b\n");
    expect(await written(sql, { guardFormulas: false })).toBe('=a,b\n-1,=b\n');
  });

  test('quotes whatever holds the delimiter', async () => {
    const sql = "SELECT 1.5 AS a, 'x y' AS b, date'2024-01-01' AS c";
    expect(await written(sql, { delimiter: 'tab', header: false })).toBe('1.5\tx y\t2024-01-01\n');
    expect(await written(sql, { delimiter: '.', header: false })).toBe('"1.5".x y.2024-01-01\n');
    expect(await written(sql, { delimiter: ' ', header: false })).toBe('1.5 "x y" 2024-01-01\n');
  });

  test('has a header even without rows', async () => expect(await written('SELECT 1 AS a WHERE false')).toBe('a\n'));
});

test('JSON output keeps nulls, and both of two columns with one name', async () => {
  expect(await written('SELECT 1 AS a, null AS a', { format: 'json' })).toBe('{"a":1,"a_2":null}\n');
});
