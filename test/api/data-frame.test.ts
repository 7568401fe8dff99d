import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import * as f from '../../src/api/dsl/functions/index.ts';
import { lenientMaps, Session } from '../../src/index.ts';
import { cells, ENGINES, errorOf, people } from './support.ts';

const { col, lit } = f;

describe.each(ENGINES)('with the engine %s', (engine) => {
  const session = new Session({ engine });
  const frame = people(session);

  test('selects, filters and reshapes', async () => {
    expect(await frame.where(col('id').lt(2)).select('id', 'home.*', frame.col('home.city').as('c')).collect()).toEqual(
      [{ id: 1, city: 'Oslo', zip: 150, c: 'Oslo' }],
    );
    expect(await cells(frame.filter('id > 1').selectExpr('id * 2 AS x', "attrs['y']"))).toEqual([
      [4, null],
      [6, null],
    ]);
    expect(await cells(frame.select('name').where(col('id').eq(2)))).toEqual([['Bo']]);
    const reshaped = frame
      .withColumn('NAME', f.upper('name'))
      .withColumns({ n: f.size('tags'), id: col('id').plus(10), old: 'id' })
      .drop('tags', col('attrs'), 'HOME', 'absent')
      .withColumnRenamed('n', 'a.b');
    expect(reshaped.columns).toEqual(['id', 'NAME', 'a.b', 'old']);
    expect(await reshaped.toDF('a', 'b', 'c', 'd').first()).toEqual({ a: 11, b: 'ADA', c: 2, d: 1 });
    expect(await cells(reshaped.select('`a.b`'))).toEqual([[2], [0], [null]]);
  });

  test('groups, orders, limits and unites', async () => {
    const twice = frame.union(frame.limit(2));
    expect(await cells(twice.groupBy('id').count().orderBy('count', f.desc('id')))).toEqual([
      [3, 1n],
      [2, 2n],
      [1, 2n],
    ]);
    const byParity = twice
      .groupBy(col('id').mod(2).as('odd'))
      .agg(f.sum('id').as('sum'), f.count_distinct('id').as('n'));
    expect(await byParity.sort(f.asc('odd')).collect()).toEqual([
      { odd: 0, sum: 4n, n: 1n },
      { odd: 1, sum: 5n, n: 2n },
    ]);
    expect(await cells(twice.agg(f.count('*'), f.sum_distinct('id')))).toEqual([[5n, 6n]]);
    expect(await cells(twice.select('id').distinct().offset(1).limit(1))).toEqual([[2]]);
    expect(await twice.count()).toBe(5);
    expect(await frame.where('false').first()).toBeUndefined();
  });

  test('generates rows', async () => {
    expect(await cells(frame.withColumn('tag', f.explode_outer('tags')).select('id', 'tag'))).toEqual([
      [1, 'a'],
      [1, 'b'],
      [2, null],
      [3, null],
    ]);
    expect(await frame.select(f.explode('attrs').alias(['k', 'v'])).take(1)).toEqual([{ k: 'x', v: 1 }]);
  });

  test('builds structs and maps', async () => {
    const person = f.struct(col('id'), col('name')).alias('person');
    const one = f.map_from_entries(f.array(f.struct(lit(1), lit('a')))).alias('one');
    expect(await frame.select(person, one).first()).toEqual({
      person: { id: 1, name: 'Ada' },
      one: new Map([[1, 'a']]),
    });
  });

  const entries = (options, ...values) =>
    new Session({ engine, ...options }).fromColumns({ e: [values] }, 'e array<struct<k:string,v:int>>');
  const built = async (...args) =>
    (
      await entries(...args)
        .select(f.map_from_entries('e').as('m'))
        .first()
    ).m;

  test('follows each map option', async () => {
    const repeated = [
      ['a', 1],
      ['b', 2],
      ['a', 3],
    ];
    expect((await errorOf(() => built({}, ...repeated))).condition).toBe('DUPLICATED_MAP_KEY');
    expect([...(await built({ mapKeyDedupPolicy: 'LAST_WIN' }, ...repeated))]).toEqual([
      ['a', 3],
      ['b', 2],
    ]);
    expect(await built({}, ['a', 1], null)).toBeNull();
    expect([...(await built({ nullMapEntry: 'SKIP' }, ['a', 1], null))]).toEqual([['a', 1]]);
    expect((await errorOf(() => built({}, [null, 1]))).condition).toBe('NULL_MAP_KEY');
    expect([...(await built({ nullMapKey: 'KEEP' }, [null, 1]))]).toEqual([[null, 1]]);
    expect([...(await built(lenientMaps, [null, 1], null, [null, 2]))]).toEqual([[null, 2]]);
    const unwritable = entries(lenientMaps, [null, 1]).select(f.map_from_entries('e'));
    expect((await errorOf(() => unwritable.toArrow())).condition).toBe('NULL_MAP_KEY');

    const lookUp = (options) => cells(entries(options, ['a', 1]).select(f.element_at(f.map_from_entries('e'), 'z')));
    expect(await lookUp({})).toEqual([[null]]);
    expect(await lookUp({ missingMapKey: 'EXCEPTION', ansi: false })).toEqual([[null]]);
    expect((await errorOf(() => lookUp({ missingMapKey: 'EXCEPTION' }))).condition).toBe('MAP_KEY_DOES_NOT_EXIST');
  });

  test('stops the scan at a limit', async () => {
    const endless = session.range(2n ** 60n).where('id % 7 = 3');
    expect(await cells(endless.limit(2))).toEqual([[3n], [10n]]);
    expect(await endless.union(endless).offset(1).take(1)).toEqual([{ id: 10n }]);
    expect(await cells(session.range(9).selectExpr('4 / (2 - id)').limit(2))).toEqual([[2], [4]]);
  });
});

