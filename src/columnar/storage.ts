import type { DataType, TypeKind } from './types.ts';

/** How a type lies in memory. Code that moves values switches on this, not on the SQL type. */
export type Storage =
  | 'none'
  | 'bit'
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'int128'
  | 'float32'
  | 'float64'
  | 'bytes'
  | 'list'
  | 'map'
  | 'struct';

export type Numbers = Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

export interface NumbersConstructor {
  new (length: number): Numbers;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Numbers;
  readonly BYTES_PER_ELEMENT: number;
}

const STORAGE: Record<TypeKind, Storage> = {
  void: 'none',
  unsupported: 'none',
  boolean: 'bit',
  tinyint: 'int8',
  smallint: 'int16',
  int: 'int32',
  date: 'int32',
  year_month: 'int32',
  bigint: 'int64',
  timestamp: 'int64',
  timestamp_ntz: 'int64',
  day_time: 'int64',
  decimal: 'int128',
  float: 'float32',
  double: 'float64',
  string: 'bytes',
  binary: 'bytes',
  array: 'list',
  map: 'map',
  struct: 'struct',
};

/** The typed array of each fixed-width storage, and how many of its elements make a value. */
export const FIXED_WIDTH: Partial<Record<Storage, { readonly array: NumbersConstructor; readonly width: number }>> = {
  bit: { array: Uint8Array, width: 1 },
  int8: { array: Int8Array, width: 1 },
  int16: { array: Int16Array, width: 1 },
  int32: { array: Int32Array, width: 1 },
  int64: { array: Int32Array, width: 2 },
  int128: { array: Int32Array, width: 4 },
  float32: { array: Float32Array, width: 1 },
  float64: { array: Float64Array, width: 1 },
};

export const storageOf = (type: DataType): Storage => STORAGE[type.kind];
export const hasOffsets = (storage: Storage): boolean => storage === 'bytes' || storage === 'list' || storage === 'map';

/** Whether the type's values are integers of 64 bits or more, which a double cannot always hold. */
export const isWide = (type: DataType): boolean => STORAGE[type.kind] === 'int64' || type.kind === 'decimal';
