import { expect, test } from 'vitest';
import * as f from '../../src/api/dsl/functions/index.ts';
import { parseExpression } from '../../src/catalyst/parser/index.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { Column, Session } from '../../src/index.ts';
import { cells, people } from './support.ts';

const { col, lit } = f;
const wrappers = { ...f };
const frame = people(new Session({ engine: 'interpreted' }));
const [id, name, home] = [col('id'), col('name'), col('home')];

const SAME_AS_SQL = {
  'id + 1 - 3': id.plus(1).minus(3),
  'id * 5 / 2': id.multiply(5).divide(2),
  'id % 2': id.mod(2),
  '((id & 2) | 4) ^ 7': id.bitwiseAND(2).bitwiseOR(4).bitwiseXOR(7),
  'array(id = 2, id = 3, id <> 2, id < 2, id <= 2, id > 2, id >= 2)': f.array(
    id.equalTo(2),
    id.eq(3),
    id.notEqual(2),
    id.lt(2),
    id.leq(2),
    id.gt(2),
    id.geq(2),
  ),
  'name <=> NULL': name.eqNullSafe(null),
  'NOT (id = 1 OR id = 3 AND name IS NULL)': id.eq(1).or(id.eq(3).and(name.isNull())).not(),
  'array(name IS NOT NULL, isnan(id))': f.array(name.isNotNull(), id.isNaN()),
  'id BETWEEN 2 AND 3': id.between(2, 3),
  "name IN ('Bo', 'id')": name.isin('Bo', 'id'),
  'id IN (1, 3)': id.isin([1, 3]),
  "array(name LIKE 'a%', name ILIKE 'a%', name RLIKE 'o$')": f.array(
    name.like('a%'),
    name.ilike('a%'),
    name.rlike('o$'),
  ),
  "array(contains(name, 'd'), startswith(name, 'B'), endswith(name, 'a'))": f.array(
    name.contains('d'),
    name.startsWith('B'),
    name.endsWith('a'),
  ),
  'substring(name, 2, 1)': name.substr(2, 1),
  'CAST(id AS decimal(4,1))': id.cast('decimal(4,1)'),
  'try_cast(name AS int)': name.try_cast('int'),
  'home.city': home.getField('city'),
  "attrs['y']": col('attrs').getItem('y'),
  'array(id, 7)[1]': f.array('id', 7).getItem(1),
  "if(home IS NULL, NULL, named_struct('zip', id, 'n', 'x'))": home
    .withField('zip', id)
    .withField('n', 'x')
    .dropFields('city'),
  "CASE WHEN id = 1 THEN 'name' WHEN id = 2 THEN name END": f.when(id.eq(1), 'name').when(id.eq(2), name),
  'CASE WHEN id = 1 THEN 0 ELSE id END': f.when(id.eq(1), 0).otherwise(id),
  "map('name', name)": f.map('name', 'name'),
  "named_struct('name', id)": f.named_struct('name', 'id'),
  'struct(home.*)': f.struct('home.*'),
  "array(trim(BOTH 'Aa' FROM name), ltrim('Aa', name), rtrim('Aa', name), trim(name))": f.array(
    f.trim('name', 'Aa'),
    f.ltrim('name', 'Aa'),
    f.rtrim('name', 'Aa'),
    f.trim('name'),
  ),
  'upper(name)': f.call_function('UPPER', 'name'),
  'id + 2': f.expr('id + 1').plus(1),
  "format_string('%s:%d', name, id)": f.format_string('%s:%d', 'name', 'id'),
  "to_json(home, map('ignoreNullFields', 'false'))": f.to_json('home', { ignoreNullFields: false }),
  "from_json('{a: 1}', 'a int', map('allowUnquotedFieldNames', 'true'))": f.from_json(lit('{a: 1}'), 'a int', {
    allowUnquotedFieldNames: true,
  }),
  'transform(tags, (x, i) -> transform(tags, y -> concat(x, y, i, id)))': f.transform('tags', (x, i) =>
    f.transform('tags', (y) => f.concat(x, y, i, 'id')),
  ),
  "filter(tags, x -> x > 'a')": f.filter('tags', (x) => x.gt('a')),
  "array(exists(tags, x -> x > 'a'), forall(tags, x -> x > 'a'))": f.array(
    f.exists('tags', (x) => x.gt('a')),
    f.forall('tags', (x) => x.gt('a')),
  ),
  "map_filter(attrs, (k, v) -> k = 'y')": f.map_filter('attrs', (key) => key.eq('y')),
  'transform_keys(attrs, (k, v) -> upper(k))': f.transform_keys('attrs', (key) => f.upper(key)),
  'transform_values(attrs, (k, v) -> 0)': f.transform_values('attrs', () => 0),
  'array_sort(tags, (a, b) -> ascii(b) - ascii(a))': f.array_sort('tags', (a, b) => f.ascii(b).minus(f.ascii(a))),
  'array_sort(tags)': f.array_sort('tags'),
  'aggregate(tags, 0, (n, x) -> n + 1, n -> n * 2)': f.aggregate(
    'tags',
    0,
    (n) => n.plus(1),
    (n) => n.multiply(2),
  ),
  "reduce(tags, '', (s, x) -> concat(x, s))": f.reduce('tags', lit(''), (s, x) => f.concat(x, s)),
  'zip_with(tags, array(id), (a, b) -> b)': f.zip_with('tags', f.array('id'), (_, b) => b),
  'map_zip_with(attrs, attrs, (k, a, b) -> a + b)': f.map_zip_with('attrs', 'attrs', (_, a, b) => a.plus(b)),
};

async function answerOf(column) {
  const result = frame.select(column);
  return { types: result.dtypes.map(([, type]) => type), rows: await cells(result) };
}

test.each(Object.entries(SAME_AS_SQL))('the DSL can write %s', async (sql, column) => {
  expect(await answerOf(column)).toEqual(await answerOf(f.expr(sql)));
});

test('each ordering puts the nulls where it says', async () => {
  const ids = async (method) => (await cells(frame.orderBy(name[method]()).select('id'))).join('');
  const expected = {
    asc: '312',
    asc_nulls_first: '312',
    asc_nulls_last: '123',
    desc: '213',
    desc_nulls_first: '321',
    desc_nulls_last: '213',
  };
  for (const [method, order] of Object.entries(expected)) expect(await ids(method), method).toBe(order);
});

test('each function has a wrapper that passes its arguments on', async () => {
  const unwrapped = ['and', 'between', 'cast', 'div', 'in', 'or', 'percentile_cont', 'percentile_disc'];
  const named = builtinFunctions.definitions.flatMap(({ names, documentation }) => (documentation ? names : []));
  expect(named.filter((each) => /^\w/.test(each) && !(each in f)).sort()).toEqual(unwrapped);

  const testedAbove = /^(when|[lr]?trim)$/;
  let compared = 0;
  for (const { names, documentation, overloads } of builtinFunctions.definitions) {
    if (overloads.some(({ varies, takes }) => varies || takes.some(({ lambda }) => lambda))) continue;
    for (const sql of Object.keys(documentation?.examples ?? {}).filter((each) => !/^(SELECT|WITH)\b/.test(each))) {
      const call = parseExpression(sql);
      if (call.kind !== 'call' || !names.includes(call.name) || testedAbove.test(call.name)) continue;
      for (const each of names.filter((each) => each in f)) {
        const column = wrappers[each](...call.args.map((arg) => new Column(arg)));
        expect(await answerOf(column), `${each} for ${sql}`).toEqual(
          await answerOf(new Column({ ...call, name: each })),
        );
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(250);
});
