// Ways that only long or recurring batches take. 'verify' holds each run against the interpreter.
import { expect, test } from 'vitest';
import { compile, Session, udf } from '../../src/index.ts';

/** The rows of each query over the table, which are the same on a first scan and from narrow copies and numberings. */
async function answers(table, queries, options = {}) {
  const session = new Session({ engine: 'verify', ...options });
  session.fromArrow(await new Session().sql(table).toArrow()).createOrReplaceTempView('t');
  const results = [];
  for (const sql of queries) {
    const run = () =>
      session
        .sql(sql)
        .collect()
        .then(
          (rows) => rows.map(Object.values),
          ({ condition }) => condition,
        );
    results.push(await run());
    expect(await run()).toEqual(results.at(-1));
  }
  return results;
}

test('map keys are found by number, also past 256 of them and in maps of many stretches', async () => {
  const table = `SELECT map_from_entries(transform(sequence(0, int(id % 40)), i -> struct('k' || (id + 64 * i) % 2999, i))) AS m FROM range(1500)`;
  const [found, absent, joined, repeated, groups] = await answers(table, [
    "SELECT count(m['k1300']), sum(m['k1300']), count_if(array_contains(map_keys(m), 'k1300')) FROM t",
    "SELECT count(m['none']) FROM t",
    "SELECT sum(size(map_concat(m, map('a', 1), map('b', 2)))) - sum(size(m)) FROM t",
    "SELECT sum(size(map_concat(m, map('k1300', 1)))) FROM t",
    'SELECT count(*) FROM (SELECT k, sum(v) FROM t LATERAL VIEW explode(m) AS k, v GROUP BY k)',
  ]);
  expect(found[0][0]).toBeGreaterThan(5n);
  expect([absent, joined, repeated]).toEqual([[[0n]], [[3000n]], 'DUPLICATED_MAP_KEY']);
  expect(groups[0][0]).toBeGreaterThan(2900n);
});

test('a repeated key is noticed among numbered strings', async () => {
  const table = "SELECT array('a', 'b', IF(id = 1999, 'a', 'c')) AS keys FROM range(2000)";
  expect(await answers(table, ['SELECT count(map_from_arrays(keys, keys)) FROM t'])).toEqual(['DUPLICATED_MAP_KEY']);
});

test('group keys with more combinations than are kept', async () => {
  const table = "SELECT 'a' || id % 300 AS a, IF(id % 7 = 0, NULL, 'b' || id % 299) AS b FROM range(4000)";
  const [groups] = await answers(table, ['SELECT a, b, count(*) FROM t GROUP BY a, b']);
  expect(groups.length).toBe(3428 + 300);
});

test.each([
  ['decimal(19,0)', '1'],
  ['decimal(28,4)', '99999.9999'],
  ['decimal(31,6)', '100000.000001'],
  ['decimal(38,0)', '9999999999999999999'],
])('large values of %s are summed, ranked and compared in limbs', async (type, factor) => {
  const table = `SELECT id % 3 AS k, CAST(IF(id % 50 = 1, NULL, IF(id % 7 = 2, id - 99, xxhash64(id)) * ${factor}BD) AS ${type}) AS x,
    CAST(id - 500 AS decimal(15,2)) AS small FROM range(1100)`;
  const results = await answers(
    table,
    [
      'SELECT try_sum(x), min(x), max(x), max(x - small), count_if(x > small), count_if(x = x + 0), count_if(x < -1e18BD) FROM t',
      'SELECT k, sum(x), sum(x + small), min(x + x) FROM t GROUP BY k',
      'SELECT x + small, small - x, x * 3, CAST(x AS decimal(18,0)), CAST(x AS decimal(38,8)) FROM t',
    ],
    { ansi: false },
  );
  expect(results.map(({ length }) => length)).toEqual([1, 3, 1100]);
});

test('a table of many groups, whose keys outgrow and rejoin the direct index', async () => {
  const session = new Session({ engine: 'compiled' });
  const keys = 'CASE id % 3 WHEN 0 THEN xxhash64(id % 150000) WHEN 1 THEN 1000000 - id % 150000 ELSE id % 150000 END';
  const table = session.fromArrow(await session.sql(`SELECT ${keys} AS k FROM range(300000)`).toArrow());
  const counts = table.groupBy('k').count().groupBy('count').count();
  expect((await counts.collect()).map(Object.values)).toEqual([[2n, 150_000n]]);
});

