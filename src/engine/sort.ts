import type { SortOrder } from '../catalyst/syntax.ts';
import { concatBatches, countingUp, takeBatch } from '../columnar/gather.ts';
import { valuesOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { compare } from '../interpreter/ordering.ts';

/** The values of each sort key. */
type Keys = readonly (readonly Value[])[];

/** A stable sort. Under a limit it holds about twice that many rows, however many it is given. */
export class Sorter {
  readonly #orders: readonly SortOrder<number>[];
  readonly #limit: number;
  #batches: Batch[] = [];
  #rows = 0;
  /** The keys of the last row that is still among the first `limit`. */
  #cutoff: Keys | undefined;

  constructor(orders: readonly SortOrder<number>[], limit: number) {
    this.#orders = orders;
    this.#limit = limit;
  }

  add(batch: Batch): void {
    const cutoff = this.#cutoff;
    const keys = cutoff && this.#keysOf(batch);
    const candidates = keys
      ? takeBatch(
          batch,
          countingUp(batch.numRows).filter((row) => this.#compare(keys, row, cutoff, 0) < 0),
        )
      : batch;
    if (candidates.numRows === 0) return;
    this.#batches.push(candidates);
    this.#rows += candidates.numRows;
    if (this.#rows < 2 * this.#limit) return;
    const { rows, order } = this.#sort();
    this.#batches = [takeBatch(rows, order)];
    this.#rows = order.length;
    this.#cutoff = this.#keysOf(takeBatch(rows, order.subarray(-1)));
  }

  *sorted(batchRows: number): Iterable<Batch> {
    if (this.#rows === 0) return;
    const { rows, order } = this.#sort();
    for (let start = 0; start < order.length; start += batchRows)
      yield takeBatch(rows, order.subarray(start, start + batchRows));
  }

  #sort(): { rows: Batch; order: Int32Array } {
    const rows = this.#batches.length === 1 ? this.#batches[0] : concatBatches(this.#batches);
    const keys = this.#keysOf(rows);
    const order = countingUp(rows.numRows).sort((a, b) => this.#compare(keys, a, keys, b) || a - b);
    return { rows, order: order.subarray(0, Math.min(this.#limit, order.length)) };
  }

  #keysOf(batch: Batch): Keys {
    return this.#orders.map(({ key }) => valuesOf(batch.columns[key]));
  }

  #compare(left: Keys, leftRow: number, right: Keys, rightRow: number): number {
    for (let i = 0; i < left.length; i++) {
      const a = left[i][leftRow];
      const b = right[i][rightRow];
      const order = compare(a, b);
      if (order === 0) continue;
      const isReversed = a === null || b === null ? !this.#orders[i].nullsFirst : this.#orders[i].descending;
      return isReversed ? -order : order;
    }
    return 0;
  }
}