describe('where and orderBy', () => {
  const session = new Session({ engine: 'verify' });
  const frame = session.fromColumns({ k: [1, 1, 2, 3, 3, 3], x: [5, 1, 3, 9, 0, 2] });
  const highest = frame.groupBy('k').agg(f.max('x'));
  const keysOf = async (query) => (await cells(query)).map(([key]) => key);
  const conditionOf = async (step) => (await errorOf(step)).condition;

  test('use the aggregates of a grouping, and add others', async () => {
    expect(await keysOf(highest.orderBy(f.max('x')))).toEqual([2, 1, 3]);
    expect(await keysOf(highest.orderBy(f.min('x')))).toEqual([3, 1, 2]);
    expect(await keysOf(highest.where(f.max('x').gt(3)).orderBy(f.desc(f.count('*'))))).toEqual([3, 1]);
    expect(await highest.where('min(x) + k = 2').collect()).toEqual([{ k: 1, 'max(x)': 5 }]);
    expect(await cells(frame.agg(f.max('x')).where('count(DISTINCT k) = 3'))).toEqual([[9]]);
    frame.createOrReplaceTempView('t');
    expect(await keysOf(session.sql('SELECT max(x) FROM t GROUP BY k').orderBy(f.desc('k')))).toEqual([9, 3, 5]);
  });

  test('compute an aggregate once, and only for the query that adds it', () => {
    expect(highest.orderBy(f.max('x'), f.min('x')).explain()).toContain('aggregate [max(x), min(x)] by [k]');
    expect(highest.orderBy('k').explain()).toContain('aggregate [max(x)] by [k]');
  });

  test('use a key as it was written', async () => {
    const sum = col('k').plus(col('x'));
    expect(await keysOf(frame.groupBy('k', sum).count().orderBy(sum.desc()).limit(2))).toEqual([3, 1]);
    expect(await cells(frame.groupBy(col('k').as('key')).count().where('k = 3'))).toEqual([[3, 3n]]);
  });

  test('refuse what a group has many of, and aggregates after another step', async () => {
    for (const step of [
      () => highest.orderBy('x'),
      () => highest.where('x > 1'),
      () => highest.limit(1).orderBy(f.max('x')),
      () => highest.orderBy('k').where('max(x) > 1'),
      () => highest.withColumn('y', lit(1)).orderBy(f.max('x')),
    ])
      expect(await conditionOf(step)).toBe('UNRESOLVED_COLUMN.WITH_SUGGESTION');
    expect((await errorOf(() => frame.groupBy('k').count().where('max(count) > 1'))).reason).toMatch('before grouping');
    expect(await conditionOf(() => frame.where('max(x) > 1'))).toBe('INVALID_WHERE_CONDITION');
  });

  test('can name a column that was dropped or renamed', async () => {
    expect(await cells(frame.drop('x').where('x = 9'))).toEqual([[3]]);
    expect(await frame.withColumnRenamed('x', 'y').orderBy('x').first()).toEqual({ k: 3, y: 0 });
    expect(await cells(frame.toDF('x', 'y').where('x = 2 AND k = 2'))).toEqual([[2, 3]]);
  });
});

test('call_function cannot reach what only syntax may call', async () => {
  const error = await errorOf(() => people().select(f.call_function('$$field', 'home', lit(7))));
  expect(error.condition).toBe('UNRESOLVED_ROUTINE');
});

test('distinct over no columns gives a row only if there is one', async () => {
  expect(await people().select().distinct().count()).toBe(1);
  expect(await people().where('false').select().distinct().count()).toBe(0);
});

