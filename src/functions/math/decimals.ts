// Changing a decimal's scale, and fitting a result to its type.
import type { CallContext } from '../../catalyst/definition.ts';
import {
  andThen,
  areNumbers,
  asBigInt,
  boundOf,
  type Code,
  choose,
  computeExact,
  type EmitContext,
  emitOrdered,
  exactArithmetic,
  exactLiteral,
  type FunctionBuilder,
  js,
  not,
  ScalarCode,
} from '../../codegen/toolkit.ts';
import { decimalText, fitsPrecision, powerOfTen, rescale } from '../../columnar/decimals.ts';
import { isDecimal, typeName } from '../../columnar/type-traits.ts';
import type { DataType, DecimalType } from '../../columnar/types.ts';

/** An integer counts as a decimal of scale 0. */
export const scaleOf = (type: DataType): number => (isDecimal(type) ? type.scale : 0);

/** Reading the digits rounds once, where dividing by a power of ten could round twice. */
export function nearestDouble(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e-${scale}`);
}

/** Rounds an unscaled value of the given scale to the type. What is too large fails under ANSI, and is null otherwise. */
export function checkedDecimal(
  unscaled: bigint,
  scale: number,
  type: DecimalType,
  { reject }: Pick<CallContext, 'reject'>,
): bigint | null {
  const rounded = rescale(unscaled, scale, type.scale);
  if (fitsPrecision(rounded, type.precision)) return rounded;
  return reject(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    `${decimalText(unscaled, scale)} does not fit in ${typeName(type)}. Use more digits, or a try_ function to have null instead.`,
  );
}

/** The unscaled value at another scale, rounded half up. It may have any number of digits. */
export function emitRescale(code: FunctionBuilder, value: ScalarCode, from: number, to: number): ScalarCode {
  const { type } = value;
  if (to === from) return value;
  if (typeof value.constant === 'bigint') return exactLiteral(type, rescale(value.constant, from, to));
  const factor = exactLiteral(type, powerOfTen(Math.abs(to - from)));
  if (to > from) return withBound(exactArithmetic(code, type, [value, '*', factor]), boundOf(value) * boundOf(factor));
  return withBound(emitDivideHalfUp(code, value, factor), boundOf(value) / boundOf(factor) + 1);
}

export function emitDivideHalfUp(code: FunctionBuilder, dividend: ScalarCode, divisor: ScalarCode): ScalarCode {
  // Below 2^53 a truncated quotient of doubles is exact, and so is its remainder.
  const whole = code.const('whole', js`${areNumbers(dividend, divisor)} ? Math.trunc(${dividend} / ${divisor}) : 0`);
  const roundsUp: Code = js`2 * Math.abs(${dividend} - ${whole} * ${divisor}) >= Math.abs(${divisor})`;
  return computeExact(code, {
    hint: 'rounded',
    type: dividend.type,
    operands: [dividend, divisor],
    fast: js`${whole} + ${roundsUp} * Math.sign(${dividend}) * Math.sign(${divisor}) + 0`,
    slow() {
      // Half the divisor, added away from zero, saves a second BigInt division for the remainder.
      const [a, b] = [dividend, divisor].map((side) => code.const('wide', asBigInt(side)));
      const half = typeof divisor.constant === 'bigint' ? js`${divisor.constant / 2n}` : js`${b} / 2n`;
      return js`(${a} < 0n === ${b} < 0n ? ${a} + ${half} : ${a} - ${half}) / ${b}`;
    },
    bound: boundOf(dividend),
  });
}

/** An intermediate result has more digits than its type, so its bound has to be said. */
export const withBound = (value: ScalarCode, bound: number): ScalarCode => value.with({ bound });

/** `checkedDecimal` in generated code. */
export function emitCheckedDecimal(
  value: ScalarCode,
  scale: number,
  type: DecimalType,
  { code, rejectIf }: Pick<EmitContext, 'code' | 'rejectIf'>,
): ScalarCode {
  const rounded = emitRescale(code, value, scale, type.scale);
  const limit = 10 ** type.precision;
  const fitsByType =
    rounded === value &&
    value.facts.bound === undefined &&
    isDecimal(value.type) &&
    value.type.precision <= type.precision;
  // Bounds are doubles, so one near the limit proves nothing.
  const { limbs, spareLimbs } = rounded.facts;
  if (fitsByType || boundOf(rounded) * 1.001 < limit)
    return new ScalarCode(type, rounded, { bound: boundOf(rounded), limbs, spareLimbs });
  const largest = exactLiteral(type, powerOfTen(type.precision));
  const negated = exactLiteral(type, -powerOfTen(type.precision));
  const beyond = js`${emitOrdered(code, rounded, '>=', largest)} || ${emitOrdered(code, rounded, '<=', negated)}`;
  const isOutside = code.const(
    'isOutside',
    type.precision > 15 && !limbs ? andThen(not(areNumbers(rounded)), beyond) : beyond,
  );
  rejectIf(isOutside);
  // Later code may run on a null, and relies on the type's bound.
  return new ScalarCode(type, code.const('fitted', choose(isOutside, 0, rounded)), { limbs, spareLimbs });
}
