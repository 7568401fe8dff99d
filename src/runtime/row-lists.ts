// The lists through which one loop of a stage tells the next about rows. All stages share them, since V8 reads an array
// that is always the same one without any check of its kind or place.
import { BATCH_ROWS, type Batch, sliceBatch } from '../columnar/vector.ts';

/** The rows that the filters have left. */
export const selectedRows = new Int32Array(BATCH_ROWS);
/** The rows whose groups are still to be found. */
export const missedRows = new Int32Array(BATCH_ROWS);
/** The group of each row. */
export const rowGroups = new Int32Array(BATCH_ROWS);

let areInUse = false;

/** Lends the lists for work on the batch, a part at a time if it is too long for them. */
export function withRowLists<T>(batch: Batch, work: (part: Batch) => T): T[] {
  const { numRows } = batch;
  const wereInUse = areInUse;
  // A user's function can run one stage in the middle of another.
  const lists = wereInUse ? [selectedRows, missedRows, rowGroups] : [];
  const saved = lists.map((list) => list.slice(0, numRows));
  areInUse = true;
  try {
    if (numRows <= BATCH_ROWS) return [work(batch)];
    return Array.from({ length: Math.ceil(numRows / BATCH_ROWS) }, (_, i) =>
      work(sliceBatch(batch, i * BATCH_ROWS, Math.min(numRows, (i + 1) * BATCH_ROWS))),
    );
  } finally {
    for (const [i, list] of lists.entries()) list.set(saved[i]);
    areInUse = wereInUse;
  }
}
