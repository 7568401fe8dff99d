import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OPTION_CHOICES } from '../../src/api/options.ts';
import { FLAGS } from '../../src/cli/flags.ts';
import { flagNameOf, READ_OPTION_NAMES } from '../../src/io/file-options.ts';
import { inFreshFolder, ORDERS, put, rowsOf, run } from './support.ts';

inFreshFolder();

test('the help names every flag, and every option has one', async () => {
  const { out, status } = await run(['--help']);
  expect(status).toBe(0);
  expect(new Set(out.match(/(?<=--)[a-z][-a-z]*/g))).toEqual(new Set(Object.keys(FLAGS)));
  for (const option of [...Object.keys(OPTION_CHOICES), ...READ_OPTION_NAMES])
    expect(FLAGS).toHaveProperty(flagNameOf(option));
});

test('a table is cut, and says so on standard error', async () => {
  expect(await run(['SELECT city FROM orders', 'orders.csv', '--rows', '1', '--truncate', '2'])).toMatchObject({
    status: 0,
    out: '+----+\n|city|\n+----+\n|  Os|\n+----+\nonly showing top 1 row\n',
    err: expect.stringContaining('--rows'),
  });
});

test('--explain prints the generated code', async () => {
  expect((await run(['SELECT qty + 1 FROM orders', 'orders.csv', '--explain'])).out).toContain('function project(');
});

describe('the query', () => {
  test('may follow the files, or start with a comment', async () => {
    expect(await rowsOf(['orders.csv', '-- a=b\nSELECT count(*) FROM orders'])).toEqual(['3']);
  });

  test.each(['utf8', 'utf16le'])('may be in a file of %s with a byte-order mark', async (encoding) => {
    put('q.sql', Buffer.from("\ufeffSELECT 'é'\r\nFROM orders LIMIT 1;\r\n", encoding));
    expect(await rowsOf(['-f', 'q.sql', 'orders.csv'])).toEqual(['é']);
  });

  test('may be piped in', async () => {
    expect(await rowsOf(['orders.csv'], { input: 'SELECT max(qty) FROM orders' })).toEqual(['5']);
  });

  test('may be several, which are all checked before one runs', async () => {
    expect((await run(["SELECT ';' AS a; ; SELECT 2 AS b -- ;"])).out.match(/[ab;2]/g)).toEqual(['a', ';', 'b', '2']);
    expect(await run(['SELECT 1;\nSELECT 2; SELECT nope'])).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringContaining('Line 2, column 18'),
    });
  });
});

test.each([
  [['--no-ansi'], '2147483647 + 1', '-2147483648'],
  [['--conf', 'spark.sql.ansi.enabled=FALSE'], '2147483647 + 1', '-2147483648'],
  [['--no-ansi', '--conf', 'spark.sql.ansi.enabled=true'], '1 / 0 IS NULL', 'true'],
  [['--time-zone', '-03:00'], 'hour(timestamp_seconds(0))', '21'],
  [['--conf', 'spark.sql.session.timeZone=Asia/Tokyo'], 'hour(timestamp_seconds(0))', '9'],
  [['--conf', 'spark.sql.mapKeyDedupPolicy=last_win'], 'map(1, 2, 1, 3)[1]', '3'],
  [['--map-key-dedup-policy', 'last_win'], 'map(1, 2, 1, 3)[1]', '3'],
  [['--null-map-key', 'KEEP'], 'size(map(NULL, 1))', '1'],
  [['--null-map-entry', 'SKIP'], 'size(map_from_entries(array(NULL, struct(1, 2))))', '1'],
  [['--lenient-maps'], 'size(map(NULL, 1, NULL, 2))', '1'],
  [['--engine', 'verify', '--no-splitting'], '1 + 1', '2'],
])('%j changes the session', async (flags, expression, result) => {
  expect(await rowsOf([`SELECT ${expression}`, ...flags])).toEqual([result]);
});

test.each([[['--engine', 'interpreted']], [['--conf', 'spark.sql.codegen.factoryMode=NO_CODEGEN']]])(
  '%j chooses the interpreter',
  async (flags) => {
    expect((await run(['SELECT 1', '--explain', ...flags])).out).toContain('interpreted');
  },
);

test('flags say how to read a CSV file', async () => {
  put('t.txt', Buffer.from('title\n\xe4|1,5|03/04/2024|-\n', 'latin1'));
  const layout = [
    '--input-format',
    'csv',
    '--skip',
    '1',
    '--no-header',
    '--delimiter',
    '|',
    '--encoding',
    'windows-1251',
  ];
  const values = ['--decimal', ',', '--date-format', 'd/M/yyyy', '--null-value', '-'];
  const schema = ['--schema', 'a string, b double, c date, d int'];
  expect(await rowsOf(['SELECT * FROM t', 't.txt', ...layout, ...values, ...schema])).toEqual(['д,1.5,2024-04-03,']);
});

