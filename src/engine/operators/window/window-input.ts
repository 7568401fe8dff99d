import type { WindowPlan } from '../../../catalyst/stage.ts';
import { byPlace, type PlaceEmit } from '../../../codegen/window/places.ts';
import { SortedRows, type Sorting } from '../../../codegen/window/sorted-rows.ts';
import { concatBatches, takeBatch } from '../../../columnar/gather.ts';
import { BATCH_ROWS, type Batch } from '../../../columnar/vector.ts';
import { picked } from '../../../columnar/views.ts';
import { sortRows } from '../sort/radix-sort.ts';
import { type Level, levelsOf } from '../sort/sort-words.ts';

/** Collects a window's rows and sorts them. Under a limit on a rank, it holds about twice the rows that it gives, and a batch. */
export class WindowInput {
  readonly #plan: WindowPlan;
  #batches: Batch[] = [];
  #rows = 0;
  #kept = 0;

  constructor(plan: WindowPlan) {
    this.#plan = plan;
  }

  add(batch: Batch): void {
    if (this.#plan.top && this.#rows >= Math.max(BATCH_ROWS, 2 * this.#kept)) {
      const [input, { order }] = this.#sort();
      this.#batches = [takeBatch(input, order)];
      this.#rows = this.#kept = order.length;
    }
    this.#batches.push(batch);
    this.#rows += batch.numRows;
  }

  sorted(): SortedRows | undefined {
    return this.#rows > 0 ? new SortedRows(this.#plan, ...this.#sort()) : undefined;
  }

  #sort(): [Batch, Sorting] {
    const { columns, partitionBy, orderBy, top } = this.#plan;
    const input = this.#batches.length === 1 ? this.#batches[0] : concatBatches(this.#batches);
    this.#batches = [];
    const levelsFor = ({ key, ...direction }: (typeof orderBy)[number]): Level[] => {
      const position = columns.findIndex(({ id }) => id === key.id);
      return levelsOf(input.columns[position], { ...direction, key: position });
    };
    const ofPartition = partitionBy.flatMap((key) => levelsFor({ key, descending: false, nullsFirst: true }));
    const breaks = new Int32Array(input.numRows);
    const order = sortRows(input.numRows, [...ofPartition, ...orderBy.flatMap(levelsFor)], input.numRows, breaks);
    const sorting = { order, breaks, partitionLevels: ofPartition.length };
    if (!top) return [input, sorting];
    const rows = new SortedRows(this.#plan, input, sorting);
    const ranks = byPlace(
      top.rank,
      top.rank.overload.emit as PlaceEmit,
      rows,
      () => rows.partition,
    )(0, rows.count).values;
    // What is kept of a partition starts with its first row, so the breaks still hold.
    const kept = placesUpTo(ranks as Int32Array, top.limit);
    return [input, { ...sorting, order: picked(order, kept), breaks: picked(breaks, kept) }];
  }
}

function placesUpTo(ranks: Int32Array, limit: number): Int32Array {
  const places = new Int32Array(ranks.length);
  let count = 0;
  for (let place = 0; place < ranks.length; place++) if (ranks[place] <= limit) places[count++] = place;
  return places.subarray(0, count);
}
