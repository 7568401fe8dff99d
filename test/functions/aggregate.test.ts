import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SessionState } from '../../src/api/session-state.ts';
import { analyze } from '../../src/catalyst/analyzer/expressions.ts';
import { Grouping } from '../../src/catalyst/analyzer/grouping.ts';
import { Scope } from '../../src/catalyst/analyzer/scope.ts';
import { groupArguments, parameterAt } from '../../src/catalyst/definition.ts';
import { attributeOf, type Call, type Expression } from '../../src/catalyst/expression.ts';
import { parseDataType, parseExpression } from '../../src/catalyst/parser/index.ts';
import { referencesOf, walk } from '../../src/catalyst/traversal.ts';
import type { Value } from '../../src/columnar/values.ts';
import { sortAround } from '../../src/functions/aggregate/selection.ts';
import { families } from '../../src/functions/index.ts';
import { reducerOf } from '../../src/interpreter/reducers.ts';
import { cellsOf, run } from '../support/engines.ts';

const environment = new SessionState({}).environment();

const COLUMNS: Record<string, [type: string, values: fc.Arbitrary<Value>]> = {
  i: ['int', fc.integer({ min: -5, max: 5 })],
  l: ['bigint', fc.bigInt({ min: -(2n ** 55n), max: 2n ** 55n })],
  d: ['double', fc.integer({ min: -400, max: 400 }).map((n) => n / 4)],
  e: ['double', fc.integer({ min: -400, max: 400 }).map((n) => n / 8)],
  m: ['decimal(20,2)', fc.bigInt({ min: -(10n ** 19n), max: 10n ** 19n })],
  span: ['interval day to second', fc.bigInt({ min: -(10n ** 12n), max: 10n ** 12n })],
  s: ['string', fc.string({ maxLength: 2 })],
  n: ['int', fc.nat(3)],
  v: ['array<float>', fc.tuple(fc.nat(9), fc.nat(9))],
  b: ['boolean', fc.boolean()],
};

const CALLS = `count(s); count(DISTINCT i, b); count_if(b); sum(i); sum(l); sum(d); sum(m); sum(span); try_sum(l);
  avg(i); try_avg(m); avg(DISTINCT d); min(s); max(l); min_by(s, i); max_by(s, i); max_by(s, i, 2); first(s);
  first(s, true); last(s); last(s, true); any_value(i); bool_and(b); bool_or(b); bit_and(l); bit_or(i); bit_xor(l);
  collect_list(s); collect_set(i); median(m); var_pop(d); var_samp(d); stddev_pop(d); stddev_samp(d); corr(d, e);
  covar_pop(d, e); covar_samp(d, e); percentile(m, 0.3); percentile(d, 0.3, n); mode(s); mode(i, true);
  percentile_cont(0.2) WITHIN GROUP (ORDER BY d DESC); percentile_disc(0.7) WITHIN GROUP (ORDER BY span);
  listagg(s, '-'); listagg(s) WITHIN GROUP (ORDER BY i DESC); approx_count_distinct(l); percentile_approx(l, 0.4);
  histogram_numeric(i, 20); skewness(d); kurtosis(d); regr_count(d, e); regr_avgx(d, e); regr_avgy(d, e); regr_sxx(d, e);
  regr_syy(d, e); regr_sxy(d, e); regr_slope(d, e); regr_intercept(d, e); regr_r2(d, e); collect_union(v);
  vector_sum(v); vector_avg(v)`.split(/;\s+/);

function aggregatesIn(text: string): Call[] {
  const columns = Object.entries(COLUMNS).map(([name, [type]]) =>
    attributeOf({ name, type: parseDataType(type), nullable: true }),
  );
  const found: Call[] = [];
  walk(analyze(parseExpression(text), { environment, scope: new Scope(columns) }), (part) => {
    if (part.kind === 'call' && part.overload.role === 'aggregate') found.push(part);
    return true;
  });
  return found;
}

