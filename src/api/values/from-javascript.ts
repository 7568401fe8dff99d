// From everyday JavaScript values to the engine's. A value that does not fit its type is refused.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { DEFAULT_SQL_OPTIONS, type SqlOptions } from '../../catalyst/options.ts';
import { literalSyntax, type Syntax } from '../../catalyst/syntax.ts';
import { fitsPrecision, parseDecimalText, rescale } from '../../columnar/decimals.ts';
import { bitsOf, isDatetime, typeName } from '../../columnar/type-traits.ts';
import type { DataType, DecimalType, Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { textReaderOf } from '../../engine/value-text.ts';
import { described, kindOf } from '../arguments.ts';
import { inferType, isMissing } from './infer-types.ts';

type Import = (value: unknown) => Value;

const MILLISECONDS_PER_DAY = 86_400_000;

/** `path` names the place in an error. */
export function importerOf(
  { type, nullable }: Pick<Field, 'type' | 'nullable'>,
  path: string,
  options: SqlOptions,
): Import {
  const convert = contentImporter(type, path, options);
  const fromText = isDatetime(type) ? textReaderOf(type, options) : undefined;
  return (value) => {
    if (isMissing(value)) {
      if (nullable) return null;
      throw new ScheeliteError('NOT_NULL_ASSERT_VIOLATION', `${path} cannot be null.`);
    }
    const result = fromText && typeof value === 'string' ? fromText(value) : convert(value);
    if (!isMissing(result)) return result;
    throw new ScheeliteError(
      'FIELD_DATA_TYPE_UNACCEPTABLE',
      `${path} is ${typeName(type)}, which cannot hold ${described(value)}.`,
    );
  };
}

function contentImporter(type: DataType, path: string, options: SqlOptions): (value: unknown) => Value | undefined {
  const child = (name: string, childType: DataType, nullable: boolean): Import =>
    importerOf({ type: childType, nullable }, path + name, options);
  switch (type.kind) {
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'float':
    case 'double':
      return (value) => (typeof value !== 'number' ? undefined : type.kind === 'float' ? Math.fround(value) : value);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'year_month':
      return (value) => smallInteger(value, type.kind === 'year_month' ? 32 : bitsOf(type));
    case 'bigint':
    case 'day_time':
      return long;
    case 'decimal':
      return (value) => decimal(value, type);
    case 'string':
      return (value) => (typeof value === 'string' ? value.toWellFormed() : undefined);
    case 'binary':
      return (value) => (kindOf(value) === 'Uint8Array' ? new Uint8Array(value as Uint8Array) : undefined);
    case 'date':
      return (value) => (isValidDate(value) ? Math.floor(value.getTime() / MILLISECONDS_PER_DAY) : undefined);
    case 'timestamp':
    case 'timestamp_ntz':
      return (value) =>
        isValidDate(value) ? BigInt(value.getTime()) * 1000n : typeof value === 'bigint' ? long(value) : undefined;
    case 'array': {
      const element = child('[]', type.element, type.containsNull);
      return (value) =>
        Array.isArray(value) || ArrayBuffer.isView(value)
          ? Array.from(value as unknown[], (each) => element(each))
          : undefined;
    }
    case 'map': {
      const [key, entryValue] = [
        child("'s key", type.key, true),
        child("'s value", type.value, type.valueContainsNull),
      ];
      return (value) => {
        const entries =
          kindOf(value) === 'Map'
            ? [...(value as Map<unknown, unknown>)]
            : kindOf(value) === 'Object' && Object.entries(value as object);
        if (!entries) return undefined;
        const keys = entries.map((entry) => key(entry[0]));
        if (options.nullMapKey === 'EXCEPTION' && keys.includes(null))
          throw new ScheeliteError('NULL_MAP_KEY', `${path} has a null key. Leave it out, or set nullMapKey: 'KEEP'.`);
        return { keys, values: entries.map((entry) => entryValue(entry[1])) };
      };
    }
    case 'struct': {
      const fields = type.fields.map((field) => child(`.${field.name}`, field.type, field.nullable));
      return (value) =>
        isRecord(value, fields.length)
          ? fields.map((field, i) => field(fieldIn(value, type.fields[i].name, i)))
          : undefined;
    }
    default:
      return () => undefined;
  }
}

/** A row or a struct is an object, or an array with a value for each field. */
export const isRecord = (value: unknown, width: number): value is object =>
  Array.isArray(value) ? value.length === width : kindOf(value) === 'Object';

export function fieldIn(record: object, name: string, position: number): unknown {
  if (Array.isArray(record)) return record[position];
  return name in Object.prototype && !Object.hasOwn(record, name)
    ? undefined
    : (record as Record<string, unknown>)[name];
}

const isValidDate = (value: unknown): value is Date =>
  kindOf(value) === 'Date' && !Number.isNaN((value as Date).getTime());

function smallInteger(value: unknown, bits: number): number | undefined {
  const number = typeof value === 'bigint' ? Number(value) : value;
  return typeof number === 'number' && (number << (32 - bits)) >> (32 - bits) === number ? number + 0 : undefined;
}

function long(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? value : undefined;
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}

/** Digits past the scale are rounded, as in a cast. */
function decimal(value: unknown, { precision, scale }: DecimalType): bigint | undefined {
  const parsed = ['Decimal', 'number', 'bigint', 'string'].includes(kindOf(value)) && parseDecimalText(String(value));
  if (!parsed || Math.abs(parsed.scale) > 1000) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

export function literalOf(value: unknown): Syntax {
  const type = inferType([value], 'The value');
  return literalSyntax(type, importerOf({ type, nullable: true }, 'The value', DEFAULT_SQL_OPTIONS)(value));
}
