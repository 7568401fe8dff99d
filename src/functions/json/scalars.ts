// Which JSON values each simple type takes.
import { ScheeliteError } from '../../catalyst/errors.ts';
import { digitCount, fitsPrecision, parseDecimalText, rescale } from '../../columnar/decimals.ts';
import type { DataType, DecimalType, IntervalType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Json, JsonNumber } from '../../text/json/reader.ts';
import { certainFloat, nearestFloat } from '../../text/numbers/nearest-float.ts';
import { MICROS_PER_SECOND } from '../datetime/calendar.ts';
import { fitsLong } from '../datetime/ranges.ts';
import { intervalParser } from '../datetime/text/interval-text.ts';
import { bareText } from './compact.ts';
import { datetimeReader } from './datetimes.ts';
import type { JsonOptions } from './options.ts';

/** Gives undefined for JSON that the type does not take. */
export type ContentDecoder = (json: NonNullable<Json>) => Value | undefined;

const isInteger = (json: Json): json is JsonNumber => json instanceof JsonNumber && json.isInteger;

export function scalarDecoder(type: DataType, options: JsonOptions): ContentDecoder {
  switch (type.kind) {
    case 'string':
      return bareText;
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : undefined);
    case 'tinyint':
      // Spark's parser takes a byte to be signed or unsigned.
      return (json) => {
        const value = smallInteger(json, -128, 255);
        return value === undefined ? undefined : (value << 24) >> 24;
      };
    case 'smallint':
      return (json) => smallInteger(json, -(2 ** 15), 2 ** 15 - 1);
    case 'int':
      return (json) => smallInteger(json, -(2 ** 31), 2 ** 31 - 1);
    case 'bigint':
      return long;
    case 'float':
    case 'double':
      return (json) => {
        if (json instanceof JsonNumber) return floating(json, type);
        return typeof json === 'string' && options.allows.nonNumericNumbers ? nonNumeric(json) : undefined;
      };
    case 'decimal':
      return (json) => (json instanceof JsonNumber ? decimal(json.text, type) : quotedDecimal(json, type));
    case 'binary':
      return fromString(fromBase64);
    case 'date':
    case 'timestamp_ntz':
      return fromString(datetimeReader(type.kind, options));
    case 'timestamp': {
      const fromText = fromString(datetimeReader(type.kind, options));
      return (json) => {
        const seconds = long(json);
        return seconds === undefined ? fromText(json) : BigInt.asIntN(64, seconds * MICROS_PER_SECOND);
      };
    }
    case 'year_month':
    case 'day_time':
      return fromString(intervalReader(type));
    default:
      return () => null;
  }
}

function fromString(read: (text: string) => Value): ContentDecoder {
  return (json) => (typeof json === 'string' ? (read(json) ?? undefined) : undefined);
}

function smallInteger(json: Json, least: number, most: number): number | undefined {
  const value = isInteger(json) ? Number(json.text) : Number.NaN;
  return value >= least && value <= most ? value | 0 : undefined;
}

function long(json: Json): bigint | undefined {
  if (!isInteger(json)) return undefined;
  const value = BigInt(json.text);
  return json.text.length < 19 || fitsLong(value) ? value : undefined;
}

function floating({ text, isInteger }: JsonNumber, { kind }: DataType): number {
  // An integer has no negative zero.
  const value = isInteger ? Number(text) + 0 : Number(text);
  if (kind === 'double' || Number.isNaN(value)) return value;
  const float = certainFloat(value);
  const exact = Number.isNaN(float) && parseDecimalText(text.replace(/^-/, ''));
  return exact ? Math.sign(value) * nearestFloat(String(exact.unscaled), -exact.scale) : float;
}

function nonNumeric(text: string): number | undefined {
  return /^(NaN|[+-]?Infinity|[+-]INF)$/.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

function decimal(text: string, type: DecimalType): bigint | undefined {
  const exact = parseDecimalText(text);
  if (!exact) return undefined;
  const wholeDigits = digitCount(exact.unscaled) - exact.scale;
  if (exact.unscaled === 0n || wholeDigits < -type.scale) return 0n;
  if (wholeDigits > type.precision) return undefined;
  const unscaled = rescale(exact.unscaled, exact.scale, type.scale);
  return fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
}

function quotedDecimal(json: Json, type: DecimalType): bigint | undefined {
  return typeof json === 'string' ? decimal(json.replaceAll(',', ''), type) : undefined;
}

/** Padding is required. Spaces, and more data after padding, may come between groups of four. */
function fromBase64(text: string): Uint8Array | null {
  const runs = text.split(/[^!-\uffff]+|(?<==)(?!=)/);
  if (!runs.every((run) => run.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(run))) return null;
  return Uint8Array.from(runs.map((run) => atob(run)).join(''), (unit) => unit.charCodeAt(0));
}

function intervalReader(type: IntervalType): (text: string) => Value {
  const parse = intervalParser(type);
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof ScheeliteError) return null;
      throw error;
    }
  };
}