describe('partial states', () => {
  const row = fc.record(Object.fromEntries(Object.entries(COLUMNS).map(([name, [, of]]) => [name, fc.option(of)])));
  const rows = fc.array(row, { maxLength: 8 });

  test('every aggregate is tried', () => {
    const documented = Object.values(families.aggregate).filter(({ documentation }) => documentation);
    const untried = documented.filter(({ names }) => !CALLS.some((text) => text.startsWith(`${names[0]}(`)));
    expect(untried).toEqual([]);
  });

  function reducing(call: Call) {
    const setting = { options: environment.options, now: () => 0n };
    const reducer = reducerOf(call, setting);
    const columnsOf = (arg: Expression) => referencesOf(arg).map(({ name }) => name);
    // An argument that a rewrite has computed from columns is as good as the last of them.
    const argumentsOf = (values: Record<string, Value>) =>
      call.args.map((arg) => (arg.kind === 'literal' ? arg.value : values[columnsOf(arg).at(-1)]));
    const reduce = (part: Record<string, Value>[], start = reducer.initial()): unknown =>
      part
        .map(argumentsOf)
        .filter((args) => args.every((arg, i) => arg !== null || parameterAt(call.overload, i).takesNull))
        .reduce((state, args) => reducer.update(state, groupArguments(call.overload, args)), start);
    return { reducer, reduce };
  }

  test.each(CALLS)('%s merges cloned halves to the result of the whole', (text) => {
    for (const { reducer, reduce } of aggregatesIn(text).map(reducing)) {
      fc.assert(
        fc.property(rows, rows, (earlier, later) => {
          const merged = reducer.finish(
            reducer.merge(structuredClone(reduce(earlier)), structuredClone(reduce(later))),
          );
          const whole = reducer.finish(reduce([...earlier, ...later]));
          if (typeof whole === 'number') expect(merged).toBeCloseTo(whole, 6);
          else if (whole && text === 'vector_avg(v)') expect(merged).toEqual(whole.map((n) => expect.closeTo(n, 4)));
          else expect(merged).toEqual(whole);
        }),
        { numRuns: 60 },
      );
    }
  });

  test.each(CALLS)('%s spoils no state or result that is used again', (text) => {
    for (const { reducer, reduce } of aggregatesIn(text).map(reducing)) {
      fc.assert(
        fc.property(rows, rows, (first, more) => {
          const state = reduce(first);
          const before = structuredClone(state);
          const result = reducer.finish(state);
          const resultBefore = structuredClone(result);
          reduce(more, reducer.merge(reducer.merge(reducer.initial(), state), state));
          expect(state).toEqual(before);
          reduce(more, state);
          expect(result).toEqual(resultBefore);
        }),
        { numRuns: 15 },
      );
    }
  });

  test('merged digests keep percentile_approx within its error', () => {
    const [count, parts, accuracy] = [240_000, 4, 200];
    const reducer = reducerOf(aggregatesIn(`percentile_approx(i, array(0.1, 0.5, 0.93), ${accuracy})`)[0], {
      options: environment.options,
      now: () => 0n,
    });
    const states = Array.from({ length: parts }, () => reducer.initial());
    for (let i = 0; i < count; i++) reducer.update(states[Math.floor((i * parts) / count)], [(i * 7919) % count]);
    const found = reducer.finish(states.reduce((merged, state) => reducer.merge(merged, state)));
    for (const [i, fraction] of [0.1, 0.5, 0.93].entries())
      expect(Math.abs(found[i] / count - fraction)).toBeLessThanOrEqual(1 / accuracy);
  });

  test('a worker can find the overload of a keyed sum by its name', () => {
    const [call] = aggregatesIn('sum(m)');
    const grouping = new Grouping(referencesOf(call), call.args, environment);
    grouping.rewrite(call, undefined);
    const [{ expression }] = grouping.plan({ kind: 'scan', source: undefined, output: [] }).aggregates;
    expect(expression.overload).not.toBe(call.overload);
    expect(environment.registry.overloadsOf(expression.function)).toContain(expression.overload);
  });

  test('an overflow in either half, or between them, makes try_sum null', () => {
    const reducer = reducerOf(aggregatesIn('try_sum(l)')[0], { options: environment.options, now: () => 0n });
    const of = (...values: bigint[]) => values.reduce((state, n) => reducer.update(state, [n]), reducer.initial());
    const large = 2n ** 62n;
    expect(reducer.finish(reducer.merge(of(large, large), of(-large)))).toBeNull();
    expect(reducer.finish(reducer.merge(of(-large), of(large, large)))).toBeNull();
    expect(reducer.finish(reducer.merge(of(large), of(large)))).toBeNull();
  });
});

test('sortAround puts the middle values in their places', () => {
  const values = fc.oneof(
    fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 1, maxLength: 400, size: 'max' }),
    fc.array(fc.double(), { minLength: 1, maxLength: 400, size: 'max' }),
  );
  fc.assert(
    fc.property(values, (given) => {
      const [first, last] = [(given.length - 1) >> 1, given.length >> 1];
      const middle = (numbers: Float64Array) => [numbers[first] + 0, numbers[last] + 0];
      const numbers = new Float64Array(given);
      sortAround(numbers, first, last);
      expect(middle(numbers)).toEqual(middle(new Float64Array(given).sort()));
    }),
  );
});

test("groups' kept strings grow without touching their neighbours", async () => {
  const text = 'repeat(char(97 + id % 26), CAST(id * 7 % 41 * (id DIV 500) AS INT))';
  const { rows } = await run(
    `SELECT id % 97, min(s), max(s), last(s), max_by(s, length(s)) FROM (SELECT id, ${text} AS s FROM range(5000)) GROUP BY 1`,
  );
  expect(rows).toHaveLength(97);
});

test('hundreds of aggregates fit in one query', async () => {
  const list = Array.from({ length: 60 }, (_, i) => `sum(id + ${i}), max(string(id + ${i})), var_pop(id * ${i})`);
  for (const keys of ['', 'GROUP BY id < 9'])
    expect(await cellsOf(`SELECT ${list} FROM range(4) ${keys}`)).toEqual(['6']);
});

test('a key can be a chain of thousands of operators', async () => {
  const chain = Array(3000).fill('id').join(' + ');
  expect(await cellsOf(`SELECT ${chain} FROM range(2) GROUP BY ${chain}`)).toEqual(['0', '3000']);
});

test('collect_set keeps the order in which values first appear', async () => {
  expect(await cellsOf('collect_set(x) FROM VALUES (9), (1), (9), (5) AS t(x)')).toEqual(['[9, 1, 5]']);
});

test("an aggregate of a lambda's variable is refused", async () => {
  expect(await cellsOf('transform(array(1), x -> sum(x))')).toBe('INVALID_LAMBDA_FUNCTION_CALL.VARIABLE_IN_AGGREGATE');
});

test('ORDER BY can add an aggregate after HAVING, which Spark cannot resolve', async () => {
  const from = 'FROM VALUES (1, 5), (2, 3), (3, 0) AS t(a, b)';
  expect(await cellsOf(`a ${from} GROUP BY a HAVING sum(b) > 0 ORDER BY min(b)`)).toEqual(['2', '1']);
});
