// Rows of a column without a copy: the column becomes the dictionary of a vector whose indices are the rows.

import { bitAt } from './bitmap.ts';
import { vectorFromValues } from './builder.ts';
import { countingUp, takeBatch, takeVector } from './gather.ts';
import { isNested } from './type-traits.ts';
import type { DataType } from './types.ts';
import { unzeroed } from './unzeroed.ts';
import type { Value } from './values.ts';
import { type Batch, type Vector, vectorOf } from './vector.ts';

export const newIndices = (length: number): Int32Array => unzeroed(Int32Array, length) as Int32Array;

export function copyOf(list: Int32Array, count: number): Int32Array {
  const copy = newIndices(count);
  copy.set(list.subarray(0, count));
  return copy;
}

export function picked(values: Int32Array, positions: Int32Array): Int32Array {
  const result = newIndices(positions.length);
  for (let i = 0; i < positions.length; i++) result[i] = values[positions[i]];
  return result;
}

/** The value in each row. `zeros` says how many there are. */
export function repeated(type: DataType, value: Value, zeros: Int32Array): Vector {
  if (type.kind === 'void') return vectorOf({ type, length: zeros.length });
  return vectorOf({ type, length: zeros.length, values: zeros, dictionary: vectorFromValues(type, [value]) });
}

export const nullsLike = ({ type }: Pick<Vector, 'type'>, length: number): Vector =>
  repeated(type, null, new Int32Array(length));

/** Makes views of these rows. With `mayLack`, a row of -1 is a null. Views of one table share their indices. */
export function viewer(given: Int32Array, mayLack = false): (column: Vector) => Vector {
  const { length } = given;
  const present = mayLack && given.includes(-1) ? presenceOf(given) : null;
  const rows = present ? given.map((row) => row & ~(row >> 31)) : given;
  const composed = new Map<unknown, Int32Array>();
  return (column) => {
    const { type, dictionary, values, validity } = column;
    if (column.length === 0 || type.kind === 'void') return nullsLike(column, length);
    if (!dictionary) return vectorOf({ type, length, validity: present, values: rows, dictionary: column });
    if (!composed.has(values)) composed.set(values, picked(values as Int32Array, rows));
    return vectorOf({
      type,
      length,
      validity: validity ? validityAt(validity, rows, present) : present,
      values: composed.get(values),
      dictionary,
    });
  };
}

function presenceOf(rows: Int32Array): Uint8Array {
  const bitmap = new Uint8Array((rows.length + 7) >> 3);
  for (let i = 0; i < rows.length; i++) bitmap[i >> 3] |= (~rows[i] >>> 31) << (i & 7);
  return bitmap;
}

function validityAt(validity: Uint8Array, rows: Int32Array, present: Uint8Array | null): Uint8Array {
  const bitmap = new Uint8Array((rows.length + 7) >> 3);
  for (let i = 0; i < rows.length; i++) bitmap[i >> 3] |= bitAt(validity, rows[i]) << (i & 7);
  if (present) for (let i = 0; i < bitmap.length; i++) bitmap[i] &= present[i];
  return bitmap;
}

/** For whoever keeps or sends a batch: just its wanted rows, and no dictionary that is longer than they are. */
export function compacted(batch: Batch): Batch {
  if (batch.selected) return takeBatch(batch, batch.selected);
  const columns = batch.columns.map(compactedVector);
  return columns.every((column, i) => column === batch.columns[i]) ? batch : { numRows: batch.numRows, columns };
}

function compactedVector(vector: Vector): Vector {
  const { dictionary, length, type } = vector;
  if (dictionary) return dictionary.length > length || isNested(type) ? takeVector(vector, countingUp(length)) : vector;
  if (type.kind !== 'struct') return vector;
  const children = vector.children.map(compactedVector);
  return children.every((child, i) => child === vector.children[i]) ? vector : vectorOf({ ...vector, children });
}
