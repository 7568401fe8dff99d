export interface SimpleType {
  readonly kind:
    | 'void'
    | 'boolean'
    | 'tinyint'
    | 'smallint'
    | 'int'
    | 'bigint'
    | 'float'
    | 'double'
    | 'string'
    | 'binary'
    | 'date'
    | 'timestamp'
    | 'timestamp_ntz';
}

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export const INTERVAL_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
export type IntervalUnit = (typeof INTERVAL_UNITS)[number];

export interface IntervalType {
  readonly kind: 'year_month' | 'day_time';
  readonly from: IntervalUnit;
  readonly to: IntervalUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** A type found in a file that we cannot compute on. It is an error only in a query that uses the column. */
export interface UnsupportedType {
  readonly kind: 'unsupported';
  readonly name: string;
  /** The error to give then, where more can be said than the type's name. */
  readonly error?: { readonly condition: string; readonly reason: string };
}

export type DataType = SimpleType | DecimalType | IntervalType | ArrayType | MapType | StructType | UnsupportedType;
export type TypeKind = DataType['kind'];

/**
 * Every value is text. A number, boolean, null, array or object of Spark's is its JSON, digit for digit, and the object
 * remembers which keys those are, so that they are written with their types again. That mark is not enumerable, so a
 * spread or a structured clone leaves plain strings: copy, read and write metadata with the functions of metadata.ts.
 */
export type Metadata = Readonly<Record<string, string>>;

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly metadata: Metadata;
}

export interface Schema {
  readonly fields: readonly Field[];
}

export const MAX_PRECISION = 38;
const NO_METADATA: Metadata = Object.freeze({});

export const VOID: SimpleType = { kind: 'void' };
export const BOOLEAN: SimpleType = { kind: 'boolean' };
export const TINYINT: SimpleType = { kind: 'tinyint' };
export const SMALLINT: SimpleType = { kind: 'smallint' };
export const INT: SimpleType = { kind: 'int' };
export const BIGINT: SimpleType = { kind: 'bigint' };
export const FLOAT: SimpleType = { kind: 'float' };
export const DOUBLE: SimpleType = { kind: 'double' };
export const STRING: SimpleType = { kind: 'string' };
export const BINARY: SimpleType = { kind: 'binary' };
export const DATE: SimpleType = { kind: 'date' };
export const TIMESTAMP: SimpleType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: SimpleType = { kind: 'timestamp_ntz' };
export const YEAR_MONTH = interval('year', 'month');
export const DAY_TIME = interval('day', 'second');

export function decimal(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function interval(from: IntervalUnit, to: IntervalUnit = from): IntervalType {
  return { kind: from === 'year' || from === 'month' ? 'year_month' : 'day_time', from, to };
}

export function arrayOf(element: DataType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapOf(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structOf(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function field(name: string, type: DataType, nullable = true, metadata: Metadata = NO_METADATA): Field {
  return { name, type, nullable, metadata };
}
