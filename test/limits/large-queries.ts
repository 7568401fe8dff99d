// Queries that must compile and run, each with its size and the value of its column r for a row.
import { col, lit, when } from '../../src/api/dsl/functions/index.ts';
import { nest, selecting, times } from './table.ts';

const fields = (n) => times(n, (i) => `'f${i}', a + ${i}`);
const nested = (innermost, wrap) => (n) => selecting(nest(n, innermost, wrap));
const steps = (step) => (n) => (session) => nest(n, session.table('t'), step).selectExpr('a AS r');
const sql = (text) => (n) => (session) => session.sql(text(n));
const sides = (n, operator) => times(n, (i) => `SELECT a + ${i} AS x, a FROM t`).join(` ${operator} `);
const summed = (table) => `SELECT CAST(sum(x) AS INT) AS r FROM (${table}) GROUP BY a ORDER BY a`;
const justA = ({ a }) => a;

export const WIDE = {
  struct: [
    10_000,
    (n) => selecting(`named_struct(${fields(n)})`),
    ({ a }, n) => Object.fromEntries(times(n, (i) => [`f${i}`, a + i])),
  ],
  'fields taken from a struct': [
    10_000,
    sql((n) => `SELECT array(${times(n, (i) => `p.f${i}`)}) AS r FROM (SELECT named_struct(${fields(n)}) AS p FROM t)`),
    ({ a }, n) => times(n, (i) => a + i),
  ],
  map: [
    3000,
    (n) => selecting(`map(${times(n, (i) => `a + ${i}, concat(s, '${i}')`)})`),
    ({ a, s }, n) => new Map(times(n, (i) => [a + i, s + i])),
  ],
  CASE: [
    10_000,
    (n) => selecting(`CASE ${times(n, (i) => `WHEN a = ${n - i} THEN b + ${i}`).join(' ')} END`),
    ({ a, b }, n) => b + BigInt(n - a),
  ],
  'when in the DSL': [
    10_000,
    (n) => (session) =>
      session.table('t').select(nest(n, when(col('a').lt(0), 0), (c, i) => c.when(col('a').geq(n - i), i)).alias('r')),
    ({ a }, n) => n - a,
  ],
  OR: [5000, (n) => selecting(times(n, (i) => `a = ${n + 1 - i}`).join(' OR ')), ({ a }) => a === 2],
  'or in the DSL': [
    5000,
    (n) => (session) => session.table('t').select(nest(n, lit(false), (c, i) => c.or(col('a').gt(n - i))).alias('r')),
    ({ a }) => a === 2,
  ],
  '+': [5000, (n) => selecting(times(n, () => 'a').join(' + ')), ({ a }, n) => a * n],
  '||': [5000, (n) => selecting(times(n, () => 's').join(' || ')), ({ s }, n) => s.repeat(n)],
  'IN of numbers': [100_000, (n) => selecting(`a IN (${times(n, (i) => 2 * i)})`), ({ a }) => a === 2],
  'IN of strings': [100_000, (n) => selecting(`s IN (${times(n, (i) => `'v${i + 2}'`)})`), ({ s }) => s === 'v7'],
  'aliases that each use the last thrice': [
    3000,
    sql(
      (n) => `SELECT c${n} AS r FROM (SELECT a AS c0, ${times(n, (i) => `c${i} + c${i} - c${i} AS c${i + 1}`)} FROM t)`,
    ),
    justA,
  ],
  'one alias many times': [
    10_000,
    sql((n) => `SELECT a AS r FROM (SELECT a, ${times(n, (i) => `a + ${i} AS c`)} FROM t)`),
    justA,
  ],
  WITH: [
    3000,
    sql(
      (n) =>
        `WITH c0 AS (TABLE t), ${times(n, (i) => `c${i + 1} AS (SELECT a + 1 AS a FROM c${i})`)} SELECT a AS r FROM c${n}`,
    ),
    ({ a }, n) => a + n,
  ],
  'UNION ALL': [3000, sql((n) => summed(sides(n, 'UNION ALL'))), ({ a }, n) => a * n + (n * (n - 1)) / 2],
  UNION: [3000, sql((n) => summed(sides(n, 'UNION'))), ({ a }, n) => a * n + (n * (n - 1)) / 2],
  'union in the DSL': [
    3000,
    (n) => (session) =>
      nest(n, session.table('t'), (frame) => frame.union(session.table('t')))
        .groupBy('a')
        .count()
        .orderBy('a')
        .selectExpr('count AS r'),
    (_, n) => BigInt(n + 1),
  ],
  withColumn: [5000, steps((frame) => frame.withColumn('a', col('a').plus(col('a')).minus(col('a')))), justA],
  where: [5000, steps((frame, i) => frame.where(`a <> ${i + 3}`)), justA],
  'sorts and limits': [500, steps((frame) => frame.orderBy('a').limit(9)), justA],
};

export const DEEP = {
  calls: [200, nested('a', (x) => `abs(${x})`), justA],
  parentheses: [200, nested('a', (x) => `a + (${x})`), ({ a }, n) => a * (n + 1)],
  NOT: [200, nested('a > 1', (x) => `NOT (${x})`), ({ a }) => a > 1],
  CASE: [200, nested('a', (x, i) => `CASE WHEN a > ${-i} THEN ${x} END`), justA],
  conditions: [200, nested('a', (x) => `nvl2(${x}, a, 0)`), justA],
  IN: [200, nested('a > 1', (x) => `true IN (${x}, false)`), ({ a }) => a > 1],
  lambdas: [200, nested('x > 1', (x) => `exists(array(a), x -> ${x})`), ({ a }) => a > 1],
  subqueries: [
    200,
    sql((n) =>
      nest(n, 'SELECT a AS r FROM t', (x) => `SELECT r + r - r AS r FROM (${x}) GROUP BY r ORDER BY r LIMIT 3`),
    ),
    justA,
  ],
  'LATERAL VIEW': [
    200,
    sql((n) => `SELECT x${n - 1} AS r FROM t ${times(n, (i) => `LATERAL VIEW explode(array(a)) AS x${i}`).join(' ')}`),
    justA,
  ],
};

export const DEEP_TYPES = {
  arrays: [200, nested('a', (x) => `array(${x})`), ({ a }, n) => nest(n, a, (x) => [x])],
  maps: [200, nested('a', (x) => `map(1, ${x})`), ({ a }, n) => nest(n, a, (x) => new Map([[1, x]]))],
  structs: [200, nested('a', (x) => `named_struct('f', ${x})`), ({ a }, n) => nest(n, a, (f) => ({ f }))],
};