describe('schemas', () => {
  const frame = people()
    .withColumn('kg', col('id').alias('kg'))
    .select('id', 'name', 'attrs', col('id').alias('kg', { unit: 'kg' }));
  const fieldOf = (column, from = frame) => from.select(column).schema.fields[0];
  const described = ({ name, nullable, metadata }) => [name, nullable, metadata];

  test('a struct is never null, and its fields keep their nullability and metadata', () => {
    const field = fieldOf(f.struct('id', 'name', 'kg', col('kg').plus(1), col('name').as('n', { a: 'b' })));
    expect(field.nullable).toBe(false);
    expect(field.type.fields.map(described)).toEqual([
      ['id', false, {}],
      ['name', true, {}],
      ['kg', false, { unit: 'kg' }],
      ['col4', false, {}],
      ['n', true, { a: 'b' }],
    ]);
  });

  test('metadata follows a column through aliases and fields', () => {
    const nested = frame.select(f.named_struct('w', 'kg').as('s'));
    expect(described(fieldOf(col('s.w'), nested))).toEqual(['w', false, { unit: 'kg' }]);
    expect(fieldOf(f.struct(col('s').getField('w')), nested).type.fields.map(described)).toEqual([
      ['w', false, { unit: 'kg' }],
    ]);
    expect(fieldOf(col('kg').as('weight')).metadata).toEqual({ unit: 'kg' });
    expect(fieldOf(col('kg').as('weight', {})).metadata).toEqual({});
  });

  test('a map says whether it, or a value in it, can be null', () => {
    const nulls = (column) => [fieldOf(column).nullable, fieldOf(column).type.valueContainsNull];
    expect(nulls(f.map('a', 'id'))).toEqual([false, false]);
    expect(nulls(f.map('a', 'name'))).toEqual([false, true]);
    expect(nulls(f.map_concat(f.map('a', 'id'), 'attrs'))).toEqual([true, true]);
    expect(nulls(f.map_from_entries(f.array(f.struct('name', 'id'))))).toEqual([false, false]);
    expect(nulls(f.str_to_map('name'))).toEqual([true, true]);
  });
});

describe('printing', () => {
  const recorded = JSON.parse(readFileSync(new URL('../answers/show.json', import.meta.url), 'utf8'));

  test.each(recorded)('is as in Spark for $sql', async ({ sql, rows, truncate, table, schema }) => {
    const frame = new Session().sql(sql);
    expect(await frame.showString(rows, truncate)).toBe(table);
    expect(frame.schemaString()).toBe(schema);
  });

  test('goes to the console', async () => {
    const frame = new Session().range(21);
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await frame.show();
    frame.printSchema();
    const printed = log.mock.calls.flat();
    log.mockRestore();
    expect(printed).toEqual([await frame.showString(20, true), frame.schemaString()]);
    expect(printed[0]).toMatch(/19\|\n\+-+\+\nonly showing top 20 rows$/);
    expect(await frame.showString(Number.POSITIVE_INFINITY, false)).toMatch(/\|20 \|\n\+-+\+\n$/);
    expect(inspect(frame)).toBe('DataFrame[id: bigint]');
  });

  test('explain shows the plan, and the source on request', () => {
    const frame = people().where('id > 1').select(f.upper('name'));
    expect(frame.explain()).toMatch(/Stage 1 \(compiled\).*Scan rows \[id, name\]/s);
    expect(frame.explain('codegen')).toContain('generated code');
  });
});

describe('a session', () => {
  test('binds parameters as values, never as text', async () => {
    const session = new Session();
    people(session).createOrReplaceTempView('People');
    const text = "x' OR 1 = 1 --";
    const query = 'SELECT :text, :list[1], :column FROM people WHERE id >= :min AND name <> :text LIMIT :n';
    expect(await cells(session.sql(query, { text, list: [7n, 8n], column: col('id'), min: 2, n: 1 }))).toEqual([
      [text, 8n, 2],
    ]);
  });

  test('keeps views until they are replaced or dropped', async () => {
    const session = new Session();
    session.range(2).createOrReplaceTempView('t');
    const before = session.table('T');
    session.range(10, 0, -3).createOrReplaceTempView('T');
    expect([await before.count(), await cells(session.table('t'))]).toEqual([2, [[10n], [7n], [4n], [1n]]]);
    expect([session.catalog.dropTempView('t'), session.catalog.dropTempView('t')]).toEqual([true, false]);
    expect((await errorOf(() => session.table('t'))).condition).toBe('TABLE_OR_VIEW_NOT_FOUND');
  });

  test('reads and prints times in its zone', async () => {
    const frame = new Session({ timeZone: 'Asia/Kolkata' }).fromRows([['2024-01-01 05:30:00']], 't timestamp');
    expect(await cells(frame.select('t', f.hour('t')))).toEqual([[new Date('2024-01-01T00:00Z'), 5]]);
  });
});

describe('an AbortSignal', () => {
  const endless = new Session().range(2n ** 60n).where('id < 0');
  const actions = {
    collect: (options) => endless.collect(options),
    take: (options) => endless.take(1, options),
    first: (options) => endless.orderBy('id').first(options),
    count: (options) => endless.count(options),
    toArrow: (options) => endless.agg(f.max('id')).toArrow(options),
    show: (options) => endless.show(1, true, options),
    batches: (options) => endless.batches(options).next(),
    write: (options) => endless.write.csv(options),
  };

  test.each(Object.keys(actions))('stops %s', async (name) => {
    await expect(actions[name]({ signal: AbortSignal.abort('before') })).rejects.toBe('before');
    await expect(actions[name]({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
