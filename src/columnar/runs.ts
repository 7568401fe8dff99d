// Copies rows that lie in long runs, a run at a time. `runs` holds the start and the end of each.
import { bitAt } from './bitmap.ts';
import { VectorBuilder } from './builder.ts';
import { FIXED_WIDTH, storageOf } from './storage.ts';
import type { DataType } from './types.ts';
import { isNarrow, type Vector } from './vector.ts';

/** Numbers, or strings: what one block of memory holds for a run. */
export function hasFlatStorage(type: DataType): boolean {
  const storage = storageOf(type);
  return storage === 'bytes' || (storage !== 'bit' && storage in FIXED_WIDTH);
}

export const isFlat = (vector: Vector): boolean =>
  !vector.dictionary && !isNarrow(vector) && hasFlatStorage(vector.type);

/** `rows` is ascending. */
export function runsOf(rows: Int32Array): Int32Array {
  const runs: number[] = [];
  for (let i = 0; i < rows.length; ) {
    const start = rows[i];
    let end = start + 1;
    for (i++; i < rows.length && rows[i] === end; i++) end++;
    runs.push(start, end);
  }
  return Int32Array.from(runs);
}

export function takeRuns(vector: Vector, runs: Int32Array, length: number): Vector {
  const builder = new VectorBuilder(vector.type);
  builder.tracksNulls = vector.validity !== null;
  builder.allocate(length, { isAllWritten: true });
  copyRuns(builder, 0, vector, runs);
  return builder.finish(length);
}

/** The vector is flat, and the builder has room for the rows from slot `first` on. */
export function copyRuns(builder: VectorBuilder, first: number, vector: Vector, runs: Int32Array): void {
  const { validity, values, offsets } = vector;
  const { nulls, offsets: ends } = builder;
  const width = FIXED_WIDTH[builder.storage]?.width;
  if (!width && runs.length > 0) builder.reserveBytes(ends[first] + offsets[runs[runs.length - 1]] - offsets[runs[0]]);
  for (let i = 0, at = first; i < runs.length; at += runs[i + 1] - runs[i], i += 2) {
    const [start, end] = [runs[i], runs[i + 1]];
    if (validity) for (let row = start; row < end; row++) nulls[at + row - start] = bitAt(validity, row) ^ 1;
    if (width) builder.values.set(values.subarray(start * width, end * width), at * width);
    else {
      const shift = ends[at] - offsets[start];
      builder.appendBytes(ends[at], vector.bytes, offsets[start], offsets[end]);
      for (let row = start + 1; row <= end; row++) ends[at + row - start] = offsets[row] + shift;
    }
  }
}
