import type { SortPlan } from '../../../catalyst/stage.ts';
import type { SortOrder } from '../../../catalyst/syntax.ts';
import { concatBatches, countingUp, takeBatch } from '../../../columnar/gather.ts';
import { isNested } from '../../../columnar/type-traits.ts';
import { type Batch, isNullAt, sliceBatch, type Vector } from '../../../columnar/vector.ts';
import { refusingTooLarge } from '../../stage-runners.ts';
import { sortRows } from './radix-sort.ts';
import { levelsOf } from './sort-words.ts';

/** Under a small limit, so many rows are sorted first, to find a cutoff that spares sorting a whole batch. */
const FIRST_ROWS = 2048;

const spareFor = (rows: number): Record<'all' | 'tied' | 'kept', Int32Array> & { words: Uint32Array } => ({
  all: countingUp(rows),
  tied: new Int32Array(rows),
  kept: new Int32Array(rows),
  words: new Uint32Array(rows),
});

/** A stable sort. Under a limit it holds about twice that many rows, however many it is given. */
export class Sorter {
  readonly #orders: readonly SortOrder<number>[];
  readonly #width: number;
  readonly #limit: number;
  #batches: Batch[] = [];
  #rows = 0;
  #spare = spareFor(0);
  /** The first key of the last row that is still among the first `limit`. */
  #cutoff: Vector | undefined;

  constructor({ orders, width }: SortPlan, limit: number) {
    this.#width = width;
    this.#orders = orders;
    this.#limit = limit;
  }

  add(batch: Batch): void {
    if (this.#rows === 0 && batch.numRows > FIRST_ROWS && 2 * this.#limit <= FIRST_ROWS) {
      this.add(sliceBatch(batch, 0, FIRST_ROWS));
      this.add(sliceBatch(batch, FIRST_ROWS, batch.numRows));
      return;
    }
    const candidates = this.#cutoff ? this.#notPast(this.#cutoff, batch) : batch;
    if (candidates.numRows === 0) return;
    this.#batches.push(candidates);
    this.#rows += candidates.numRows;
    if (this.#rows < 2 * this.#limit) return;
    const { rows, order } = this.#sort();
    this.#batches = [takeBatch(rows, order)];
    this.#rows = order.length;
    this.#cutoff = takeBatch(rows, order.subarray(-1)).columns[this.#orders[0].key];
  }

  *sorted(batchRows: number): Iterable<Batch> {
    if (this.#rows === 0) return;
    const { rows, order } = this.#sort();
    const wanted = { ...rows, columns: rows.columns.slice(0, this.#width) };
    for (let start = 0; start < order.length; start += batchRows)
      yield takeBatch(wanted, order.subarray(start, start + batchRows));
  }

  #sort(): { rows: Batch; order: Int32Array } {
    const rows =
      this.#batches.length === 1
        ? this.#batches[0]
        : refusingTooLarge('The rows to sort', () => concatBatches(this.#batches));
    const order = sortRows(
      rows.numRows,
      this.#orders.flatMap((each) => levelsOf(rows.columns[each.key], each)),
      this.#limit,
    );
    return { rows, order: order.subarray(0, Math.min(this.#limit, order.length)) };
  }

  /** Drops the rows that the leading words of their first key show to come after the cutoff. */
  #notPast(cutoff: Vector, batch: Batch): Batch {
    const [order] = this.#orders;
    const column = batch.columns[order.key];
    // The words of a nested value are ranks, which mean nothing in another batch.
    if (isNested(column.type) || isNullAt(cutoff, 0)) return batch;
    if (this.#spare.all.length < batch.numRows) this.#spare = spareFor(batch.numRows);
    const { all, tied, kept, words } = this.#spare;
    const limits = levelsOf(cutoff, order).map((level) => {
      level.fill(words, Int32Array.of(0), 0, 1, 0);
      return words[0];
    });
    const levels = levelsOf(column, order);
    // The column has a level for its nulls if it has any. A value's word there is 1 if they come first.
    if (levels.length > limits.length) limits.unshift(Number(order.nullsFirst));
    let [tiedCount, count] = [batch.numRows, 0];
    for (const [position, limit] of limits.entries()) {
      const [candidates, candidateCount] = [position === 0 ? all : tied, tiedCount];
      levels[position].fill(words, candidates, 0, candidateCount, 0);
      [tiedCount, count] = partAt(limit, this.#spare, candidates, candidateCount, count);
    }
    kept.set(tied.subarray(0, tiedCount), count);
    return takeBatch(batch, kept.subarray(0, count + tiedCount).sort());
  }
}

/** Adds the candidates whose words are below the limit to `kept`, and leaves those at it in `tied`. Gives the counts of both. */
function partAt(
  limit: number,
  { words, kept, tied }: ReturnType<typeof spareFor>,
  candidates: Int32Array,
  length: number,
  keptBefore: number,
): [tied: number, kept: number] {
  let tiedCount = 0;
  let count = keptBefore;
  for (let i = 0; i < length; i++) {
    if (words[i] > limit) continue;
    if (words[i] < limit) kept[count++] = candidates[i];
    else tied[tiedCount++] = candidates[i];
  }
  return [tiedCount, count];
}
