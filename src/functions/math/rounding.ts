import { boundedDecimal, wholeDigits } from '../../catalyst/coercion/decimals.ts';
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { asBigInt, type Code, computeExact, type EmitContext, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { decimalText, fitsPrecision, powerOfTen } from '../../columnar/decimals.ts';
import { bitsOf, isDecimal, isFloating, isIntegral, typeName } from '../../columnar/type-traits.ts';
import { BIGINT, type DataType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { decimal, foldable, int, numeric, withDefault } from '../parameters.ts';
import { emitCheckedDecimal, emitRescale, scaleOf } from './decimals.ts';
import { doubleFunction, inCapitals } from './double-functions.ts';
import { checkedInteger, emitCheckedInteger, emitCheckedLong } from './integers.ts';
import {
  CEILING,
  emitDropDigits,
  emitRoundDouble,
  FLOOR,
  HALF_EVEN,
  HALF_UP,
  type NearestMode,
  type RoundingMode,
  roundDouble,
} from './rounding-modes.ts';

/** No number has a digit this far from the point. */
const FARTHEST_DIGIT = 400;

function digitsOf(args: readonly Expression[]): number {
  return Math.max(-FARTHEST_DIGIT, Math.min(Number(constantOf(args[1]) ?? 0), FARTHEST_DIGIT));
}

function roundedType(args: readonly Expression[]): DataType {
  const { type } = args[0];
  if (!isDecimal(type)) return type;
  const digits = digitsOf(args);
  const scale = Math.max(0, Math.min(type.scale, digits));
  return boundedDecimal(Math.max(wholeDigits(type), -digits) + 1 + scale, scale);
}

/** Rounds an integer or a decimal. A decimal that no longer fits is an error even without ANSI. */
function roundExact(value: number | bigint, mode: RoundingMode, context: CallContext): Value {
  const { type, args, fail } = context;
  const [scale, digits] = [scaleOf(args[0].type), digitsOf(args)];
  if (digits >= scale) return value;
  const rounded = mode.divide(BigInt(value), powerOfTen(scale - digits)) * powerOfTen(Math.max(0, -digits));
  if (!isDecimal(type)) return checkedInteger(rounded, context);
  if (fitsPrecision(rounded, type.precision)) return rounded;
  return fail(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
    `${shortened(decimalText(rounded, type.scale))} does not fit in ${typeName(type)}. Round to a finer place.`,
  );
}

function emitRoundExact(value: ScalarCode, mode: RoundingMode, context: EmitContext): ScalarCode | undefined {
  const { code, type, args, failIf } = context;
  const [scale, digits] = [scaleOf(args[0].type), digitsOf(args)];
  if (digits >= scale) return value;
  // An int times a larger power may be inexact as a double.
  if (bitsOf(type) <= 32 && digits < -15) return undefined;
  const rounded = emitRescale(code, emitDropDigits(code, value, scale - digits, mode), Math.min(0, digits), 0);
  if (isDecimal(type)) return emitCheckedDecimal(rounded, type.scale, type, { code, rejectIf: failIf });
  if (bitsOf(type) <= 32) return emitCheckedInteger(rounded.code, context);
  return computeExact(code, {
    hint: 'rounded',
    type,
    operands: [rounded],
    fast: rounded.code,
    slow: () => emitCheckedLong(asBigInt(rounded), context),
  });
}

function toNearest(mode: NearestMode): Overload {
  return overload({
    takes: [numeric, foldable(withDefault(int, 0))],
    returns: roundedType,
    nullable: true,
    speculative: true,
    evaluate([value], context) {
      if (!isFloating(context.type)) return roundExact(value, mode, context);
      const rounded = roundDouble(value as number, digitsOf(context.args), mode);
      return context.type.kind === 'float' ? Math.fround(rounded) : rounded;
    },
    emit: ([value], context) =>
      isFloating(context.type)
        ? emitRoundDouble(value, digitsOf(context.args), mode, context)
        : emitRoundExact(value, mode, context),
  });
}

export const round = defineOverloads(
  {
    name: 'round',
    usage: 'round(value, digits?)',
    summary: 'Rounds to that many digits after the point (by default none), with halves going away from zero.',
    examples: { 'round(2.5)': '3', 'round(1250, -2)': '1300' },
  },
  [toNearest(HALF_UP)],
);

export const bround = defineOverloads(
  {
    name: 'bround',
    usage: 'bround(value, digits?)',
    summary: 'Rounds to that many digits after the point (by default none), with halves going to the even digit.',
    examples: { 'bround(2.5)': '2', 'bround(0.135D, 2)': '0.14' },
  },
  [toNearest(HALF_EVEN)],
);

export const rint = doubleFunction({
  name: 'rint',
  summary: 'The nearest whole number as a double, with halves going to the even one.',
  examples: { 'rint(2.5)': '2.0' },
  evaluate: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  // From 2^52 up doubles are whole, so the sum is rounded by the processor.
  emit: (x) => js`Math.abs(${x}) < ${2 ** 52} ? (Math.abs(${x}) + ${2 ** 52} - ${2 ** 52}) * Math.sign(${x}) : ${x}`,
});

const LONG_LIMIT = 2n ** 63n;

/** NaN is zero. Without ANSI, what is too large sticks at the end of the range. */
function wholeAsBigint(whole: number, { options, fail }: CallContext): Value {
  if (whole >= -(2 ** 63) && whole < 2 ** 63) return BigInt(whole);
  if (options.ansi && !Number.isNaN(whole))
    return fail('ARITHMETIC_OVERFLOW', `${whole} does not fit in bigint. Use rint or round to keep a double.`);
  return Number.isNaN(whole) ? 0n : whole > 0 ? LONG_LIMIT - 1n : -LONG_LIMIT;
}

function toWhole(
  mode: RoundingMode,
  ofDouble: (value: number) => number,
  emitOfDouble: (value: Code) => Code,
): Overload {
  return overload({
    takes: [numeric],
    coerce: ([value], { cast }) => [isIntegral(value.type) ? cast(value, BIGINT) : value],
    returns: (args) =>
      !isDecimal(args[0].type) ? BIGINT : decimalTypeOf(args[0]).scale === 0 ? args[0].type : roundedType(args),
    nullable: true,
    display: inCapitals,
    speculative: true,
    evaluate: ([value], context) =>
      typeof value === 'number' ? wholeAsBigint(ofDouble(value), context) : roundExact(value, mode, context),
    emit([value], context) {
      if (!isFloating(value.type)) return emitRoundExact(value, mode, context);
      const { code, evaluate } = context;
      const whole = code.let('whole', js`${emitOfDouble(value.code)} + 0`);
      code.rarely(js`!(Math.abs(${whole}) < ${2 ** 53})`, () => code.set(whole, evaluate() as ScalarCode));
      return whole;
    },
  });
}

function toDigits(mode: RoundingMode): Overload {
  return overload({
    takes: [decimal, foldable(int)],
    coerce(args, { name, fold }) {
      if (args[1].type.kind === 'int' && typeof fold(args[1]) === 'number') return args;
      const reason = `Argument 2 of ${name} must be a constant int, not ${shortened(args[1].sql)}.`;
      throw new ScheeliteError('NON_FOLDABLE_ARGUMENT', reason);
    },
    returns: roundedType,
    nullable: true,
    speculative: true,
    evaluate: ([value], context) => roundExact(value, mode, context),
    emit: ([value], context) => emitRoundExact(value, mode, context),
  });
}

export const floor = defineOverloads(
  {
    name: 'floor',
    usage: 'floor(value, digits?)',
    summary: 'Rounds down to a whole number, or to a decimal with that many digits after the point.',
    examples: { 'floor(-1.5D)': '-2', 'floor(3.149, 2)': '3.14' },
  },
  [toWhole(FLOOR, Math.floor, (value) => js`Math.floor(${value})`), toDigits(FLOOR)],
);

export const ceil = defineOverloads(
  {
    name: 'ceil',
    aliases: ['ceiling'],
    usage: 'ceil(value, digits?)',
    summary: 'Rounds up to a whole number, or to a decimal with that many digits after the point.',
    examples: { 'ceil(-1.5D)': '-1', 'ceiling(3.141, 2)': '3.15' },
  },
  [toWhole(CEILING, Math.ceil, (value) => js`Math.ceil(${value})`), toDigits(CEILING)],
);
