import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { mismatch, ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { type Accumulator, box, js, type ValueCode } from '../../codegen/toolkit.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf, withoutNegativeZeros } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, aggregateOverload, defineOverloads } from '../define.ts';
import { any, foldable, many, optional, string } from '../parameters.ts';
import { inHashOrder } from './hash-order.ts';
import { bestFirst, checkOrderable, type Direction } from './ranking.ts';
import { checkOneKey, directionsIn, isDescending, misordered, refuseDistinct, withoutOrder } from './within-group.ts';

type Tally = Map<unknown, { readonly value: Value; count: number }>;

function emptyTally(): Tally {
  return new Map();
}

function countValue(tally: Tally, value: Value, count: number): Tally {
  const key = keyOf(value);
  const entry = tally.get(key);
  if (!entry) return tally.set(key, { value: withoutNegativeZeros(value), count });
  entry.count += count;
  return tally;
}

function mostFrequent(tally: Tally, prefers: Direction | undefined, { type }: CallContext): Value {
  const entries = [...tally.values()];
  const most = entries.reduce((greatest, { count }) => Math.max(greatest, count), 0);
  const tied = entries.filter(({ count }) => count === most).map(({ value }) => value);
  if (tied.length < 2) return tied[0] ?? null;
  if (prefers) return tied.reduce((best, value) => (bestFirst(prefers)(value, best) < 0 ? value : best));
  return inHashOrder(entries, type).find(({ count }) => count === most)?.value ?? null;
}

/** `preference` says which of equally frequent values a call wants. */
const counting = (preference: (args: readonly Expression[]) => Direction | undefined) =>
  ({
    returns: typeOfFirst,
    display([value], _, args) {
      const prefers = preference(args);
      // Spark names the column after the opposite order.
      return prefers ? `mode() WITHIN GROUP (ORDER BY ${value}${prefers === '<' ? ' DESC' : ''})` : `mode(${value})`;
    },
    reducer: (context): Reducer<Tally, readonly [Value, unknown]> => ({
      initial: emptyTally,
      update: (tally, [value]) => countValue(tally, value, 1),
      merge: (earlier, later) =>
        [...later.values()].reduce((tally, { value, count }) => countValue(tally, value, count), earlier),
      finish: (tally) => mostFrequent(tally, preference(context.args), context),
    }),
    emit: (): Accumulator<Tally, readonly [ValueCode, unknown]> => ({
      cells: [],
      hasObject: true,
      update: ([value], { code, object }) =>
        code.do(js`${countValue}(${object} ??= ${emptyTally}(), ${box(code, value)}, 1)`),
      state: (_, __, tally) => (tally as Tally | undefined) ?? emptyTally(),
    }),
  }) satisfies Partial<Overload>;

function checkChoice(choice: Expression, value: Value | undefined): void {
  const reason = 'Argument 2 of mode says whether the least of equally frequent values wins: write true or false.';
  if (value === undefined) throw new ScheeliteError('NON_FOLDABLE_ARGUMENT', reason);
  if (value === null) throw mismatch('UNEXPECTED_NULL', reason);
  if (choice.type.kind !== 'boolean') throw new ScheeliteError('UNEXPECTED_INPUT_TYPE', reason);
}

export const mode = defineOverloads(
  {
    name: 'mode',
    usage: "mode(value, 'least'?)",
    summary:
      'The most frequent value that is not null. Of equally frequent ones it is any, or with `least` the least. `mode() WITHIN GROUP (ORDER BY value)` takes the first in that order.',
    examples: {
      'SELECT mode(x) FROM VALUES (1), (7), (NULL), (7) AS t(x)': '7',
      'SELECT mode(x, true) FROM VALUES (7), (1) AS t(x)': '1',
      'SELECT mode() WITHIN GROUP (ORDER BY x DESC) FROM VALUES (7), (1) AS t(x)': '7',
    },
  },
  [
    aggregateOverload({
      ...counting(([, least]) => (constantOf(least) ? '<' : undefined)),
      takes: [any, optional(foldable(any))],
      coerce(args, analysis) {
        if (args.length > 1) checkChoice(args[1], analysis.fold(args[1]));
        refuseDistinct(analysis);
        return args;
      },
    }),
    withoutOrder(),
  ],
);

export const modeWithinGroup = addOverloads(
  '$mode',
  aggregateOverload({
    ...counting((args) => (isDescending(directionsIn(args)[0]) ? '>' : '<')),
    takes: [any, many(foldable(string))],
    coerce(args, analysis) {
      checkOneKey(args, analysis);
      if (args.length > 2) throw misordered('WRONG_NUM_ORDERINGS', 'With WITHIN GROUP, mode takes no argument.');
      checkOrderable(args[0], 'mode');
      return args;
    },
  }),
);
