import type { Attribute, Expression } from '../../catalyst/expression.ts';
import type { WindowPlan } from '../../catalyst/stage.ts';
import { vectorFromValues } from '../../columnar/builder.ts';
import { takeVector } from '../../columnar/gather.ts';
import { type Batch, sliceVector, type Vector } from '../../columnar/vector.ts';

/** For each row, the first row of its range and the first after it. */
export interface Ranges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Makes the values of some rows. A result is copied only a batch at a time, since one long text may be that of every row. */
export type ResultColumn = (start: number, end: number) => Vector;

export interface Sorting {
  readonly order: Int32Array;
  /** For each place in the order, the first level, from 1, at which its row differs from the one before, or 0. */
  readonly breaks: Int32Array;
  /** So many of the levels are those of the partition's keys. */
  readonly partitionLevels: number;
}

/** A window's input in its order. What is not asked for is not computed. */
export class SortedRows {
  readonly count: number;
  readonly orderBy: WindowPlan['orderBy'];
  readonly #sorting: Sorting;
  readonly #unsorted: ReadonlyMap<number, Vector>;
  readonly #sorted = new Map<number, Vector>();
  #partition: Ranges | undefined;
  #peers: Ranges | undefined;

  constructor({ columns, orderBy }: WindowPlan, input: Batch, sorting: Sorting) {
    this.count = sorting.order.length;
    this.orderBy = orderBy;
    this.#sorting = sorting;
    this.#unsorted = new Map(columns.map(({ id }, i) => [id, input.columns[i]]));
  }

  get partition(): Ranges {
    this.#partition ??= rangesOf(this.#sorting.breaks, this.#sorting.partitionLevels);
    return this.#partition;
  }

  get peers(): Ranges {
    this.#peers ??= rangesOf(this.#sorting.breaks, 2 ** 30);
    return this.#peers;
  }

  /** An attribute's or a literal's values. They have no dictionary, and zeros under their nulls. */
  column(operand: Expression): Vector {
    if (operand.kind === 'literal')
      return takeVector(vectorFromValues(operand.type, [operand.value]), new Int32Array(this.count));
    const { id } = operand as Attribute;
    if (!this.#sorted.has(id)) this.#sorted.set(id, takeVector(this.#unsorted.get(id) as Vector, this.#sorting.order));
    return this.#sorted.get(id) as Vector;
  }

  passedOn({ id }: Attribute): ResultColumn {
    const sorted = this.#sorted.get(id);
    return sorted ? slicesOf(sorted) : picksFrom(this.#unsorted.get(id) as Vector, this.#sorting.order);
  }
}

export const slicesOf =
  (vector: Vector): ResultColumn =>
  (start, end) =>
    sliceVector(vector, start, end);

/** A pick of -1 is a null. */
export const picksFrom =
  (vector: Vector, picks: Int32Array): ResultColumn =>
  (start, end) =>
    takeVector(vector, picks.subarray(start, end));

function rangesOf(breaks: Int32Array, levels: number): Ranges {
  const [starts, ends] = [new Int32Array(breaks.length), new Int32Array(breaks.length)];
  for (let row = 1, start = 0; row < breaks.length; row++) {
    if (breaks[row] > 0 && breaks[row] <= levels) start = row;
    starts[row] = start;
  }
  for (let row = breaks.length - 1, end = breaks.length; row >= 0; row--) {
    ends[row] = end;
    if (starts[row] === row) end = row;
  }
  return { starts, ends };
}
