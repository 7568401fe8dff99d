import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { and, not, TRUE } from '../../codegen/toolkit.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { any, boolean, exactly, optional, orNull } from '../parameters.ts';
import { keptValue } from './kept-value.ts';
import { withoutDistinct } from './repeats.ts';

const ignoresNulls = (args: readonly Expression[]): boolean => constantOf(args[1]) === true;

function picking(end: 'first' | 'last'): Overload {
  // Undefined until a row is picked.
  const pick = (earlier: Value | undefined, later: Value | undefined): Value | undefined =>
    later === undefined || (end === 'first' && earlier !== undefined) ? earlier : later;
  return aggregateOverload({
    takes: [orNull(any), optional(exactly(boolean))],
    coerce(args, { name }) {
      if (args.length === 1 || typeof constantOf(args[1]) === 'boolean') return args;
      throw mismatch('NON_FOLDABLE_INPUT', `Argument 2 of ${name} says whether to skip nulls: write true or false.`);
    },
    returns: typeOfFirst,
    display: ([value], name) => `${name}(${value})`,
    simplify: withoutDistinct,
    reducer: ({ args }): Reducer<Value | undefined, readonly [Value, unknown]> => ({
      initial: () => undefined,
      update: (picked, [value]) => (value === null && ignoresNulls(args) ? picked : pick(picked, value)),
      merge: pick,
      finish: (picked) => picked ?? null,
    }),
    emit({ type, args }) {
      const picked = keptValue(type);
      return {
        cells: picked.cells,
        clear: picked.clear,
        update([value], { code, cells }) {
          const counts = ignoresNulls(args) ? not(value.isNull) : TRUE;
          code.if(and(counts, end === 'first' ? picked.isEmpty(cells) : TRUE), () => picked.write(code, cells, value));
        },
        state: picked.plain,
      };
    },
  });
}

export const first = defineOverloads(
  {
    name: 'first',
    aliases: ['first_value'],
    usage: 'first(value, ignoreNulls?)',
    summary: "The value in the group's first row, or the first that is not null.",
    examples: {
      'SELECT first(x) FROM VALUES (NULL), (5), (7) AS t(x)': null,
      'SELECT first_value(x, true) FROM VALUES (NULL), (5), (7) AS t(x)': '5',
    },
  },
  [picking('first')],
);

export const last = defineOverloads(
  {
    name: 'last',
    aliases: ['last_value'],
    usage: 'last(value, ignoreNulls?)',
    summary: "The value in the group's last row, or the last that is not null.",
    examples: {
      'SELECT last(x) FROM VALUES (5), (7) AS t(x)': '7',
      'SELECT last_value(x) IGNORE NULLS FROM VALUES (5), (7), (NULL) AS t(x)': '7',
    },
  },
  [picking('last')],
);

export const anyValue = defineOverloads(
  {
    name: 'any_value',
    usage: 'any_value(value, ignoreNulls?)',
    summary: 'The value in some row of the group, for a column that is the same in all of them.',
    examples: { 'SELECT any_value(x) FROM VALUES (5), (5) AS t(x)': '5' },
  },
  [picking('first')],
);
