import { expect, test } from 'vitest';
import * as f from '../../src/api/dsl/functions/index.ts';
import { compile, Session, Window } from '../../src/index.ts';

const session = new Session({ engine: 'verify' });
const sales =
  session.sql(`SELECT * FROM VALUES ('a', DATE'2024-01-01', 5), ('a', DATE'2024-01-02', NULL), ('a', DATE'2024-01-05', 2),
  ('b', DATE'2024-01-01', 7) AS t(shop, day, qty)`);
const byDay = Window.partitionBy('shop').orderBy('day');
const windowsIn = (frame): number => frame.explain().match(/^ *Window$/gm)?.length ?? 0;

test.each([
  [f.row_number().over(Window.partitionBy(['shop']).orderBy(f.desc('day'))), [3, 2, 1, 1]],
  [f.lag('qty', 1, 0).over(byDay), [0, 5, null, 0]],
  [f.lag('qty', 1, 0, true).over(byDay), [0, 5, 5, 0]],
  [f.lead('shop', 1, 'none').over(byDay), ['a', 'a', 'none', 'none']],
  [f.max('qty').over(), [7, 7, 7, 7]],
  [f.count('*').over(byDay.rowsBetween(Window.currentRow, Window.unboundedFollowing)), [3n, 2n, 1n, 1n]],
  [f.count('*').over(byDay.rangeBetween(-3, 0)), [1n, 2n, 2n, 1n]],
  [f.count('*').over(byDay.rangeBetween(f.expr('INTERVAL -1 DAY'), 0n)), [1n, 2n, 1n, 1n]],
])('withColumn takes a window: %#', async (column, expected) => {
  const rows = await sales.withColumn('x', column).orderBy('shop', 'day').collect();
  expect(rows.map(({ x }) => x)).toEqual(expected);
});

test('a window stands among the aggregates of a grouping, and a later filter comes after it', async () => {
  const totals = sales.groupBy('shop').agg(f.sum(f.count('*')).over().alias('all'));
  expect(await totals.where('count(*) = 1').collect()).toEqual([{ shop: 'b', all: 4n }]);
});

test("a result is nullable only where Spark's is", () => {
  const columns = [
    f.rank(),
    f.count('qty'),
    f.lag('shop', 1, 'x'),
    f.lag('shop'),
    f.max('shop'),
    f.nth_value('shop', 1),
  ];
  const { fields } = sales.select(...columns.map((column) => column.over(byDay))).schema;
  expect(fields.map(({ nullable }) => nullable)).toEqual([false, false, false, true, true, true]);
});

test('windows that sort alike share a node, unless one needs the other', async () => {
  const ranked = sales.withColumn('r', f.rank().over(byDay).plus(1));
  const both = ranked.withColumn('s', f.sum(f.expr('qty * 2')).over(byDay));
  expect(windowsIn(both)).toBe(1);
  expect((await both.collect()).map(({ r, s }) => `${r} ${s}`)).toEqual(['2 10', '3 10', '4 14', '2 14']);
  expect(windowsIn(ranked.withColumn('s', f.sum('r').over(byDay)))).toBe(2);
  expect(windowsIn(both.select('shop'))).toBe(0);
});

test("only a filter on the partition's keys goes below a window", () => {
  const plan = sales.withColumn('r', f.rank().over(byDay)).where("qty > 1 AND shop = 'a'").explain();
  expect(plan).toMatch(/filter \(qty > 1\).*Window.*filter \(shop = /s);
});

test.each([
  [() => f.sum('qty').over('shop' as never), 'INVALID_ARGUMENT'],
  [() => byDay.rowsBetween('1' as never, 0), 'INVALID_ARGUMENT'],
  [() => f.sum('qty').alias('total').over(byDay), 'UNSUPPORTED_EXPR_FOR_WINDOW'],
  [() => sales.where(f.rank().over(byDay).eq(1)), 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE'],
  [() => compile('id int', { select: ['sum(id) OVER ()'] }), 'UNSUPPORTED_FEATURE'],
])('a mistake is refused: %#', (mistake, condition) => expect(mistake).toThrow(`[${condition}`));
