// For the aggregates that take numbers, dates and intervals alike, and compute with them as doubles.
import type { CallContext, Reducer } from '../../catalyst/definition.ts';
import {
  type Accumulator,
  areNumbers,
  type Code,
  choose,
  constant,
  js,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { isDatetime, isInterval, isNumeric } from '../../columnar/type-traits.ts';
import { BIGINT, type DataType, DOUBLE, INT } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { POWERS_OF_TEN } from '../../text/numbers/exact-doubles.ts';
import { numberConverter } from '../conversion/numbers.ts';
import { nearestDouble, scaleOf } from '../math/decimals.ts';
import { family, type Takes } from '../parameters.ts';

export const quantity: Takes<number | bigint, ScalarCode> = family(
  'a number, a date, a timestamp or an interval',
  (type) => isNumeric(type) || isDatetime(type) || isInterval(type),
  () => [DOUBLE],
);

export const toDouble = (value: number | bigint, type: DataType): number =>
  type.kind === 'decimal' ? nearestDouble(value as bigint, type.scale) : Number(value);

export function emitToDouble(value: ScalarCode): Code {
  if (!isWide(value.type)) return value.code;
  const scale = scaleOf(value.type);
  const slowly = scale === 0 ? js`Number(${value})` : js`${nearestDouble}(${value}, ${scale})`;
  // A quotient is rounded just once only while both of its sides are exact.
  return scale < POWERS_OF_TEN.length
    ? choose(areNumbers(value), js`${value} / ${POWERS_OF_TEN[scale]}`, slowly)
    : slowly;
}

/** As a cast without ANSI would do it. A date or an interval is cut toward zero like an integer. */
export function fromDouble(type: DataType, context: CallContext): (number: number) => Value {
  const lenient = { ...context, options: { ...context.options, ansi: false }, reject: () => null };
  return numberConverter(DOUBLE, isNumeric(type) ? type : isWide(type) ? BIGINT : INT, lenient);
}

/** A reducer of the first argument as a double. `add` changes the state. */
export interface Summary<State> extends Omit<Reducer<State>, 'update'> {
  add(state: State, number: number): void;
}

type First<Argument> = readonly [Argument, ...unknown[]];

export function summarizing<State>(summaryOf: (context: CallContext) => Summary<State>): {
  reducer: (context: CallContext) => Reducer<State, First<number | bigint>>;
  emit: (context: CallContext) => Accumulator<State, First<ScalarCode>>;
} {
  return {
    reducer(context) {
      const { add, ...steps } = summaryOf(context);
      return {
        ...steps,
        update(state, [value]) {
          add(state, toDouble(value, context.argumentTypes[0]));
          return state;
        },
      };
    },
    emit(context) {
      const { initial, add } = summaryOf(context);
      const [start, take] = [constant('initial', initial), constant('add', add)];
      return {
        cells: [],
        hasObject: true,
        update: ([value], { code, object }) => code.do(js`${take}(${object} ??= ${start}(), ${emitToDouble(value)})`),
        state: (_, __, state) => (state as State | undefined) ?? initial(),
      };
    },
  };
}
