// Which of our types a leaf has, and how its stored values become ours.
import { DateUnit, IntervalUnit, TimeUnit, Type } from '@uwdata/flechette';
import type { DataType } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import type { ArrowType } from '../arrow/arrow-types.ts';
import type { Footer } from './footer.ts';
import { Converted, type LogicalType, Physical, type SchemaElement } from './format.ts';
import { inOurCalendar } from './julian.ts';
import * as convert from './pages/conversions.ts';

export interface LeafType {
  /** The bytes of a stored value, or 0 for booleans and for values of any length. */
  readonly size: number;
  readonly convert: convert.Conversion;
  readonly isText: boolean;
  /** Whether its values count days in the old calendar, so that their order is not quite ours. */
  readonly isJulian: boolean;
}

type Meaning = readonly [DataType, convert.Conversion];

const SIZES = [0, 4, 8, 12, 4, 8, 0];
const STRINGS: readonly number[] = [Type.Utf8, Type.LargeUtf8, Type.Utf8View];

const unsupported = (name: string): Meaning => [{ kind: 'unsupported', name }, convert.nothing];

export function leafTypeOf(
  element: SchemaElement,
  hint: ArrowType | undefined,
  footer: Footer,
): LeafType & { type: DataType } {
  const { physical = -1, byteLength = -1 } = element;
  const size = physical === Physical.FIXED_BYTES ? byteLength : SIZES[physical];
  if (!(size >= 0)) throw new Error('its schema has an impossible type');
  const [type, conversion] = meaningOf(element, annotationOf(element), hint);
  const rebased = inOurCalendar(conversion, type, element, footer);
  return {
    type,
    size,
    convert: rebased ?? conversion,
    isText: conversion === convert.texts,
    isJulian: rebased !== undefined,
  };
}

/** The logical type, or else what the older annotation says, in its terms. */
export function annotationOf({ logical, converted = -1, precision = 0, scale = 0 }: SchemaElement): LogicalType {
  if (logical && Object.keys(logical).length > 0) return logical;
  if (converted >= Converted.UINT_8 && converted < Converted.JSON)
    return { integer: { bits: 8 << ((converted - Converted.UINT_8) % 4), isSigned: converted >= Converted.INT_8 } };
  const [millis, micros] = [
    { isUtc: true, unit: { millis: {} } },
    { isUtc: true, unit: { micros: {} } },
  ];
  const annotations: Partial<Record<number, LogicalType>> = {
    [Converted.UTF8]: { string: {} },
    [Converted.ENUM]: { enum: {} },
    [Converted.JSON]: { json: {} },
    [Converted.DECIMAL]: { decimal: { precision, scale } },
    [Converted.DATE]: { date: {} },
    [Converted.TIME_MILLIS]: { time: millis },
    [Converted.TIME_MICROS]: { time: micros },
    [Converted.TIMESTAMP_MILLIS]: { timestamp: millis },
    [Converted.TIMESTAMP_MICROS]: { timestamp: micros },
  };
  return annotations[converted] ?? {};
}

function meaningOf(element: SchemaElement, annotation: LogicalType, hint: ArrowType | undefined): Meaning {
  const { physical, byteLength, converted } = element;
  if (annotation.null) return [types.VOID, convert.nothing];
  if (annotation.time || hint?.typeId === Type.Time) return unsupported('Time');
  if (annotation.decimal) return decimalOf(element, annotation.decimal);
  switch (physical) {
    case Physical.BOOLEAN:
      return [types.BOOLEAN, convert.words];
    case Physical.INT32:
      return int32Of(annotation, hint);
    case Physical.INT64:
      return int64Of(annotation, hint);
    case Physical.INT96:
      return [types.TIMESTAMP, convert.int96s];
    case Physical.FLOAT:
      return [types.FLOAT, convert.words];
    case Physical.DOUBLE:
      return [types.DOUBLE, convert.words];
    case Physical.BYTE_ARRAY: {
      const isString = annotation.string ?? annotation.enum ?? annotation.json ?? STRINGS.includes(hint?.typeId ?? 0);
      return [isString ? types.STRING : types.BINARY, convert.texts];
    }
    default:
      if (annotation.float16 && byteLength === 2) return [types.FLOAT, convert.halfFloats];
      if (converted !== Converted.INTERVAL) return [types.BINARY, convert.texts];
      return hint?.typeId === Type.Interval && hint.unit === IntervalUnit.YEAR_MONTH && byteLength === 12
        ? [types.YEAR_MONTH, convert.months]
        : unsupported('calendar interval');
  }
}

function decimalOf(
  { physical, byteLength }: SchemaElement,
  { precision, scale }: Record<'precision' | 'scale', number>,
): Meaning {
  if (!(precision > 0 && precision <= types.MAX_PRECISION && scale >= 0 && scale <= precision))
    return unsupported(`decimal(${precision},${scale})`);
  const type = types.decimal(precision, scale);
  if (physical === Physical.INT32) return [type, convert.words];
  if (physical === Physical.INT64) return [type, convert.int64s(4)];
  if (physical === Physical.BYTE_ARRAY || (physical === Physical.FIXED_BYTES && byteLength))
    return [type, convert.bigEndians];
  throw new Error('its schema has an impossible decimal');
}

/** An unsigned integer takes the next wider type, as in Spark. */
function int32Of({ date, integer }: LogicalType, hint: ArrowType | undefined): Meaning {
  if (date || (!integer && hint?.typeId === Type.Date)) return [types.DATE, convert.words];
  const { bits, isSigned } = integer ?? { bits: 32, isSigned: true };
  if (bits !== 8 && bits !== 16) return isSigned ? [types.INT, convert.words] : [types.BIGINT, convert.unsigned];
  const type = [types.TINYINT, types.SMALLINT, types.INT][bits / 8 - Number(isSigned)];
  return [type, convert.lowBits(bits, isSigned)];
}

function int64Of({ timestamp, integer }: LogicalType, hint: ArrowType | undefined): Meaning {
  if (timestamp) {
    const { isUtc, unit } = timestamp;
    const stored = unit.millis ? TimeUnit.MILLISECOND : unit.micros ? TimeUnit.MICROSECOND : TimeUnit.NANOSECOND;
    if (!(unit.millis ?? unit.micros ?? unit.nanos)) return unsupported('timestamp of an unknown unit');
    const hasZone = isUtc || (hint?.typeId === Type.Timestamp && hint.unit === stored && hint.timezone);
    return [hasZone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, convert.microseconds(stored)];
  }
  if (integer?.isSigned === false) return [types.decimal(20, 0), convert.unsigned];
  const { typeId, unit = TimeUnit.MICROSECOND, timezone } = hint ?? {};
  if (typeId === Type.Duration) return [types.DAY_TIME, convert.microseconds(unit)];
  if (typeId === Type.Timestamp) return [timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, convert.microseconds(unit)];
  if (typeId === Type.Date && unit === DateUnit.MILLISECOND) return [types.DATE, convert.daysOfMilliseconds];
  return [types.BIGINT, convert.int64s(2)];
}
