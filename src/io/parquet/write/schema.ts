// Our types as the elements of a file's schema, in the layouts that Spark writes.
import { childFields } from '../../../columnar/type-traits.ts';
import type { DataType, DecimalType, Field } from '../../../columnar/types.ts';
import { Converted, Physical, Repetition, type SchemaElement } from '../format.ts';

type Layout = Omit<SchemaElement, 'name'>;

const MICROSECONDS = { micros: {} };

/** A column of nulls is optional whatever its field says, but a map's keys never are. */
export const isOptional = ({ type, nullable }: Field, parent?: DataType, position?: number): boolean =>
  (nullable || type.kind === 'void') && !(parent?.kind === 'map' && position === 0);

/** The names of the repeated groups between a list or a map and its children. */
export const repeatedName = ({ kind }: DataType): string[] =>
  kind === 'array' ? ['list'] : kind === 'map' ? ['key_value'] : [];

export function elementsOf(field: Field, optional = isOptional(field)): SchemaElement[] {
  const { name, type } = field;
  const head = { name, repetition: optional ? Repetition.OPTIONAL : Repetition.REQUIRED };
  const children = childFields(type);
  if (children.length === 0) return [{ ...head, ...layoutOf(type) }];
  const inner = children.flatMap((child, i) => elementsOf(child, isOptional(child, type, i)));
  if (type.kind === 'struct') return [{ ...head, childCount: children.length }, ...inner];
  const annotation =
    type.kind === 'array'
      ? { converted: Converted.LIST, logical: { list: {} } }
      : { converted: Converted.MAP, logical: { map: {} } };
  const repeated = { name: repeatedName(type)[0], repetition: Repetition.REPEATED, childCount: children.length };
  return [{ ...head, ...annotation, childCount: 1 }, repeated, ...inner];
}

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case 'boolean':
      return { physical: Physical.BOOLEAN };
    case 'tinyint':
      return {
        physical: Physical.INT32,
        converted: Converted.INT_8,
        logical: { integer: { bits: 8, isSigned: true } },
      };
    case 'smallint':
      return {
        physical: Physical.INT32,
        converted: Converted.INT_8 + 1,
        logical: { integer: { bits: 16, isSigned: true } },
      };
    case 'int':
    case 'year_month':
      return { physical: Physical.INT32 };
    case 'bigint':
    case 'day_time':
      return { physical: Physical.INT64 };
    case 'float':
      return { physical: Physical.FLOAT };
    case 'double':
      return { physical: Physical.DOUBLE };
    case 'decimal':
      return decimalLayout(type);
    case 'string':
      return { physical: Physical.BYTE_ARRAY, converted: Converted.UTF8, logical: { string: {} } };
    case 'binary':
      return { physical: Physical.BYTE_ARRAY };
    case 'date':
      return { physical: Physical.INT32, converted: Converted.DATE, logical: { date: {} } };
    case 'timestamp':
      return {
        physical: Physical.INT64,
        converted: Converted.TIMESTAMP_MICROS,
        logical: { timestamp: { isUtc: true, unit: MICROSECONDS } },
      };
    case 'timestamp_ntz':
      return { physical: Physical.INT64, logical: { timestamp: { isUtc: false, unit: MICROSECONDS } } };
    default:
      return { physical: Physical.INT32, logical: { null: {} } };
  }
}

function decimalLayout({ precision, scale }: DecimalType): Layout {
  const annotation = { converted: Converted.DECIMAL, scale, precision, logical: { decimal: { scale, precision } } };
  if (precision <= 18) return { ...annotation, physical: precision <= 9 ? Physical.INT32 : Physical.INT64 };
  return { ...annotation, physical: Physical.FIXED_BYTES, byteLength: Math.ceil((precision * Math.log2(10) + 1) / 8) };
}
