// Only type-checked, by types.test.ts.
import * as f from '../../src/api/dsl/functions/index.ts';
import {
  type Column,
  compile,
  type DataFrame,
  type Decimal,
  type RowOf,
  Session,
  udf,
  Window,
} from '../../src/index.ts';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Exactly<Actual, Expected> = Same<Actual, Expected> extends true ? unknown : { actual: Actual };
type Collects<Row> = { collect(): Promise<Row[]> };

declare function rowsAre<Expected>(): <Row>(frame: DataFrame<Row> & Exactly<Row, Expected>) => void;
declare function xIs<Expected>(): <Row extends { x: unknown }>(
  frame: Collects<Row> & Exactly<Row['x'], Expected>,
) => void;

const { col, lit } = f;
const session = new Session();
const t = session.fromRows(
  [],
  `id bigint NOT NULL, name string COMMENT 'a, b', qty int NOT NULL, price decimal(9,2), tags array<string>,
   attrs map<string, int>, home struct<city: string, zip: int NOT NULL>, entries array<struct<key:string, value:double>>`,
);
type Text = string | null;

// Where types come from.
rowsAre<{ id: number; n: bigint; name: Text }>()(
  session.fromColumns({ id: Int32Array.of(1), n: BigInt64Array.of(1n), name: ['a', null] }),
);
rowsAre<{ at: Date; tags: string[]; v: number[] }>()(
  session.fromRows([{ at: new Date(), tags: ['a'], v: new Float32Array(1) }]),
);
rowsAre<{ a: number | null }>()(session.fromColumns({ a: [1] }, 'a int'));
rowsAre<{ a: Uint8Array | null }>()(await session.read.csv('a.csv', { schema: 'a binary' }));
rowsAre<{ id: bigint }>()(session.range(3));
const fromText = session.sql('SELECT 1');
rowsAre<Record<string, unknown>>()(fromText);
rowsAre<Record<string, unknown>>()(t.selectExpr('id'));
rowsAre<{ n: number }>()(session.sql<{ n: number }>('SELECT 1 n'));
rowsAre<RowOf<'`a b` date'>>()(session.fromRows([{ 'a b': new Date() as Date | null }]));

// Joins, set operations and grouping sets.
const left = session.fromRows([], 'id int NOT NULL, a int NOT NULL');
const right = session.fromRows([], 'id int NOT NULL, b string NOT NULL');
const keyed = right.withColumnRenamed('id', 'key');
rowsAre<{ id: number; a: number; b: string }>()(left.join(right, 'id'));
rowsAre<{ id: number; a: number; b: Text }>()(left.join(right, ['id'], 'left'));
rowsAre<{ id: number; a: number | null; b: string }>()(left.join(right, 'id', 'right'));
rowsAre<{ a: number | null; b: Text }>()(left.join(right, 'id', 'full').drop('id'));
rowsAre<{ id: number; a: number }>()(left.join(right, 'id', 'anti'));
rowsAre<{ id: number; a: number; key: number | null; b: Text }>()(left.join(keyed, col('id').eq(col('key')), 'left'));
rowsAre<{ id: number; a: number; key: number; b: string }>()(left.crossJoin(keyed));
const aliased = left.alias('l').join(right.alias('r'), col('l.id').eq(col('r.id')), 'left');
rowsAre<{ a: number; id: number | null }>()(aliased.select('l.a', 'r.id'));
rowsAre<{ id: number; a: number }>()(left.intersect(left).intersectAll(left).except(left).exceptAll(left));
rowsAre<{ id: number | null; count: bigint }>()(left.rollup('id').count());
rowsAre<{ id: number | null; n: bigint }>()(left.cube('id').agg(f.count('a').alias('n')));
xIs<number>()(left.withColumnRenamed('id', 'x').groupBy('x').pivot('a', [1]).count());
rowsAre<{ id: number; name: string; value: number }>()(left.unpivot(['id'], ['a'], 'name', 'value'));
// @ts-expect-error: only one side has it
left.join(right, 'a');
// @ts-expect-error: neither side has it
left.join(keyed, col('id').eq(col('kye')));
// @ts-expect-error: no such join
left.join(right, 'id', 'sideways');

// A DataFrame's methods.
rowsAre<{ id: bigint; qty: number }>()(t.select('id', 'qty'));
rowsAre<{ id: bigint; copy: bigint }>()(t.select(col('id')).withColumn('copy', 'id'));
const small = t.select('id', col('name'));
rowsAre<{ id: bigint; name: Text }>()(
  small.where(col('id').gt(1)).orderBy(f.desc('name')).limit(1).distinct().select('*'),
);
rowsAre<{ city: Text; qty: Text }>()(t.select('home.city', col('qty').cast('string')));
rowsAre<{ id: bigint; name: number | null }>()(small.withColumn('name', f.length('name')));
rowsAre<{ id: bigint; name: Text; a: boolean }>()(small.withColumns({ a: col('name').isNull() }));
rowsAre<{ key: bigint }>()(small.withColumnRenamed('id', 'key').drop('name'));
rowsAre<{ name: Text }>()(small.drop(col('id')));
rowsAre<{ id: bigint; name: Text }>()(small.union(small));
rowsAre<{ name: Text; count: bigint }>()(t.groupBy('name').count());
rowsAre<{ name: Text; total: Decimal | null; ids: bigint[] }>()(
  t.groupBy('name').agg(f.sum('price').as('total'), f.collect_list('id').as('ids')),
);

