import { beforeEach, expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cells, errorOf } from './support.ts';

let session: Session;

/** Runs each in turn, and gives the rows of the last. */
async function run(...statements) {
  let rows;
  for (const statement of statements) rows = await cells(session.sql(statement));
  return rows;
}

beforeEach(async () => {
  session = new Session();
  await run("CREATE TABLE t (n tinyint NOT NULL, s string DEFAULT 'none')", "INSERT INTO t VALUES (1, 'a')");
});

test('a view follows its table, and can be replaced and dropped', async () => {
  await run('CREATE TEMPORARY VIEW v (total) AS SELECT sum(n) FROM t', "INSERT INTO t VALUES (2, 'b')");
  expect(await session.table('V').collect()).toEqual([{ total: 3n }]);
  expect(await run('CREATE OR REPLACE TEMP VIEW v AS SELECT 7', 'FROM v')).toEqual([[7]]);
  expect((await errorOf(() => run('DROP VIEW v', 'FROM v'))).condition).toBe('TABLE_OR_VIEW_NOT_FOUND');
});

test('a table made from a query keeps the rows of that time', async () => {
  await run('CREATE TABLE u AS SELECT n + 1 AS m FROM t', 'CREATE TABLE IF NOT EXISTS u (x date)');
  expect(await run('DROP TABLE t', 'DROP TABLE IF EXISTS t', 'FROM u')).toEqual([[2]]);
});

test("INSERT casts to the columns' types, and fills in defaults", async () => {
  await run(
    'INSERT INTO t VALUES (2.9, 5)',
    'INSERT INTO t (n) VALUES (3L)',
    "INSERT INTO t BY NAME SELECT 'd' s, 4 n",
  );
  expect((await run('FROM t')).join(' ')).toBe('1,a 2,5 3,none 4,d');
});

test('INSERT may read its own table, and OVERWRITE replaces the rows', async () => {
  await run('INSERT INTO t SELECT n + 1, s FROM t', 'INSERT OVERWRITE t SELECT n * 10, s FROM t');
  expect(await run('SELECT n FROM t')).toEqual([[10], [20]]);
});

test('statements take effect in order, though nobody waits for them', async () => {
  session.sql('INSERT INTO t (n) SELECT id FROM range(2, 5)');
  session.sql('INSERT OVERWRITE t (n) SELECT sum(n) FROM t');
  expect(await run('SELECT n FROM t')).toEqual([[10]]);
});

test.each([
  ['INSERT INTO t (n) SELECT id DIV 1000 FROM range(130000)', 'CAST_OVERFLOW_IN_TABLE_INSERT'],
  ['INSERT OVERWRITE t (n) SELECT 1 / id FROM range(3)', 'DIVIDE_BY_ZERO'],
  ["INSERT INTO t VALUES (NULL, 'b')", 'NOT_NULL_ASSERT_VIOLATION'],
  ["INSERT INTO t VALUES ('2', 'b')", 'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST'],
  ["INSERT INTO t VALUES (2, 'b', 3)", 'INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS'],
  ['CREATE TABLE t (x int)', 'TABLE_OR_VIEW_ALREADY_EXISTS'],
  ['CREATE OR REPLACE TABLE t AS SELECT 1 / id FROM range(3)', 'DIVIDE_BY_ZERO'],
  ['DROP VIEW t', 'WRONG_COMMAND_FOR_OBJECT_TYPE'],
  ['DROP TABLE u', 'TABLE_OR_VIEW_NOT_FOUND'],
])('%s fails, and leaves the table as it was', async (statement, condition) => {
  expect((await errorOf(() => run(statement))).condition).toBe(condition);
  expect(await run('FROM t')).toEqual([[1, 'a']]);
});

test('a LOCATION is refused', async () => {
  const { message } = await errorOf(() => run("CREATE TABLE u (n int) USING parquet LOCATION 'data/u'"));
  expect(message).toMatch(/memory/);
  expect((await errorOf(() => run('FROM u'))).condition).toBe('TABLE_OR_VIEW_NOT_FOUND');
});
