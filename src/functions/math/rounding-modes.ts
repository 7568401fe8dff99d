// Rounding to a number of digits after the point, over plain values and in generated code.
import {
  areNumbers,
  asBigInt,
  boundOf,
  type Code,
  computeExact,
  type EmitContext,
  exactLiteral,
  type FunctionBuilder,
  js,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { divideHalfUp, parseDecimalText, powerOfTen } from '../../columnar/decimals.ts';

export interface RoundingMode {
  /** The rounded quotient. The divisor is positive. */
  readonly divide: (dividend: bigint, divisor: bigint) => bigint;
  /** The same for numbers below 2^53, where the quotient of doubles is whole only if the true one is. */
  readonly emitDivide: (code: FunctionBuilder, dividend: ScalarCode, divisor: ScalarCode) => Code;
}

/** A mode that goes to the nearest value. */
export interface NearestMode extends RoundingMode {
  /** A flag: whether a magnitude goes from `whole` to the next integer, given how it stands to the middle of the two. */
  readonly goesUp: (magnitude: Code, middle: Code, whole: Code) => Code;
}

function divideFloor(dividend: bigint, divisor: bigint): bigint {
  return dividend < 0n ? (dividend - divisor + 1n) / divisor : dividend / divisor;
}

function divideCeiling(dividend: bigint, divisor: bigint): bigint {
  return -divideFloor(-dividend, divisor);
}

function divideHalfEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = divideHalfUp(dividend, divisor);
  const isTie = 2n * (dividend % divisor) === (dividend < 0n ? -divisor : divisor);
  return isTie && quotient % 2n !== 0n ? dividend / divisor : quotient;
}

function nearest(divide: RoundingMode['divide'], goesUp: NearestMode['goesUp']): NearestMode {
  return {
    divide,
    goesUp,
    emitDivide(code, dividend, divisor) {
      const guarded = (value: Code): Code => js`${areNumbers(dividend, divisor)} ? ${value} : 0`;
      const whole = code.const('whole', guarded(js`Math.floor(Math.abs(${dividend}) / ${divisor})`));
      const twiceRest = code.const('twiceRest', guarded(js`2 * (Math.abs(${dividend}) - ${whole} * ${divisor})`));
      return js`(${whole} + ${goesUp(twiceRest, divisor.code, whole)}) * Math.sign(${dividend}) + 0`;
    },
  };
}

export const HALF_UP = nearest(divideHalfUp, (magnitude, middle) => js`${magnitude} >= ${middle}`);
export const HALF_EVEN = nearest(
  divideHalfEven,
  (magnitude, middle, whole) => js`${magnitude} > ${middle} | ${magnitude} === ${middle} & ${whole}`,
);
export const FLOOR: RoundingMode = { divide: divideFloor, emitDivide: (_, a, b) => js`Math.floor(${a} / ${b})` };
export const CEILING: RoundingMode = { divide: divideCeiling, emitDivide: (_, a, b) => js`Math.ceil(${a} / ${b}) + 0` };

/** The value without its last digits. */
export function emitDropDigits(
  code: FunctionBuilder,
  value: ScalarCode,
  count: number,
  mode: RoundingMode,
): ScalarCode {
  const divisor = exactLiteral(value.type, powerOfTen(count));
  const bound = boundOf(value) / 10 ** count + 1;
  return computeExact(code, {
    hint: 'rounded',
    type: value.type,
    operands: [value, divisor],
    fast: mode.emitDivide(code, value, divisor),
    slow: () => js`${mode.divide}(${asBigInt(value)}, ${asBigInt(divisor)})`,
    bound,
  }).with({ bound });
}

/** What is rounded is the shortest decimal that reads back as the double, so 2.675 is a tie. */
export function roundDouble(value: number, digits: number, mode: RoundingMode): number {
  const parsed = parseDecimalText(String(value));
  if (!parsed || parsed.scale <= digits) return value + 0;
  return Number(`${mode.divide(parsed.unscaled, powerOfTen(parsed.scale - digits))}e${-digits}`);
}

/** The largest power of ten that a double holds exactly. */
const LARGEST_EXACT_POWER = 22;

/**
 * `roundDouble` with no text. A decimal of up to 15 digits is the shortest form of the double nearest to it, so the
 * value stands to the double nearest the midpoint as its shortest form stands to the midpoint itself.
 */
export function emitRoundDouble(
  value: ScalarCode,
  digits: number,
  mode: NearestMode,
  { code, type, evaluate }: EmitContext,
): Code | undefined {
  if (Math.abs(digits) > LARGEST_EXACT_POWER) return undefined;
  const power = Number(powerOfTen(Math.abs(digits)));
  const shifted = (number: Code, places: number): Code =>
    places === 0 ? number : places > 0 ? js`${number} * ${power}` : js`${number} / ${power}`;
  const magnitude = code.const('magnitude', js`Math.abs(${value})`);
  const whole = code.const('whole', js`Math.floor(${shifted(magnitude, digits)})`);
  const middle = code.const('middle', shifted(js`${whole} + 0.5`, -digits));
  const signed = js`${shifted(js`${whole} + ${mode.goesUp(magnitude, middle, whole)}`, -digits)} * Math.sign(${value}) + 0`;
  const result = code.let('rounded', type.kind === 'float' ? js`Math.fround(${signed})` : signed);
  code.rarely(js`${whole} >= 1e14`, () => code.set(result, evaluate() as ScalarCode));
  return result;
}