// Maps, structs and arrays.
xIs<{ id: bigint; n: Text; col3: number; zip: number | null }>()(
  t.select(f.struct('id', col('name').as('n'), lit(1), col('home').getField('zip')).as('x')),
);
xIs<Record<string, unknown>>()(t.select(f.struct('*').as('x')));
xIs<{ a: bigint }>()(t.select(f.named_struct('a', 'id').as('x')));
xIs<{ zip: number; id: bigint } | null>()(t.select(col('home').withField('id', col('id')).dropFields('city').as('x')));
xIs<Map<string, bigint>>()(t.select(f.map('a', 'id').as('x')));
xIs<Map<number, string>>()(t.select(f.map_from_entries(f.array(f.struct(lit(1), lit('a')))).as('x')));
xIs<Map<string, number | null> | null>()(t.select(f.map_from_entries('entries').as('x')));
xIs<Map<string, Text> | null>()(t.select(f.str_to_map('name').as('x')));
xIs<Map<string, Text> | null>()(t.select(f.map_from_arrays('tags', 'tags').as('x')));
xIs<Map<string, number | null> | null>()(t.select(f.map_concat('attrs', f.map('a', 'qty')).as('x')));
xIs<string[] | null>()(t.select(f.map_keys('attrs').as('x')));
xIs<{ key: string; value: number | null }[] | null>()(t.select(f.map_entries('attrs').as('x')));
xIs<number | null>()(t.select(f.element_at('attrs', 'a').as('x')));
xIs<Text>()(t.select(col('tags').getItem(0).as('x')));
xIs<Text[] | null>()(t.select(col('entries.key').as('x')));
xIs<Text[] | null>()(t.select(f.concat('tags', 'tags').as('x')));
xIs<Text>()(t.select(f.explode('tags').as('x')));
xIs<(number | null)[] | null>()(t.select(f.transform('tags', (tag) => f.length(tag)).as('x')));
xIs<Map<string, boolean> | null>()(t.select(f.transform_values('attrs', (_, value) => value.isNull()).as('x')));
xIs<{ a: number | null } | null>()(t.select(f.from_json('name', 'a int').as('x')));

// Scalars.
xIs<bigint>()(t.select(col('id').plus(1).as('x')));
xIs<bigint | number>()(t.select(col('id').plus(3_000_000_000).as('x')));
xIs<number | null>()(t.select(col('id').divide(2).as('x')));
xIs<Decimal | null>()(t.select(col('price').divide(2).as('x')));
xIs<Text>()(t.select(f.concat('name', f.substring('name', 1)).as('x')));
xIs<string>()(t.select(f.coalesce('name', lit('')).as('x')));
xIs<Text>()(t.select(f.when(col('qty').gt(1), 'many').as('x')));
xIs<Date | null>()(t.select(f.to_date('name').as('x')));
xIs<unknown>()(t.select(f.map_keys(f.expr('attrs')).as('x')));

// Users' functions and compiled stages.
const width = udf({ takes: ['string', 'bigint'], returns: 'int' }, (text, extra) => text.length + Number(extra + 1n));
session.udf.register('width', width);
xIs<number | null>()(t.select(width('name', 'id').as('x')));
compile('id bigint', { where: 'id > 1', select: [col('id').plus(1).as('x')] })
  .run([])
  .column('x') satisfies (bigint | null)[];
compile('id bigint', { where: col('id').gt(1) })
  .run([])
  .column('id') satisfies (bigint | null)[];
compile('id bigint', { select: ['id + 1 AS x'] })
  .run([])
  .column('x');
compile<{ x: bigint }>('id bigint', { select: ['id + 1 AS x'] })
  .run([])
  .column('x') satisfies bigint[];
compile(t.schema, { select: ['id'] })
  .run([])
  .column('id');

// Code that knows no types takes any frame, column and name.
export function untyped(frame: DataFrame, column: Column, names: string[], ddl: string): DataFrame {
  compile(ddl, { where: column, select: names }).run([]).column('any');
  return frame
    .select(...names)
    .withColumn(ddl, column)
    .where(column)
    .groupBy(...names)
    .agg(f.max(ddl))
    .drop(ddl);
}
untyped(t, f.when(col('id').gt(1), 1), [], '');

// @ts-expect-error: no such column
t.select('nmae');
// @ts-expect-error: no such column, deep in an expression
t.where(f.size(f.map_keys('atrs')).gt(1));
// @ts-expect-error: no such column, in a lambda
t.select(f.filter('tags', (tag) => tag.eq(col('nmae'))));
// @ts-expect-error: no such field
t.select('home.town');
// @ts-expect-error: not a map
t.select(f.map_keys('qty'));
// @ts-expect-error: not an array
t.withColumn('x', f.array_max('name'));
// @ts-expect-error: dropped before
small.drop('name').orderBy(f.desc('name'));
// @ts-expect-error: no such column in an aggregate
t.groupBy('name').agg(f.sum('cost'));
// @ts-expect-error: no such column in a compiled stage
compile('id bigint', { select: [col('di')] });
// @ts-expect-error: too few arguments
f.split('name');
// @ts-expect-error: a function with no declared types
session.udf.register('f', (n: number) => n);
// @ts-expect-error: it may be null
udf({ takes: ['string'], returns: 'int', takesNull: true }, (text) => text.length);

// Windows.
const byName = Window.partitionBy('name').orderBy(f.desc('qty'), col('id')).rowsBetween(Window.unboundedPreceding, 0);
xIs<number>()(t.withColumn('x', f.rank().over(byName)));
xIs<Text>()(
  t.select(
    f
      .lag('name')
      .over(Window.partitionBy(['id', 'qty']).orderBy('id'))
      .as('x'),
  ),
);
xIs<bigint>()(t.select(f.count('*').over().as('x')));
// @ts-expect-error There is no such column.
t.withColumn('x', f.rank().over(Window.orderBy('nothing')));
