// Each message must be enough to mend the mistake.
import { expect, test } from 'vitest';
import { inFreshFolder, keyboard, put, recorder, run } from './support.ts';

inFreshFolder();

const ONE = 'SELECT 1';
const COMPILE = ['compile', '--schema', 'id bigint'];

test.each([
  [[], 'scheelite "SELECT * FROM events" events.parquet'],
  [['select', 'id', 'from', 'orders', 'orders.csv'], 'Put the query in quotes'],
  [[ONE, 'SELECT 2'], 'semicolons'],
  [['query', ONE], 'A query needs none'],
  [['shema', 'orders.csv'], '`schema`'],
  [['schema'], 'Name a file'],
  [['orders.csv', '--schema'], 'scheelite schema FILE'],
  [['q.sql', 'orders.csv'], '-f q.sql'],
  [['-f', ONE], '-f takes the name of a file'],
  [['-f', 'q.sql', ONE], 'not both'],
  [['-f', '-', '-'], 'Standard input holds the data'],
  [[ONE, 'a=-', 'b=-'], 'only one table'],
  [[ONE, 't', '=', 'orders.csv'], 'without spaces'],
  [[ONE, 'orders.csv', 'old/Orders.csv'], 'a=orders.csv b=old/Orders.csv'],
  [['-e', ONE], 'A query needs no flag'],
  [[ONE, '--csv'], '--format csv'],
  [[ONE, '--timezone', 'CET'], '--time-zone'],
  [[ONE, '-threads', '2'], 'two dashes'],
  [[ONE, '--threads', '-1'], 'whole number'],
  [[ONE, '--threads', '0'], 'from 1 up'],
  [[ONE, '-o', '--format', 'csv'], '-o needs a value'],
  [[ONE, '--ansi', 'false'], '--no-ansi'],
  [[ONE, '--ansi=false'], '--no-ansi'],
  [[ONE, '--ansi', '--no-ansi'], 'not both'],
  [[ONE, '--engine', 'fast'], '--engine is auto, compiled, interpreted or verify'],
  [[ONE, '--conf', 'ansi'], 'key=value'],
  [[ONE, '--conf', 'constructor=1'], 'spark.sql.ansi.enabled'],
  [[ONE, '-o', 'out.xlsx'], '.parquet, .arrow, .csv or .jsonl'],
  [[ONE, '-o', 'out.parquet.gz'], 'Drop the .gz'],
  [[ONE, '-o', 'out.txt', '--format', 'table'], '> out.txt'],
  [[ONE, '--format', 'csv', '--rows', '5'], 'LIMIT'],
  [[ONE, '--no-output-header'], '--format csv'],
  [[ONE, '--explain', '-o', 'plan.csv'], '--explain prints the plan'],
  [[ONE, '--delimiter', ';'], 'for reading a file'],
  [[ONE, 'orders.csv', '--delimiter', ';;'], 'one ASCII character'],
  [[ONE, 'orders.csv', '--encoding', 'western'], 'windows-1252'],
  [[ONE, '--format', 'csv', '--output-delimiter', ';;'], 'one ASCII character'],
  [[ONE, '--time-zone', 'Berlin'], 'Europe/Berlin'],
  [['SELECT 1; SELECT 2', '-o', 'out.csv'], 'one at a time'],
  [['orders.csv', '--where', 'qty > 1'], 'write a query'],
  [['compile', '--select', 'id'], 'from --schema, or from one file'],
  [['compile', '--schema', 'orders.csv', '--select', 'id'], 'without --schema'],
  [[...COMPILE, 'SELECT id FROM t'], 'in --select or --where'],
  [[...COMPILE, '--where', 'id > 1', '--where', 'id < 5'], 'AND'],
  [[...COMPILE, '--select', 'id', '-o', 'stage.ts'], '.js or .mjs'],
])('%j is a wrong argument', async (args, cure) => {
  expect(await run(args)).toMatchObject({ status: 2, out: '', err: expect.stringContaining(cure) });
});

test.each([
  [['SELECT * FROM orders'], 'orders=FILE'],
  [['SELECT * FROM order', 'orders.csv'], 'Did you mean `orders`?'],
  [['SELECT * FROM orders.csv'], "t='orders.csv'"],
  [["SELECT * FROM 'data/orders.csv'"], "t='data/orders.csv'"],
  [['SELECT * FROM csv.`orders.csv`'], "t='orders.csv'"],
  [['SELECT * FROM sales-2024', 'sales-2024=orders.csv'], 'as `sales-2024`'],
  [['SELECT * FROM stdin'], 'add - after the query'],
  [['SELCT id / 2 FROM orders', 'orders.csv'], '  SELCT id / 2 FROM orders\n  ^^^^^\n'],
  [['SELECT citty FROM orders', 'orders.csv'], '`city`'],
  [['DESCRIBE orders', 'orders.csv'], 'scheelite schema FILE'],
  [['EXPLAIN SELECT 1'], '--explain'],
  [['SET spark.sql.ansi.enabled=false; SELECT 1'], '--conf'],
  [["SELECT from_utc_timestamp(now(), 'Berlin')"], 'Europe/Berlin'],
  [['SELECT map(1, 2, 1, 3)'], 'use --map-key-dedup-policy LAST_WIN'],
  [["SELECT 'a' RLIKE 'a+'", '--regular-expressions', 'plain'], 'use --regular-expressions any'],
  [['SELECT element_at(map(1, 2), 3)', '--missing-map-key', 'exception'], 'MAP_KEY_DOES_NOT_EXIST'],
  [[ONE, 'order.csv'], 'Did you mean `orders.csv`?'],
  [[ONE, 'orders'], 'Did you mean `orders.csv`?'],
  [[ONE, '*.parquet'], 'No file matches'],
  [[ONE, 's3://bucket/orders.csv'], 'download the file first'],
  [['-f', '.'], 'it is a folder'],
  [['-f', 'latin.sql'], 'UTF-8'],
  [[ONE, '-o', 'results/out.csv'], 'there is no folder results'],
  [['function', 'str_to_mp'], '`str_to_map`'],
  [[...COMPILE, '--select', 'id, id + 1'], 'repeat --select'],
])('%j fails, with the cure and no stack trace', async (args, cure) => {
  put('latin.sql', Buffer.from("SELECT 'é'", 'latin1'));
  const { status, out, err } = await run(args);
  expect({ status, out, err }).toEqual({ status: 1, out: '', err: expect.stringContaining(cure) });
  expect(err).not.toMatch(/^\s+at /m);
});

test('a terminal is neither waited on for data nor sent bytes', async () => {
  expect((await run([ONE, '-'], { stdin: keyboard() })).err).toContain('nothing is piped in');
  expect((await run(['orders.csv', '-o', 'out.csv'], { stdin: keyboard() })).err).toContain('needs a query');
  expect((await run([ONE, '--format', 'parquet'], { stdout: recorder(true) })).err).toContain('-o');
});
