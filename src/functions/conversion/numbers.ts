// Casts among booleans and numbers, over plain values.
import type { CallContext } from '../../catalyst/definition.ts';
import { parseDecimalText, powerOfTen } from '../../columnar/decimals.ts';
import { bitsOf, isFloating, typeName } from '../../columnar/type-traits.ts';
import type { DataType, DecimalType } from '../../columnar/types.ts';
import { doubleText } from '../../text/numbers/float-text.ts';
import { nearestFloat } from '../../text/numbers/nearest-float.ts';
import { checkedDecimal, nearestDouble, scaleOf } from '../math/decimals.ts';
import { wrapped } from '../math/integers.ts';
import type { Converter } from './converter.ts';

/** Under ANSI, Spark takes a decimal too long for 64 bits to a narrow integer by way of a double. */
function truncatesAsDouble(from: DataType, to: DataType, ansi: boolean): boolean {
  return ansi && from.kind === 'decimal' && from.precision > 18 && to.kind !== 'bigint';
}

export function numberConverter(from: DataType, to: DataType, context: CallContext): Converter {
  if (to.kind === 'boolean') return (value) => value !== 0 && value !== 0n;
  if (isFloating(from)) return (value) => fromFloating(value as number, to, context);
  const scale = scaleOf(from);
  return (value) => {
    const unscaled = BigInt(value as boolean | number | bigint);
    if (to.kind === 'decimal') return checkedDecimal(unscaled, scale, to, context);
    if (to.kind === 'double') return nearestDouble(unscaled, scale);
    if (to.kind === 'float')
      return unscaled < 0n ? -nearestFloat(String(-unscaled), -scale) : nearestFloat(String(unscaled), -scale);
    if (truncatesAsDouble(from, to, context.options.ansi))
      return fromFloating(nearestDouble(unscaled, scale), to, context);
    return fitted(unscaled / powerOfTen(scale), to, context);
  };
}

function overflow(to: DataType, { fail }: CallContext): null {
  return fail(
    'CAST_OVERFLOW',
    `The value does not fit in ${typeName(to)}. Cast to a wider type, or use try_cast to have null instead.`,
  );
}

function fitted(whole: bigint, to: DataType, context: CallContext): number | bigint | null {
  const result = wrapped(whole, to);
  return BigInt(result) === whole || !context.options.ansi ? result : overflow(to, context);
}

function fromFloating(value: number, to: DataType, context: CallContext): number | bigint | null {
  if (isFloating(to)) return to.kind === 'float' ? Math.fround(value) : value;
  if (to.kind === 'decimal') return Number.isFinite(value) ? decimalOfDouble(value, to, context) : null;
  const whole = Math.trunc(value);
  const limit = 2 ** (bitsOf(to) - 1);
  // As a double, the largest bigint is 2^63, which therefore passes.
  if (context.options.ansi && !(whole >= -limit && whole <= limit - 1)) return overflow(to, context);
  // Java saturates to an int or a long, and only then wraps to anything narrower.
  const end = to.kind === 'bigint' ? 2n ** 63n : 2n ** 31n;
  return wrapped(whole >= end ? end - 1n : whole < -end ? -end : BigInt(whole || 0), to);
}

/** It is the printed digits that are rounded, not the binary value. */
function decimalOfDouble(value: number, to: DecimalType, context: CallContext): bigint | null {
  const { unscaled, scale } = parseDecimalText(doubleText(value)) as { unscaled: bigint; scale: number };
  return checkedDecimal(unscaled * powerOfTen(Math.max(0, -scale)), Math.max(0, scale), to, context);
}
