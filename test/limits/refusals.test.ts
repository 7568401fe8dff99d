import { describe, expect, test } from 'vitest';
import { abs, array, col, expr } from '../../src/api/dsl/functions/index.ts';
import { conditionOf, ENGINES, nest, selecting, sessionWithTable, times } from './table.ts';

const DEPTH = 100_000;
const around = (before, innermost, after = '') => before.repeat(DEPTH) + innermost + after.repeat(DEPTH);
const sql = (text) => (session) => session.sql(text);

async function expectRefused(query, condition, engine = 'compiled') {
  const session = sessionWithTable({ engine });
  expect(await conditionOf(() => query(session))).toBe(condition);
  expect(await selecting('a + 1')(session).collect()).toEqual([{ r: 2 }, { r: 3 }]);
}

describe('too deep', () => {
  test.each([
    ['(', 'a', ')'],
    ['trim(', 's', ')'],
    ['NOT ', 'true', ''],
    ['- ', 'a', ''],
    ['CASE ', 'a', ''],
    ['x->', 'a', ''],
    ['a[', '0', ']'],
    ['a IN (', '1', ')'],
    ['', 'a', '::int'],
    ['', 'a', '.b'],
    ['', 'a', '/a'],
    ['', 'a', ' IS NULL'],
  ])('%s%s%s', (before, innermost, after) =>
    expectRefused(selecting(around(before, innermost, after)), 'NESTING_TOO_DEEP'),
  );

  test.each(
    Object.entries({
      'operators of every level': selecting(
        `${'a OR a AND a = a | a ^ a & a << a + a * abs('.repeat(500)}a${')'.repeat(500)}`,
      ),
      'calls just within the bound on parentheses': selecting(nest(511, 'a', (x) => `abs(${x})`)),
      subqueries: sql(around('(', 'SELECT 1', ')')),
      types: selecting(`CAST(NULL AS ${around('array<', 'int', '>')})`),
      'lateral views': sql(`SELECT a FROM t ${'LATERAL VIEW explode(array(a)) AS x '.repeat(2000)}`),
      'a parameter that holds itself': (session) => session.sql('SELECT :x', { x: expr(':x') }),
      'calls in the DSL': (session) => session.table('t').select(nest(DEPTH, col('a'), (x) => abs(x))),
      'a type that deepens at each step': (session) =>
        nest(300, session.table('t'), (frame) => frame.select(array('a').alias('a'))),
      limits: (session) => nest(2000, session.table('t'), (frame) => frame.limit(9)),
    }),
  )('%s', (_, query) => expectRefused(query, 'NESTING_TOO_DEEP'));
});

describe('a short query that doubles at each step', () => {
  test.each(
    Object.entries({
      'a reused Column': (session) => session.table('t').where(nest(40, col('a'), (x) => x.plus(x)).gt(0)),
      'the subject of CASE': selecting(nest(40, 'a', (x) => `CASE ${x} WHEN 1 THEN 2 WHEN 2 THEN 1 END`)),
      'a type': sql(`SELECT a AS c0, ${times(40, (i) => `struct(c${i}, c${i}) AS c${i + 1}`)} FROM t`),
      'a table': sql(
        `WITH c0 AS (TABLE t), ${times(40, (i) => `c${i + 1} AS (TABLE c${i} UNION ALL TABLE c${i})`)} TABLE c40`,
      ),
    }),
  )('%s', (_, query) => expectRefused(query, 'QUERY_TOO_LARGE'));

  test("a column's name stops growing", async () => {
    const query = nest(60, 'SELECT a FROM t', (x) => `SELECT greatest(*, *) FROM (${x})`);
    expect((await sessionWithTable().sql(query).collect()).flatMap(Object.values)).toEqual([1, 2]);
  });
});

test('a number of a million digits', async () => {
  await expectRefused(selecting('1'.repeat(1e6)), 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION');
  await expectRefused(selecting(`${'1'.repeat(1e6)}L`), 'INVALID_NUMERIC_LITERAL_RANGE');
});

describe.each(ENGINES)('a value of gigabytes, %s', (engine) => {
  test.each([
    'repeat(s, 2000000000)',
    'space(a + 2000000000)',
    "lpad(s, 2000000000, 'x')",
    'rpad(s, 2000000000)',
    "format_string('%2000000000d', a)",
    "replace(repeat(s, 100000), 'v', repeat(s, 100000))",
    'array_repeat(repeat(s, 1000), 1000000)',
    "array_repeat(map(1, named_struct('f', array(repeat(s, 1000)))), 1000000)",
  ])('%s', (text) => expectRefused(selecting(text), 'VALUE_TOO_LARGE', engine));

  test.each([
    'sequence(a, 2000000000)',
    'array_repeat(a, 2000000000)',
    'array_repeat(array_repeat(a, 10000), 1000000)',
  ])('%s', (text) => expectRefused(selecting(text), 'COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER', engine));
});
