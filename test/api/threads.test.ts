import { execFileSync } from 'node:child_process';
import { threadId } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { tableFromColumns } from '../../src/api/values/tables.ts';
import { DEFAULT_SQL_OPTIONS } from '../../src/catalyst/options.ts';
import { valuesOf } from '../../src/columnar/reader.ts';
import { sliceBatch } from '../../src/columnar/vector.ts';
import { sendable } from '../../src/engine/node/transport.ts';
import { Session, udf, udfFromModule } from '../../src/node.ts';
import { cells, errorOf } from './support.ts';

const MODULE = new URL('worker-functions.mjs', import.meta.url);
const [one, two] = [new Session(), new Session({ threads: 2 })];
const ROWS = 200_000;
const numbers = Int32Array.from({ length: ROWS }, (_, i) => i);

for (const session of [one, two]) {
  session.fromColumns({ n: numbers }).createOrReplaceTempView('numbers');
  session.udf.register('thread', await udfFromModule({ takes: ['bigint'], returns: 'int' }, MODULE, 'thread'));
  session.udf.register('fail_from', await udfFromModule({ takes: ['int', 'int'], returns: 'int' }, MODULE, 'failFrom'));
}

test.each([
  "SELECT n, str_to_map(concat('a:', n))['a'] s, repeat('x', 2000) constant FROM numbers WHERE n % 9973 = 0",
  'SELECT explode(transform(array(n, -n), x -> x * 2)) FROM numbers WHERE n % 9973 = 0',
  `SELECT id % 3, count(*), sum(id), avg(CAST(id AS decimal(9,1))), min(id), first(id), last(id), max_by(id, id % 77),
     collect_list(id) FILTER (WHERE id % 99991 = 0) FROM range(400000) GROUP BY 1`,
  'SELECT count(*), max(id) FROM range(400000) WHERE id < 0',
  'SELECT count(*), sum(c * k) FROM (SELECT n % 5000 k, count(*) c FROM numbers GROUP BY 1)',
  'SELECT count(DISTINCT n % 10) FROM numbers',
  'SELECT n, id FROM numbers JOIN range(0, 300000, 9973) ON n = id',
  'SELECT count(*), count(n), count(id), sum(n - 2 * id) FROM numbers FULL JOIN range(0, 300000, 997) ON n = id',
  'SELECT count(*), sum(n) FROM numbers WHERE n % 100 NOT IN (SELECT id * 3 FROM range(20))',
  'SELECT n, rank() OVER (PARTITION BY n % 3 ORDER BY n % 70001 DESC) r FROM numbers QUALIFY r <= 2',
  'SELECT sum(m) FROM (SELECT max(n % 1009) OVER (ORDER BY n ROWS 5 PRECEDING) m FROM numbers)',
  'SELECT n % 2, n % 3, count(*) FROM numbers GROUP BY CUBE (n % 2, n % 3) ORDER BY 1, 2',
])('two threads give the rows of one, in order: %s', async (sql) => {
  const expected = await one.sql(sql).collect();
  expect(expected.length).toBeGreaterThan(0);
  expect(await two.sql(sql).collect()).toEqual(expected);
});

test.each([
  ['SELECT 1 / (n % 65536 - n DIV 65536 * 60000 + 10000) FROM numbers', 'DIVIDE_BY_ZERO', 115_536],
  ['SELECT fail_from(n, 131000) FROM numbers WHERE n > 130000', 'FAILED_EXECUTE_UDF', 131_000],
  ['SELECT sum(1 / (id % 200000 - 70000)) FROM range(600000)', 'DIVIDE_BY_ZERO', 70_000],
])('the first error wins: %s', async (sql, condition, row) => {
  expect(await errorOf(() => two.sql(sql).toArrow())).toMatchObject({ condition, row });
});

test("a module's function runs on the workers", async () => {
  const frame = two.sql('SELECT thread(n) FROM numbers WHERE n = 70000');
  expect(await cells(frame)).toEqual([[expect.any(Number)]]);
  expect(await cells(frame)).not.toEqual([[threadId]]);
  expect(frame.explain()).not.toContain('one thread');
});

test('a closure stays on this thread, and explain says so', async () => {
  let calls = 0;
  const counted = udf({ takes: ['int'], returns: 'int', name: 'counted' }, () => ++calls);
  const frame = two.table('numbers').where('n % 1000 = 0').select(counted('n'));
  expect([(await frame.collect()).length, calls]).toEqual([200, 200]);
  expect(frame.explain()).toContain('runs on one thread, because counted is a closure');
});

test('a signal stops the workers, and the session goes on', async () => {
  const endless = two.range(2n ** 60n).where('id < 0');
  await expect(endless.collect({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(await two.table('numbers').where('n >= 10').count()).toBe(ROWS - 10);
});

test('an array that is filled again for a new table is not mistaken for the old one', async () => {
  const reused = new Int32Array(65_000);
  for (const value of [1, 2]) {
    const frame = two.fromColumns({ n: reused.fill(value) }).selectExpr('n + 1');
    expect((await frame.batches().next()).value.column('(n + 1)')[0]).toBe(value + 1);
  }
});

test('the process ends by itself', () => {
  const script = `import { Session } from 'scheelite';
    const [{ n }] = await new Session({ threads: 2 }).sql('SELECT max(id + 1) n FROM range(400000)').collect();
    // A worker that is still starting holds the process for a moment. This timer fires only if something holds it longer.
    setTimeout(() => process.stdout.write(' and still alive'), 4000).unref();
    process.stdout.write(String(n));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(output).toBe('400000');
});

describe('what is sent to a worker', () => {
  const batchOf = (columns) => tableFromColumns(columns, undefined, DEFAULT_SQL_OPTIONS).batch;

  test('shared memory is not copied, and a table in memory only once', () => {
    const shared = new Int32Array(new SharedArrayBuffer(4 * ROWS));
    const batch = batchOf({ shared, numbers });
    const buffers = (isInMemory) => sendable([batch], isInMemory)[0].columns.map(({ values }) => values.buffer);
    expect(buffers(true)[0]).toBe(shared.buffer);
    expect(buffers(false)[0]).toBe(shared.buffer);
    expect(buffers(true)[1]).toBeInstanceOf(SharedArrayBuffer);
    expect(buffers(true)[1]).toBe(buffers(true)[1]);
  });

  test('a slice takes only its own bytes along', () => {
    const rows = Array.from({ length: 1000 }, (_, i) =>
      i % 7 ? { m: new Map([[`key ${i}`, [i % 2 === 0, null]]]) } : null,
    );
    const slice = sliceBatch(batchOf({ rows }), 501, 511);
    const [sent] = sendable([slice], false)[0].columns;
    expect(valuesOf(sent)).toEqual(valuesOf(slice.columns[0]));
    expect(sent.children[0].children[0].bytes.buffer.byteLength).toBeLessThan(100);
  });
});
