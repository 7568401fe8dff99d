import { bitAt } from './bitmap.ts';
import { VectorBuilder } from './builder.ts';
import { copyRuns, isFlat } from './runs.ts';
import { FIXED_WIDTH, type Numbers } from './storage.ts';
import type { DataType } from './types.ts';
import { type Batch, isNarrow, type Vector } from './vector.ts';

export function countingUp(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}

/** A copy of the given rows, with dictionaries decoded, narrow integers widened and nothing left under a null. */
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
  for (const vector of vectors) length = appendRows(builder, length, vector);
  return builder.finish(length);
}

/** Copies some rows, or all, to the builder from slot `at` on, and returns where they end. */
export function appendRows(builder: VectorBuilder, at: number, vector: Vector, rows?: Int32Array): number {
  const end = at + (rows ?? vector).length;
  builder.reserve(end);
  if (!rows && isFlat(vector)) copyRuns(builder, at, vector, Int32Array.of(0, vector.length));
  else gather(builder, at, vector, rows ?? countingUp(vector.length));
  return end;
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
function gather(builder: VectorBuilder, at: number, vector: Vector, wanted: Int32Array): void {
  const { validity, values, offsets, dictionary } = vector;
  const rows = validity ? withNullsMarked(wanted, validity) : wanted;
  if (dictionary) {
    const entries = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) entries[i] = rows[i] < 0 ? -1 : values[rows[i]];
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
  } else if (target.BYTES_PER_ELEMENT < 4) {
    if (storage !== 'none') for (let i = 0; i < rows.length; i++) target[at + i] = rows[i] < 0 ? 0 : values[rows[i]];
  } else {
    const width = ((FIXED_WIDTH[storage]?.width ?? 1) * target.BYTES_PER_ELEMENT) / 4;
    (isNarrow(vector) ? gatherLowWords : gatherWords)(
      wordsOf(target).subarray(at * width),
      wordsOf(values),
      rows,
      width,
    );
  }
}

const wordsOf = ({ buffer, byteOffset, byteLength }: Numbers): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength >> 2);

/** All wider numbers are copied as words, so that this loop meets one kind of array. */
function gatherWords(target: Int32Array, source: Int32Array, rows: Int32Array, width: number): void {
  for (let i = 0; i < rows.length; i++) {
    const from = rows[i] * width;
    if (from < 0) continue;
    const to = i * width;
    target[to] = source[from];
    if (width > 1) target[to + 1] = source[from + 1];
    if (width > 2) {
      target[to + 2] = source[from + 2];
      target[to + 3] = source[from + 3];
    }
  }
}

function gatherLowWords(target: Int32Array, source: Int32Array, rows: Int32Array, width: number): void {
  for (let i = 0; i < rows.length; i++) {
    const low = rows[i] < 0 ? 0 : source[rows[i]];
    const to = i * width;
    target[to] = low;
    target[to + 1] = low >> 31;
    if (width > 2) target[to + 2] = target[to + 3] = low >> 31;
  }
}

function withNullsMarked(rows: Int32Array, validity: Uint8Array): Int32Array {
  const marked = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) marked[i] = rows[i] < 0 ? -1 : rows[i] | (bitAt(validity, rows[i]) - 1);
  return marked;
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
