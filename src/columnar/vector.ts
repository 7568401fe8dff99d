import { bitAt, sliceBits } from './bitmap.ts';
import { NO_BYTES } from './bytes.ts';
import { FIXED_WIDTH, hasOffsets, isWide, type Numbers, storageOf } from './storage.ts';
import type { DataType } from './types.ts';

/** A column in Arrow's layout, as plain data that can cross to a worker. Its buffers are never written again. */
export interface Vector {
  readonly type: DataType;
  readonly length: number;
  /** A set bit marks a value that is not null. Null when there are no nulls. */
  readonly validity: Uint8Array | null;
  /**
   * Fixed-width values (bits for booleans, int32 words for wide integers), or indices into the dictionary.
   * A wide integer may have just its low word: see `isNarrow`. `takeVector` gives a copy that is neither.
   */
  readonly values: Numbers;
  readonly offsets: Int32Array;
  readonly bytes: DataView;
  /** An array's elements, a map's keys and values, or a struct's fields. */
  readonly children: readonly Vector[];
  readonly dictionary: Vector | null;
}

/** Tables are cut into batches of at most this many rows. */
export const BATCH_ROWS = 65_536;

export interface Batch {
  readonly numRows: number;
  readonly columns: readonly Vector[];
  /** Ascending. A join further on would drop every other row, so a step may pass over those, and need not. */
  readonly selected?: Int32Array;
}

export const NO_BATCH: Batch = { numRows: 0, columns: [] };

const NO_NUMBERS = new Int32Array(0);

/** The one place that makes vectors, so that they all have the same hidden class. */
export function vectorOf(parts: Pick<Vector, 'type' | 'length'> & Partial<Vector>): Vector {
  return {
    type: parts.type,
    length: parts.length,
    validity: parts.validity ?? null,
    values: parts.values ?? NO_NUMBERS,
    offsets: parts.offsets ?? NO_NUMBERS,
    bytes: parts.bytes ?? NO_BYTES,
    children: parts.children ?? [],
    dictionary: parts.dictionary ?? null,
  };
}

/** Whether these are wide integers that all fit in 32 bits, and are stored as one word each. */
export const isNarrow = ({ type, values, length, dictionary }: Vector): boolean =>
  values.length === length && length > 0 && !dictionary && isWide(type);

export function isNullAt(vector: Vector, index: number): boolean {
  if (vector.type.kind === 'void' || (vector.validity !== null && !bitAt(vector.validity, index))) return true;
  return vector.dictionary !== null && isNullAt(vector.dictionary, vector.values[index]);
}

export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const length = end - start;
  const sliced = { ...vector, length, validity: vector.validity && sliceBits(vector.validity, start, length) };
  const storage = vector.dictionary || isNarrow(vector) ? 'int32' : storageOf(vector.type);
  if (hasOffsets(storage)) return vectorOf({ ...sliced, offsets: vector.offsets.subarray(start, end + 1) });
  if (storage === 'bit') return vectorOf({ ...sliced, values: sliceBits(vector.values as Uint8Array, start, length) });
  const width = FIXED_WIDTH[storage]?.width ?? 0;
  const children = vector.children.map((child) => sliceVector(child, start, end));
  return vectorOf({ ...sliced, values: vector.values.subarray(start * width, end * width), children });
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  return { numRows: end - start, columns: batch.columns.map((column) => sliceVector(column, start, end)) };
}