test('outputs of one shape share a kernel, and keep their own columns and numbers', async () => {
  const shapes = [
    (i) => `a * ${i} + b`,
    (i) => `b - ${i}L`,
    (i) => `round(b / 7, ${i % 3})`,
    (i) => `s || ${i}`,
    (i) => `a > ${i}.5`,
  ];
  const fields = Array.from({ length: 100 }, (_, i) => shapes[i % 5](i));
  const table = 'SELECT int(id) AS a, IF(id = 3, NULL, id * 10) AS b, string(id) AS s FROM range(20)';
  const [rows] = await answers(table, [`SELECT ${fields} FROM t WHERE a > 1`]);
  expect(rows[0].slice(95)).toEqual([210n, -76n, 2.9, '298', false]);
});

test('a long needle is found at every place and from every start', async () => {
  const table =
    "SELECT repeat('ab', int(id % 19)) || substring('abababc-abab', 1 + int(id % 2), 12 - int(id % 5)) || repeat('x', int(id % 3)) AS s FROM range(570)";
  const [rows] = await answers(table, [
    "SELECT instr(s, 'abababc'), locate('bababc-aba', s, 4), s LIKE '%ababababab%bc-abab%' FROM t",
  ]);
  expect(rows[2]).toEqual([5, 0, false]);
});

test('filter keeps the right elements of arrays longer than a word of bits', async () => {
  const [rows] = await answers('SELECT sequence(0, int(id)) AS a FROM range(95)', [
    'SELECT filter(a, (x, i) -> x % 29 = 1 OR i = 90) FROM t',
  ]);
  expect(rows[94]).toEqual([[1, 30, 59, 88, 90]]);
});

test('a compiled stage filters and aggregates more rows than a batch has', () => {
  const x = Int32Array.from({ length: 150_000 }, (_, i) => i);
  const where = 'x % 50000 = 49999';
  expect(
    compile('x int', { where, select: ['x + 1 AS y'] })
      .run({ x })
      .column('y'),
  ).toEqual([50_000, 100_000, 150_000]);
  expect(
    compile('x int', { where, select: ['sum(x) AS y'] })
      .run({ x })
      .column('y'),
  ).toEqual([299_997n]);
});

test("a user's function may run a stage in the middle of another", async () => {
  const inner = compile('x int', { where: 'x > 5', select: ['count(*) AS n'] });
  const countLarge = udf(
    { takes: ['int'], returns: 'bigint' },
    (x) => inner.run({ x: Int32Array.of(9, 0, x, 7) }).column('n')[0],
  );
  const table = new Session({ engine: 'compiled' }).fromColumns({ x: Int32Array.of(1, 2, 3, 4, 5, 6, 8) });
  const rows = await table.where('x % 2 = 0').select('x', countLarge('x').alias('n')).collect();
  expect(rows.map(Object.values)).toEqual([
    [2, 2n],
    [4, 2n],
    [6, 3n],
    [8, 3n],
  ]);
});

test.each(['compiled', 'interpreted', 'verify'])(
  'each run of an aggregate starts anew, also after a failure (%s)',
  (engine) => {
    const select = [
      'sum(10 div x) AS total',
      'max(string(x)) AS last',
      'count(DISTINCT x) AS kinds',
      'collect_list(x) AS all',
    ];
    const stage = compile('x int', { select }, { engine });
    const run = (...values) => Object.values(stage.run({ x: Int32Array.from(values) }).toRows()[0]);
    expect(run(5, 9, 5)).toEqual([5n, '9', 2n, [5, 9, 5]]);
    expect(run(5)).toEqual([2n, '5', 1n, [5]]);
    expect(() => run(7, 0)).toThrow(/DIVIDE_BY_ZERO/);
    expect(run(1)).toEqual([10n, '1', 1n, [1]]);
    expect(run()).toEqual([null, null, 0n, []]);
  },
);
