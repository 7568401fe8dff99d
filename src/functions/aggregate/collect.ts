import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Call, Expression } from '../../catalyst/expression.ts';
import { box, js } from '../../codegen/toolkit.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import { arrayOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf, withoutNegativeZeros } from '../../interpreter/ordering.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { addOverloads, aggregateOverload, defineOverloads } from '../define.ts';
import { any, array, exactly, orNull } from '../parameters.ts';
import { appendAll } from './lists.ts';

const suffix = (keepsNulls: boolean): string => (keepsNulls ? ' RESPECT NULLS' : '');

function checkComparable({ type }: Expression, name: string): void {
  if (!isOrderable(type))
    throw mismatch('UNSUPPORTED_INPUT_TYPE', `${name} cannot compare maps. Collect their map_entries.`);
}

const listing = (keepsNulls: boolean): Overload =>
  aggregateOverload({
    takes: [keepsNulls ? orNull(any) : any],
    returns: ([{ type }]) => arrayOf(type, keepsNulls),
    nullable: false,
    display: ([value]) => `collect_list(${value})${suffix(keepsNulls)}`,
    reducer: (): Reducer<Value[], readonly [Value]> => ({
      initial: () => [],
      update: (list, values) => appendAll(list, values),
      merge: appendAll,
      finish: (list) => list.slice(),
    }),
    emit: () => ({
      cells: [],
      hasObject: true,
      update: ([value], { code, object }) => code.do(js`(${object} ??= []).push(${box(code, value)})`),
      state: (_, __, list) => (list as Value[] | undefined) ?? [],
    }),
  });

/** The list of the DISTINCT values, which generated code finds without boxing the others. */
const gathering = (list: string, keepsNulls: boolean): Overload =>
  aggregateOverload({
    takes: [any],
    display: ([value]) => `collect_set(${value})${suffix(keepsNulls)}`,
    rewrite([value], { call }) {
      checkComparable(value, 'collect_set');
      return { ...(call(list, value) as Call), distinct: true };
    },
  });

type Elements = Map<unknown, Value>;

const uniting = (keepsNulls: boolean): Overload =>
  aggregateOverload({
    takes: [exactly(array)],
    returns([value]) {
      checkComparable(value, 'collect_union');
      return arrayOf(arrayTypeOf(value).element, keepsNulls);
    },
    nullable: false,
    display: ([value]) => `collect_union(${value})${suffix(keepsNulls)}`,
    reducer(): Reducer<Elements, readonly [readonly Value[]]> {
      const add = (seen: Elements, elements: Iterable<Value>): Elements => {
        for (const element of elements)
          if (keepsNulls || element !== null) seen.set(keyOf(element), withoutNegativeZeros(element));
        return seen;
      };
      return {
        initial: () => new Map(),
        update: (seen, [elements]) => add(seen, elements),
        merge: (earlier, later) => add(earlier, later.values()),
        finish: (seen) => [...seen.values()],
      };
    },
  });

export const collectList = defineOverloads(
  {
    name: 'collect_list',
    aliases: ['array_agg'],
    usage: 'collect_list(value)',
    summary: 'An array of the values that are not null, in the order of their rows.',
    examples: {
      'SELECT collect_list(x) FROM VALUES (2), (NULL), (1), (2) AS t(x)': '[2, 1, 2]',
      "SELECT array_agg(x) FROM VALUES ('a'), ('b') AS t(x)": '[a, b]',
    },
  },
  [listing(false)],
);

export const collectSet = defineOverloads(
  {
    name: 'collect_set',
    usage: 'collect_set(value)',
    summary: 'An array of the different values that are not null, in the order they first appear.',
    examples: { 'SELECT collect_set(x) FROM VALUES (1), (NULL), (2), (1) AS t(x)': '[1, 2]' },
  },
  [gathering('collect_list', false)],
);

export const collectUnion = defineOverloads(
  {
    name: 'collect_union',
    usage: 'collect_union(array)',
    summary: 'An array of the different elements of the arrays that are not null, in the order they first appear.',
    examples: { 'SELECT collect_union(x) FROM VALUES (array(1, 2)), (array(2, NULL, 3)) AS t(x)': '[1, 2, 3]' },
  },
  [uniting(false)],
);

export const collectUnionWithNulls = addOverloads('$collect_union_with_nulls', uniting(true));
export const collectListWithNulls = addOverloads('$collect_list_with_nulls', listing(true));
export const collectSetWithNulls = addOverloads('$collect_set_with_nulls', gathering('$collect_list_with_nulls', true));
