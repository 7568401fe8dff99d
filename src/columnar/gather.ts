import { bitAt } from './bitmap.ts';
import { VectorBuilder } from './builder.ts';
import { FIXED_WIDTH } from './storage.ts';
import type { DataType } from './types.ts';
import type { Batch, Vector } from './vector.ts';

export function countingUp(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}

/** A copy of the given rows, with dictionaries decoded and nothing left under a null. */
export function takeVector(vector: Vector, rows: Int32Array): Vector {
  const builder = new VectorBuilder(vector.type);
  builder.allocate(rows.length);
  gather(builder, 0, vector, rows);
  return builder.finish(rows.length);
}

export function takeBatch(batch: Batch, rows: Int32Array): Batch {
  return { numRows: rows.length, columns: batch.columns.map((column) => takeVector(column, rows)) };
}

export function concatVectors(type: DataType, vectors: readonly Vector[]): Vector {
  const builder = new VectorBuilder(type);
  builder.allocate(vectors.reduce((sum, vector) => sum + vector.length, 0));
  let length = 0;
  for (const vector of vectors) {
    gather(builder, length, vector, countingUp(vector.length));
    length += vector.length;
  }
  return builder.finish(length);
}

/** Joins one or more batches of the same types. */
export function concatBatches(batches: readonly Batch[]): Batch {
  const columnsAt = (i: number): Vector[] => batches.map((batch) => batch.columns[i]);
  return {
    numRows: batches.reduce((sum, batch) => sum + batch.numRows, 0),
    columns: batches[0].columns.map(({ type }, i) => concatVectors(type, columnsAt(i))),
  };
}

/** Copies rows to the builder from slot `at` on. A row of -1 is a null. */
export function gather(builder: VectorBuilder, at: number, vector: Vector, wanted: Int32Array): void {
  const { validity, values, offsets, dictionary } = vector;
  const rows = validity ? wanted.map((row) => (row >= 0 && bitAt(validity, row) ? row : -1)) : wanted;
  if (dictionary) {
    const entries = rows.map((row) => (row < 0 ? -1 : values[row]));
    gather(builder, at, dictionary, entries);
    return;
  }
  builder.reserve(at + rows.length);
  const { storage, nulls, values: target, offsets: ends } = builder;
  for (let i = 0; i < rows.length; i++) nulls[at + i] = rows[i] >>> 31;
  if (storage === 'bit') {
    for (let i = 0; i < rows.length; i++) target[at + i] = rows[i] < 0 ? 0 : bitAt(values as Uint8Array, rows[i]);
  } else if (storage === 'bytes') {
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const end = ends[at + i];
      ends[at + i + 1] = row < 0 ? end : builder.appendBytes(end, vector.bytes, offsets[row], offsets[row + 1]);
    }
  } else if (storage === 'list' || storage === 'map') {
    const elements = elementRows(ends, at, offsets, rows);
    for (const [i, child] of builder.children.entries()) gather(child, ends[at], vector.children[i], elements);
  } else if (storage === 'struct') {
    for (const [i, child] of builder.children.entries()) gather(child, at, vector.children[i], rows);
  } else {
    const width = FIXED_WIDTH[storage]?.width ?? 0;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] < 0) continue;
      for (let word = 0; word < width; word++) target[(at + i) * width + word] = values[rows[i] * width + word];
    }
  }
}

/** Writes the lists' new offsets, and returns the rows of their elements. */
function elementRows(ends: Int32Array, at: number, offsets: Int32Array, rows: Int32Array): Int32Array {
  for (let i = 0; i < rows.length; i++) {
    ends[at + i + 1] = ends[at + i] + (rows[i] < 0 ? 0 : offsets[rows[i] + 1] - offsets[rows[i]]);
  }
  const elements = new Int32Array(ends[at + rows.length] - ends[at]);
  let count = 0;
  for (const row of rows) {
    if (row >= 0) for (let element = offsets[row]; element < offsets[row + 1]; element++) elements[count++] = element;
  }
  return elements;
}
