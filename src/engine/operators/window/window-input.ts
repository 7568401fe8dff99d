import type { WindowPlan } from '../../../catalyst/stage.ts';
import type { StageSetup } from '../../../codegen/kernels/setup.ts';
import { contendersOf } from '../../../codegen/window/contenders.ts';
import { byPlace, type PlaceEmit } from '../../../codegen/window/places.ts';
import { SortedRows, type Sorting } from '../../../codegen/window/sorted-rows.ts';
import { concatBatches, takeBatch } from '../../../columnar/gather.ts';
import { BATCH_ROWS, type Batch } from '../../../columnar/vector.ts';
import { picked } from '../../../columnar/views.ts';
import { sortRowsInSteps } from '../sort/radix-sort.ts';
import { type Level, levelsOf } from '../sort/sort-words.ts';

/**
 * Collects a window's rows and sorts them, with pauses. Under a limit on a rank, it holds about twice the rows that it gives,
 * and a batch or two.
 */
export class WindowInput {
  readonly #plan: WindowPlan;
  readonly #contenders: (batch: Batch) => Batch;
  #batches: Batch[] = [];
  #rows = 0;
  #kept = 0;

  constructor(plan: WindowPlan, setup: StageSetup) {
    this.#plan = plan;
    this.#contenders = contendersOf(plan, setup);
  }

  *add(batch: Batch): Generator<undefined, void> {
    if (this.#plan.top && this.#rows >= Math.max(BATCH_ROWS, 2 * this.#kept)) {
      const [input, { order }] = yield* this.#sort();
      this.#batches = [takeBatch(input, order)];
      this.#rows = this.#kept = order.length;
    }
    const contenders = this.#contenders(batch);
    if (contenders.numRows > 0) this.#batches.push(contenders);
    this.#rows += contenders.numRows;
  }

  *sorted(): Generator<undefined, SortedRows | undefined> {
    return this.#rows > 0 ? new SortedRows(this.#plan, ...(yield* this.#sort())) : undefined;
  }

  *#sort(): Generator<undefined, [Batch, Sorting]> {
    const { columns, partitionBy, orderBy, top } = this.#plan;
    const input = this.#batches.length === 1 ? this.#batches[0] : concatBatches(this.#batches);
    this.#batches = [];
    const levelsFor = ({ key, ...direction }: (typeof orderBy)[number]): Level[] => {
      const position = columns.findIndex(({ id }) => id === key.id);
      return levelsOf(input.columns[position], { ...direction, key: position });
    };
    const ofPartition = partitionBy.flatMap((key) => levelsFor({ key, descending: false, nullsFirst: true }));
    const breaks = new Int32Array(input.numRows);
    const order = yield* sortRowsInSteps([...ofPartition, ...orderBy.flatMap(levelsFor)], breaks);
    const sorting = { order, breaks, partitionLevels: ofPartition.length };
    if (!top) return [input, sorting];
    const rows = new SortedRows(this.#plan, input, sorting);
    const ranks = byPlace(top.rank, top.rank.overload.emit as PlaceEmit, rows, () => rows.partition);
    // What is kept of a partition starts with its first row, so the breaks still hold.
    const kept = placesUpTo(ranks(0, rows.count).values as Int32Array, top.limit);
    return [input, { ...sorting, order: picked(order, kept), breaks: picked(breaks, kept) }];
  }
}

function placesUpTo(ranks: Int32Array, limit: number): Int32Array {
  const places = new Int32Array(ranks.length);
  let count = 0;
  for (let place = 0; place < ranks.length; place++) if (ranks[place] <= limit) places[count++] = place;
  return places.subarray(0, count);
}
