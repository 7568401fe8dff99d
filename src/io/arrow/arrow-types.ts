// Arrow's types as ours. Flechette and apache-arrow describe a type alike, but for a few property names.
import { IntervalUnit, Precision, Type } from '@uwdata/flechette';
import { childFields, withChildFields } from '../../columnar/type-traits.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { metadataFromArrow } from './field-metadata.ts';

export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly signed?: boolean;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly stride?: number;
  readonly listSize?: number;
  readonly byteWidth?: number;
  readonly mode?: number;
  readonly id?: number;
  readonly dictionary?: ArrowType;
  readonly indices?: ArrowType;
  readonly children?: readonly ArrowField[] | null;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

export const isSigned = (type: ArrowType): boolean => Boolean(type.signed ?? type.isSigned);
export const isView = ({ typeId }: ArrowType): boolean => typeId === Type.Utf8View || typeId === Type.BinaryView;
export const isListView = ({ typeId }: ArrowType): boolean => typeId === Type.ListView || typeId === Type.LargeListView;

/** A dictionary or the values of runs may hold a null, which the column's own count does not show. */
const NULLABLE_TYPES: readonly number[] = [Type.Dictionary, Type.RunEndEncoded, Type.Null];

/** Metadata about how a column is laid out. Written beside our layout, it would make readers refuse the column. */
const LAYOUT_KEY = /^(?:ARROW:extension:|PARQUET:|_PL_)/;

export function fieldFromArrow({ name, type, nullable, metadata }: ArrowField): Field {
  const keepsLayout = type.typeId === Type.Utf8 || type.typeId === Type.Binary;
  const kept = [...(metadata ?? [])].filter(
    ([key]) => !LAYOUT_KEY.test(key) || (keepsLayout && key.startsWith('ARROW:')),
  );
  return types.field(
    name ?? '',
    typeFromArrow(type),
    nullable || NULLABLE_TYPES.includes(type.typeId),
    kept.length > 0 ? metadataFromArrow(kept) : undefined,
  );
}

interface NullCounts {
  readonly type: ArrowType;
  readonly nullCount: number;
  readonly children?: readonly NullCounts[];
}

/**
 * The field, made nullable wherever this chunk has nulls. Generated code believes a field that denies having any, but
 * writers do not check, and in apache-arrow that is what a field says unless told otherwise.
 */
export function withNullsOf(field: Field, { type, nullCount, children = [] }: NullCounts): Field {
  if (type.typeId === Type.RunEndEncoded) return withNullsOf(field, children[1]);
  const arrays = (field.type.kind === 'map' ? children[0]?.children : children) ?? [];
  const declared = childFields(field.type);
  const inner = declared.map((child, i) => (arrays[i] ? withNullsOf(child, arrays[i]) : child));
  const nullable = field.nullable || nullCount !== 0;
  if (nullable === field.nullable && inner.every((child, i) => child === declared[i])) return field;
  return { ...field, nullable, type: withChildFields(field.type, inner) };
}

function typeFromArrow(type: ArrowType): DataType {
  const { typeId, bitWidth = 0, precision = 0, scale = 0 } = type;
  const children = (type.children ?? []).map(fieldFromArrow);
  const unsupported = (name: string): DataType => ({ kind: 'unsupported', name });
  switch (typeId) {
    case Type.Dictionary:
      return typeFromArrow(type.dictionary as ArrowType);
    case Type.RunEndEncoded:
      return children[1].type;
    case Type.Null:
      return types.VOID;
    case Type.Bool:
      return types.BOOLEAN;
    case Type.Int:
      if (bitWidth === 128) return types.decimal(types.MAX_PRECISION, 0);
      // An unsigned integer takes the next wider type, as when Spark reads Parquet.
      return [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT, types.decimal(20, 0)][
        Math.log2(bitWidth / 8) + Number(!isSigned(type))
      ];
    case Type.Float:
      return precision === Precision.DOUBLE ? types.DOUBLE : types.FLOAT;
    case Type.Decimal:
      return precision > 0 && precision <= types.MAX_PRECISION && scale >= 0 && scale <= precision
        ? types.decimal(precision, scale)
        : unsupported(`decimal(${precision},${scale})`);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return types.STRING;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return types.BINARY;
    case Type.Date:
      return types.DATE;
    case Type.Timestamp:
      return type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
    case Type.Duration:
      return types.DAY_TIME;
    case Type.Interval:
      return type.unit === IntervalUnit.YEAR_MONTH ? types.YEAR_MONTH : unsupported('calendar interval');
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
    case Type.ListView:
    case Type.LargeListView:
      return types.arrayOf(children[0].type, children[0].nullable);
    case Type.Map: {
      const [key, value] = (children[0].type as types.StructType).fields;
      return types.mapOf(key.type, value.type, value.nullable);
    }
    case Type.Struct:
      return types.structOf(children);
    default:
      return unsupported(Object.entries(Type).find(([, id]) => id === typeId)?.[0] ?? `type ${typeId}`);
  }
}
