import { bitAt } from '../columnar/bitmap.ts';
import type { Vector } from '../columnar/vector.ts';
import { rowGroups, selectedRows } from './row-lists.ts';

/** The indices of a view, with the dictionary's length for a null. */
export function entriesOf({ values, validity, dictionary, length }: Vector): Int32Array {
  if (!validity) return values as Int32Array;
  const entries = new Int32Array(length);
  for (let row = 0; row < length; row++)
    entries[row] = bitAt(validity, row) === 1 ? values[row] : (dictionary as Vector).length;
  return entries;
}

/** The groups of rows that have a number which decides their group. */
export class GroupMemory {
  /** A group plus one, or else the negative of the last round that asked for it. */
  #known = new Int32Array(0);
  #round = 0;
  /** How many numbers it knows. */
  size = 0;

  /** Fills `groups` at `rows`. `find` fills `rowGroups` for so many `selectedRows`: the first with each new number. */
  recall(
    numbers: Int32Array,
    numberCount: number,
    rows: Int32Array,
    groups: Int32Array,
    find: (count: number) => void,
  ): void {
    if (numberCount > this.#known.length) {
      const longer = new Int32Array(Math.max(numberCount, 2 * this.#known.length));
      longer.set(this.#known);
      this.#known = longer;
    }
    const count = listNew(this.#known, numbers, rows, --this.#round);
    if (count > 0) find(count);
    this.size += count;
    learn(this.#known, numbers, count);
    lookUp(this.#known, numbers, rows, groups);
  }
}

function listNew(known: Int32Array, numbers: Int32Array, rows: Int32Array, round: number): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const number = numbers[rows[i]];
    if (known[number] > 0 || known[number] === round) continue;
    known[number] = round;
    selectedRows[count++] = rows[i];
  }
  return count;
}

function learn(known: Int32Array, numbers: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) known[numbers[selectedRows[i]]] = rowGroups[selectedRows[i]] + 1;
}

function lookUp(known: Int32Array, numbers: Int32Array, rows: Int32Array, groups: Int32Array): void {
  for (let i = 0; i < rows.length; i++) groups[rows[i]] = known[numbers[rows[i]]] - 1;
}
