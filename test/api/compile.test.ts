import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { col, sum } from '../../src/api/dsl/functions/index.ts';
import { compile, Session, udf } from '../../src/index.ts';
import { ENGINES, errorOf } from './support.ts';

const SCHEMA = 'id bigint, note string, attrs map<string,int>';
const EXPRESSIONS = { where: 'id > 5', select: ["attrs['a'] + id AS x"] };
const ROWS = [5n, 6n, 7n].map((id) => ({ attrs: new Map([['a', 1]]), id }));

test.each(ENGINES)('a stage runs on each kind of input with the engine %s', async (engine) => {
  const stage = compile(SCHEMA, EXPRESSIONS, { engine });
  const frame = new Session().fromRows(ROWS);
  const bytes = await frame.limit(2).union(frame.offset(2)).toArrow();
  const columns = { id: BigInt64Array.of(5n, 6n, 7n), attrs: ROWS.map(({ attrs }) => attrs) };
  for (const input of [
    ROWS,
    columns,
    bytes,
    bytes.slice().buffer,
    tableFromIPC(bytes),
    (await frame.batches().next()).value,
  ])
    expect(stage.run(input).toRows()).toEqual([{ x: 7n }, { x: 8n }]);
  for (const empty of [[], await frame.limit(0).toArrow()]) expect(stage.run(empty).numRows).toBe(0);
});

test('a stage describes itself', () => {
  const stage = compile(SCHEMA, EXPRESSIONS);
  expect(stage.columnsUsed).toEqual(['id', 'attrs']);
  expect(stage.schema).toEqual({ fields: [{ name: 'x', type: { kind: 'bigint' }, nullable: true, metadata: {} }] });
  expect(stage.source).toMatch(/for \(/);
});

test('results feed other stages, and later runs leave them alone', () => {
  const doubled = compile('n int', { select: [col('n').multiply(2).as('n')] });
  const total = compile(doubled.schema, { select: [sum('n').as('total')] });
  const first = doubled.run({ n: [1, 2] });
  const large = doubled.run({ n: new Int32Array(70_000).fill(1) });
  expect([first, large, first].map((batch) => total.run(batch).column('total'))).toEqual([[6n], [140_000n], [6n]]);
  expect([...tableFromIPC(first.toArrow()).getChild('n')]).toEqual([2, 4]);
});

test('a stage still works after a row fails', async () => {
  const stage = compile('n int', { select: ['6 / n AS q'] });
  expect(await errorOf(() => stage.run({ n: [1, 0] }))).toMatchObject({ condition: 'DIVIDE_BY_ZERO', row: 1 });
  expect(stage.run({ n: [2] }).column('q')).toEqual([3]);
});

test('a batch must have the columns that were declared', async () => {
  const stage = compile('n int not null', { select: ['n IS NULL AS x'] });
  const failure = (schema, value) => errorOf(() => stage.run(compile(schema, {}).run([[value]])));
  expect((await failure('n bigint', 1)).message).toMatch(/SCHEMA_MISMATCH.*it is bigint/);
  expect((await failure('m int', 1)).message).toMatch(/SCHEMA_MISMATCH.*has none/);
  expect((await failure('n int', null)).condition).toBe('NOT_NULL_ASSERT_VIOLATION');
  expect(stage.run(compile('N int', {}).run([[1]])).column('x')).toEqual([false]);
});

test.each(ENGINES)('a function can run the stage that it is part of, with the engine %s', (engine) => {
  const tenfold = udf({ takes: ['int'], returns: 'int' }, (x) => {
    if (x > 0) for (const each of [stage, total]) each.run({ x: [0, -1, 0] });
    return 10 * x;
  });
  const select = [tenfold('x').as('a'), "concat('#', x + 1) AS b"];
  const stage = compile('x int', { where: 'x <> 1', select }, { engine });
  const total = compile('x int', { select: [sum(tenfold('x')).as('total')] }, { engine });
  expect(stage.run({ x: [3, 1, 2] }).toRows()).toEqual([
    { a: 30, b: '#4' },
    { a: 20, b: '#3' },
  ]);
  expect(total.run({ x: [3, 2] }).column('total')).toEqual([50n]);
});

test('a result does not change when its input is refilled', async () => {
  const x = Int32Array.of(1, 2);
  const fromArray = compile('x int', { select: ['x', 'struct(x) AS s'] }).run({ x });
  const bytes = await new Session()
    .fromRows(
      [
        [new Map([['k', 'v']]), 1],
        [null, null],
      ],
      'm map<string,string>, n int',
    )
    .toArrow();
  const fromBytes = compile('m map<string,string>, n int', { select: ['map_keys(m) AS keys', '-n AS n'] }).run(bytes);
  x.fill(9);
  bytes.fill(255);
  expect(fromArray.toRows()).toEqual([
    { x: 1, s: { x: 1 } },
    { x: 2, s: { x: 2 } },
  ]);
  expect(fromBytes.toRows()).toEqual([
    { keys: ['k'], n: -1 },
    { keys: null, n: null },
  ]);
});
