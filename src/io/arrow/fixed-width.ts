// Arrow's fixed-width values as ours. Most need no work; other widths and units are converted.
import { DateUnit, Precision, TimeUnit, Type } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { bitAt } from '../../columnar/bitmap.ts';
import { FIXED_WIDTH, type Numbers, storageOf } from '../../columnar/storage.ts';
import type { DataType } from '../../columnar/types.ts';
import { readInt64, readInt128, writeInt64 } from '../../columnar/words.ts';
import { floorDivide } from '../../functions/datetime/calendar.ts';
import { type ArrowArray, elementsOf } from './arrow-arrays.ts';
import { isSigned } from './arrow-types.ts';

const DECIMAL_LIMIT = 10n ** 38n;

export function fixedWidthValues(array: ArrowArray, type: DataType, validity: Uint8Array | null): Numbers {
  const { length, values, type: source } = array;
  const { typeId, bitWidth = 0, unit } = source;
  const target = FIXED_WIDTH[storageOf(type)] as NonNullable<(typeof FIXED_WIDTH)['int32']>;
  if (typeId === Type.Int && bitWidth === 128) return hugeIntegers(array, validity);
  if (typeId === Type.Int && !isSigned(source)) {
    if (bitWidth >= 32) return resized(array, bitWidth / 32, target.width, false);
    return bitWidth === 8
      ? Int16Array.from(elementsOf(values, Uint8Array, length))
      : Int32Array.from(elementsOf(values, Int16Array, length), (value) => value & 0xffff);
  }
  if (typeId === Type.Decimal && bitWidth !== 128 && bitWidth > 0) return resized(array, bitWidth / 32, 4, true);
  if (typeId === Type.Float && source.precision === Precision.HALF)
    return Float32Array.from(elementsOf(values, Int16Array, length), halfFloat);
  if (typeId === Type.Date && unit === DateUnit.MILLISECOND) {
    const words = elementsOf(values, Int32Array, 2 * length);
    return new Int32Array(length).map((_, i) => Number(floorDivide(readInt64(words, 2 * i), 86_400_000n)));
  }
  const same = elementsOf(values, target.array, length * target.width);
  const hasUnit = typeId === Type.Timestamp || typeId === Type.Duration;
  return hasUnit && unit !== TimeUnit.MICROSECOND ? inMicroseconds(same, unit, validity) : same;
}

/** They are laid out as decimals are, but may have a digit more. */
function hugeIntegers({ values, length, type }: ArrowArray, validity: Uint8Array | null): Int32Array {
  const words = elementsOf(values, Int32Array, 4 * length);
  for (let i = 0; i < length; i++) {
    const high = words[4 * i + 3];
    if (high === 0 || (validity && !bitAt(validity, i))) continue;
    const value = isSigned(type) ? readInt128(words, 4 * i) : BigInt.asUintN(128, readInt128(words, 4 * i));
    if (value <= -DECIMAL_LIMIT || value >= DECIMAL_LIMIT)
      throw new ScheeliteError(
        'NUMERIC_VALUE_OUT_OF_RANGE',
        `128-bit integers are read as decimal(38,0), and ${value} has 39 digits. Write the column as text.`,
      );
  }
  return words;
}

/** Integers of `from` words as integers of `to` words. */
function resized({ values, length }: ArrowArray, from: number, to: number, hasSign: boolean): Int32Array {
  const words = elementsOf(values, Int32Array, from * length);
  const result = new Int32Array(to * length);
  for (let i = 0; i < length; i++) {
    const extension = hasSign ? words[from * (i + 1) - 1] >> 31 : 0;
    for (let word = 0; word < to; word++) result[to * i + word] = word < from ? words[from * i + word] : extension;
  }
  return result;
}

function inMicroseconds(words: Numbers, unit: number | undefined, validity: Uint8Array | null): Int32Array {
  const result = new Int32Array(words.length);
  for (let i = 0; i < words.length; i += 2) {
    if (validity && !bitAt(validity, i >> 1)) continue;
    const value = readInt64(words, i);
    const microseconds =
      unit === TimeUnit.NANOSECOND
        ? floorDivide(value, 1000n)
        : value * (unit === TimeUnit.SECOND ? 1_000_000n : 1000n);
    if (BigInt.asIntN(64, microseconds) !== microseconds)
      throw new ScheeliteError('DATETIME_OVERFLOW', `The time ${value} does not fit in 64 bits of microseconds.`);
    writeInt64(result, i, microseconds);
  }
  return result;
}

export function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const sign = bits < 0 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** A dictionary's indices in 32 bits. Those under a null become 0, so that they can be followed too. */
export function dictionaryIndices({ values, length, type }: ArrowArray, validity: Uint8Array | null): Int32Array {
  const { bitWidth = 32 } = type.indices ?? {};
  const stride = bitWidth === 64 ? 2 : 1;
  const given = elementsOf(
    values,
    bitWidth === 8 ? Int8Array : bitWidth === 16 ? Int16Array : Int32Array,
    stride * length,
  );
  if (bitWidth === 32 && !validity) return given as Int32Array;
  const mask = bitWidth < 32 && type.indices && !isSigned(type.indices) ? 2 ** bitWidth - 1 : -1;
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++)
    if (!validity || bitAt(validity, i))
      indices[i] = stride === 2 && given[2 * i + 1] !== 0 ? -1 : given[stride * i] & mask;
  return indices;
}
