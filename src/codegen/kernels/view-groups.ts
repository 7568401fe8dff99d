// After a join, many keys are views of a small table. Its row then decides them, and they are hashed once for each row of it.
import { type Attribute, attributeOf, type Expression, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import { countingUp } from '../../columnar/gather.ts';
import { storageOf } from '../../columnar/storage.ts';
import { isFloating, isNested } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import { type Batch, type Vector, vectorOf } from '../../columnar/vector.ts';
import { copyOf, newIndices } from '../../columnar/views.ts';
import { entriesOf, GroupMemory } from '../../runtime/group-memory.ts';
import { GroupTable } from '../../runtime/group-table.ts';
import { rowGroups, selectedRows } from '../../runtime/row-lists.ts';
import { GroupFinder } from './group-finder.ts';
import type { Selection } from './kernel.ts';
import type { StageSetup } from './setup.ts';

/** Generated code itself remembers the groups of so few combinations of entries. */
const FEW_COMBINATIONS = 1024;
/** Fewer rows do not pay for the further loops that combining the numbers of several tables takes. */
const ROWS_BEFORE_COMBINING = 1 << 13;
/** Combinations are no longer remembered once there are more than this, and most rows have made one. */
const COMBINATIONS_ON_TRIAL = 1 << 17;

/** Where the rows of a table turn out to be mostly different, their positions serve as their numbers. */
const ENTRIES_ON_TRIAL = 1024;
const MOSTLY_DIFFERENT = 0.9;

/** Gives each different combination of some columns' values a number. */
interface Numberer {
  readonly table: GroupTable;
  readonly finder: GroupFinder;
}

/** Columns that are views of one table. */
interface Side {
  readonly positions: readonly number[];
  readonly memory: GroupMemory;
  numberer?: Numberer;
}

/** `GroupFinder.find` for a table that keeps its groups. */
export class ViewGroups {
  readonly #setup: StageSetup;
  readonly #finder: GroupFinder;
  /** The columns that the keys use. */
  readonly #positions: readonly number[];
  #dictionaries: readonly (Vector | null)[] = [];
  #rows = 0;
  #shape = '';
  #sides: readonly Side[] = [];
  #combinations: (Numberer & { readonly memory: GroupMemory; rows: number }) | undefined;
  /** Whether equal values give equal keys, which 0.0 and -0.0 need not. */
  #mayCombine: boolean;

  constructor(setup: StageSetup, keys: readonly Expression[], finder: GroupFinder) {
    const used =
      keys.every((key) => traitsOf(key).deterministic) && !setup.precompiled ? keys.flatMap(referencesOf) : [];
    this.#setup = setup;
    this.#finder = finder;
    this.#positions = [...new Set(used.flatMap(({ id }) => setup.positions.get(id) ?? []))];
    this.#mayCombine = used.every(({ type }) => !isFloating(type) && !isNested(type));
  }

  /** For when the table has handed its groups over. */
  forget(): void {
    this.#shape = '';
  }

  find(batch: Batch, selection: Selection): void {
    const sides = this.#sidesIn(batch);
    const isOne = sides[0]?.positions.length === this.#positions.length;
    const hasText = sides.some(({ positions }) => positions.some((i) => storageOf(batch.columns[i].type) === 'bytes'));
    this.#rows += selection.count;
    if (!isOne && !(hasText && this.#mayCombine && this.#rows > ROWS_BEFORE_COMBINING)) {
      this.#finder.find(batch, selection);
      return;
    }
    const rows = selection.isAll ? countingUp(selection.count) : copyOf(selectedRows, selection.count);
    if (isOne) recall(sides[0], this.#finder, batch, rows, rowGroups);
    else this.#findCombined(sides, batch, rows, selection);
    if (!selection.isAll) selectedRows.set(rows);
  }

  #findCombined(sides: readonly Side[], batch: Batch, rows: Int32Array, selection: Selection): void {
    const { input } = this.#setup;
    const { numRows } = batch;
    const numbers = sides.map((side) =>
      vectorOf({ type: INT, length: numRows, values: this.#numbersOf(side, batch, rows) }),
    );
    const others = this.#positions.filter((i) => !sides.some(({ positions }) => positions.includes(i)));
    if (!this.#combinations) {
      const columns = [
        ...sides.map(() => attributeOf({ name: 'number', type: INT, nullable: false })),
        ...others.map((i) => input[i]),
      ];
      this.#combinations = { ...this.#numbererOf(columns, columns), memory: new GroupMemory(), rows: 0 };
    }
    const { finder, table, memory } = this.#combinations;
    if (!selection.isAll) selectedRows.set(rows);
    finder.find({ numRows, columns: [...numbers, ...others.map((i) => batch.columns[i])] }, selection);
    memory.recall(copyOf(rowGroups, numRows), table.size, rows, rowGroups, asking(this.#finder, batch));
    this.#combinations.rows += rows.length;
    if (table.size < COMBINATIONS_ON_TRIAL || 2 * table.size < this.#combinations.rows) return;
    [this.#mayCombine, this.#combinations] = [false, undefined];
  }

  /** Rows that get one number have the same values. */
  #numbersOf(side: Side, batch: Batch, rows: Int32Array): Int32Array {
    const { input } = this.#setup;
    const keys = side.positions.map((i) => input[i]);
    side.numberer ??= this.#numbererOf(input, keys);
    const { table, finder } = side.numberer;
    const numbers = newIndices(batch.numRows);
    if (table.size < ENTRIES_ON_TRIAL || table.size < MOSTLY_DIFFERENT * side.memory.size)
      recall(side, finder, batch, rows, numbers);
    else numberByEntry(entriesOf(batch.columns[side.positions[0]]), table.size, rows, numbers);
    return numbers;
  }

  #numbererOf(input: readonly Attribute[], keys: readonly Attribute[]): Numberer {
    const table = new GroupTable(keys.map(({ type }) => type));
    const positions = new Map(input.map(({ id }, i) => [id, i]));
    return { table, finder: new GroupFinder({ ...this.#setup, input, positions }, keys, table) };
  }

  /** Those whose table the last batch had too, and whose values are dear to hash. */
  #sidesIn({ columns }: Batch): readonly Side[] {
    const steady = this.#positions.filter(
      (i) => columns[i].dictionary && columns[i].dictionary === this.#dictionaries[i],
    );
    this.#dictionaries = columns.map(({ dictionary }) => dictionary);
    const combinations = steady.reduce((product, i) => product * (columns[i].dictionary as Vector).length, 1);
    const isFew = steady.length === this.#positions.length && combinations <= FEW_COMBINATIONS;
    const together = (i: number): number[] =>
      steady.filter((j) => columns[j].values === columns[i].values && columns[j].validity === columns[i].validity);
    const groups = (isFew ? [] : steady)
      .map(together)
      .filter((group, nth) => group[0] === steady[nth])
      .filter(({ length, 0: first }) => length > 1 || storageOf(columns[first].type) === 'bytes');
    const shape = groups.join(' ');
    if (shape !== this.#shape) {
      this.#sides = groups.map((positions) => ({ positions, memory: new GroupMemory() }));
      [this.#shape, this.#combinations] = [shape, undefined];
    }
    return shape === '' ? [] : this.#sides;
  }
}

function numberByEntry(entries: Int32Array, first: number, rows: Int32Array, numbers: Int32Array): void {
  for (let i = 0; i < rows.length; i++) numbers[rows[i]] = first + entries[rows[i]];
}

const asking = (finder: GroupFinder, batch: Batch) => (count: number) => finder.find(batch, { count, isAll: false });

function recall(
  { positions, memory }: Side,
  finder: GroupFinder,
  batch: Batch,
  rows: Int32Array,
  groups: Int32Array,
): void {
  const view = batch.columns[positions[0]];
  memory.recall(entriesOf(view), (view.dictionary as Vector).length + 1, rows, groups, asking(finder, batch));
}