test('flags name the quotes of a CSV file, and the rows around its table', async () => {
  put('t.csv', "name,qty\n,kg\n'it\\'s, so',1\nb,2\nTotal,3\n");
  const flags = ['--quote', "'", '--escape', '\\', '--header-rows', '2', '--skip-footer', '1'];
  expect(await rowsOf(['SELECT name, qty FROM t', 't.csv', ...flags])).toEqual([`"it's, so",1`, 'b,2']);
});

describe('tables', () => {
  test.each([
    ['my orders.csv', '`my orders`'],
    ['sales-2024.csv', 'sales_2024'],
    ['report (1).csv', '`report (1)`'],
    ['a[1].csv', '`a[1]`'],
    ['a=b.csv', '`a=b`'],
    ['select x.csv', 'select_x'],
    ['Größe.CSV', 'größe'],
    ['./-x.csv', '`-x`'],
  ])('%s is %s', async (path, name) => {
    put(path);
    expect(await rowsOf([`SELECT count(*) FROM ${name}`, path])).toEqual(['3']);
  });

  test('one name for several files makes one table', async () => {
    put('more.csv');
    expect(await rowsOf(['SELECT count(*) FROM t', 't=orders.csv', 'T=more.csv'])).toEqual(['6']);
  });

  test('a plain name that would fit two files is given to neither', async () => {
    put('a-b.csv');
    put('a b.csv');
    expect(await rowsOf(['SELECT * FROM a_b', 'a-b.csv', 'a b.csv'])).toContain('TABLE_OR_VIEW_NOT_FOUND');
  });

  test('folders and globs give their partitions, without what Spark leaves beside the parts', async () => {
    for (const path of ['year=2023/p (1).csv', 'year=2024/p (2).csv', '_temporary/p.csv', '_SUCCESS'])
      put(`logs (old) [1]/${path}`);
    for (const path of ['', '/*/*.csv', '/year=*', '/**/p (?).csv'])
      expect(await rowsOf(['SELECT year, count(*) FROM t GROUP BY 1 ORDER BY 1', `t=logs (old) [1]${path}`])).toEqual([
        '2023,3',
        '2024,3',
      ]);
    process.chdir('logs (old) [1]');
    expect(await rowsOf(['SELECT count(*) FROM `year=2024`', 'year=2024/*.csv'])).toEqual(['3']);
  });

  test.each(['csv', 'tsv', 'jsonl', 'arrow', 'parquet'])('%s goes through a pipe', async (format) => {
    const { bytes } = await run(['SELECT * FROM orders', 'orders.csv', '--format', format]);
    expect(await rowsOf(['SELECT * FROM stdin', '-'], { input: bytes })).toEqual(ORDERS.split('\n').slice(1, -1));
  });
});

test('CSV output has flags of its own', async () => {
  const csv = async (...flags) => (await run(["SELECT '=1+1' AS a, 2 AS b", '--format', 'csv', ...flags])).out;
  expect(await csv()).toBe("a,b\n'=1+1,2\n");
  expect(await csv('--no-formula-guard', '--output-delimiter', ';')).toBe('a;b\n=1+1;2\n');
  await run(['SELECT 1 AS a, 2 AS b', '-o', 'out.tsv']);
  expect(readFileSync('out.tsv', 'utf8')).toBe('a\tb\n1\t2\n');
});

test('schema prints a tree, or DDL that --schema takes', async () => {
  expect((await run(['schema', 'orders.csv'])).out).toMatch(/^orders\n \|-- id: integer/);
  put('t.jsonl', '{"a b": {"c`d": [1]}, "2": "x"}\n');
  const ddl = (await run(['schema', '--ddl', 't.jsonl'])).out;
  expect(ddl).toMatch(/^`a b` struct<`c``d` array<\w+>>, `2` string\n$/);
  expect((await run(['schema', '--ddl', 't.jsonl', '--schema', ddl])).out).toBe(ddl);
});

test('function looks one up, or lists them all', async () => {
  expect((await run(['function', 'SUBSTR()'])).out).toMatch(/^substring\(.*→/s);
  expect((await run(['functions'])).out).toContain('map_from_entries');
});

test("a file's control characters do not reach the terminal", async () => {
  put('t.jsonl', '{"a\\u001b[2J": "\\u001b[2J"}\n');
  for (const args of [
    ['schema'],
    ['schema', '--ddl'],
    ['SELECT * FROM t'],
    ['SELECT b FROM t'],
    ['SELECT * FROM t', '--explain'],
  ]) {
    const { out, err } = await run([...args, 't.jsonl']);
    expect(out + err).toContain('\\u001b');
    expect(out + err).not.toContain('\x1b');
  }
});
