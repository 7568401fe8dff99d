import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Call } from '../../catalyst/expression.ts';
import { box, js } from '../../codegen/toolkit.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import { arrayOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { addOverloads, aggregateOverload, defineOverloads } from '../define.ts';
import { any, orNull } from '../parameters.ts';
import { appendAll } from './lists.ts';

const suffix = (keepsNulls: boolean): string => (keepsNulls ? ' RESPECT NULLS' : '');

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
      finish: (list) => list,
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
      if (!isOrderable(value.type))
        throw mismatch('UNSUPPORTED_INPUT_TYPE', 'collect_set cannot compare maps. Collect their map_entries.');
      return { ...(call(list, value) as Call), distinct: true };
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

export const collectListWithNulls = addOverloads('$collect_list_with_nulls', listing(true));
export const collectSetWithNulls = addOverloads('$collect_set_with_nulls', gathering('$collect_list_with_nulls', true));
