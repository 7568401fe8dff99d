import { type Expression, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import type { Batch } from '../../columnar/vector.ts';
import type { GroupTable } from '../../runtime/group-table.ts';
import { missedRows, selectedRows } from '../../runtime/row-lists.ts';
import { type Code, js } from '../source/code.ts';
import type { ScalarCode, ValueCode } from '../values/value-code.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel, type Selection } from './kernel.ts';
import { type KernelPlan, MISSED_ROWS, ROW_GROUPS } from './kernel-writer.ts';
import type { StageSetup } from './setup.ts';

/** After a glance that missed most rows, so many batches go without one. */
const BATCHES_WITHOUT_GLANCE = 8;
/** A table of more words than this is mostly outside the processor's cache. */
const CACHED_SLOTS = 1 << 17;
/** The slots of so many rows stay in it from being touched until they are probed. */
const STEP = 512;

interface Grouping {
  readonly keys: readonly Expression[];
  readonly table: GroupTable;
  /** See `onlyDateIn`. */
  readonly date: Expression | undefined;
}

/**
 * Fills `rowGroups` for a batch. A first loop glances at the table for each row. V8 makes the most of it,
 * since it has no inner loop and no call. A second one probes properly for the rows that the first missed.
 */
export class GroupFinder {
  readonly kernels: readonly [glance: Kernel<void>, probe: Kernel<void>];
  /** A glance computes the keys of the rows it misses twice, which a random key must not be. */
  readonly #mayGlance: boolean;
  readonly #table: GroupTable;
  /** For a large table: a loop that reads the slots, so short that its cache misses overlap, and one that probes them. */
  readonly #stepped: readonly Kernel<void>[] | undefined;
  #untilGlance = 0;

  constructor(setup: StageSetup, keys: readonly Expression[], table: GroupTable) {
    this.#mayGlance = keys.every((key) => traitsOf(key).deterministic);
    this.#table = table;
    const grouping = { keys, table, date: this.#mayGlance ? onlyDateIn(keys) : undefined };
    this.kernels = [new Kernel(setup, glancing(grouping)), new Kernel(setup, probing(grouping, { isStepped: false }))];
    if (!setup.precompiled && keys.every(({ kind }) => kind === 'attribute'))
      this.#stepped = [
        new Kernel(setup, touching(grouping)),
        new Kernel(setup, probing(grouping, { isStepped: true })),
      ];
  }

  find(batch: Batch, selection: Selection): void {
    const [glance, probe] = this.kernels;
    let open = selection;
    if (this.#mayGlance && this.#table.size > 0 && this.#untilGlance-- <= 0) {
      open = { count: glance.variantFor(batch, selection).run(), isAll: false };
      if (2 * open.count > selection.count) this.#untilGlance = BATCHES_WITHOUT_GLANCE;
    } else if (!selection.isAll) missedRows.set(selectedRows.subarray(0, selection.count));
    if (open.count === 0) return;
    if (this.#stepped && this.#table.slots.length > CACHED_SLOTS) runInSteps(this.#stepped, batch, open);
    else probe.variantFor(batch, open).run();
  }
}

function runInSteps(kernels: readonly Kernel<void>[], batch: Batch, { count, isAll }: Selection): void {
  if (isAll) for (let row = 0; row < count; row++) missedRows[row] = row;
  const loops = kernels.map((kernel) => kernel.variantFor(batch, { count, isAll: false }));
  for (let start = 0; start < count; start += STEP) {
    const end = Math.min(count, start + STEP);
    missedRows.copyWithin(0, start, end);
    for (const loop of loops) loop.run(end - start);
  }
}

const glancing = ({ keys, table, date }: Grouping): KernelPlan<void> => ({
  name: 'glanceAtGroups',
  expressions: keys,
  write({ code, emitter, forEachRow, oncePerValue }) {
    const groups = new GroupLookup(code, 'groups', table);
    const missed = code.let('missed', 0);
    forEachRow((row) => {
      const group = oncePerValue(() => groups.glance((date ? [date] : keys).map((key) => emitter.value(key))));
      code.do(js`${ROW_GROUPS}[${row}] = ${group}`);
      code.if(js`${group} < 0`, () => code.do(js`${MISSED_ROWS}[${missed}++] = ${row}`));
    });
    code.return(missed);
  },
});

const probing = ({ keys, table, date }: Grouping, { isStepped }: { isStepped: boolean }): KernelPlan<void> => ({
  name: 'findGroups',
  expressions: keys,
  rows: MISSED_ROWS,
  write({ code, emitter, forEachRow, oncePerValue }) {
    const groups = new GroupLookup(code, 'groups', table);
    const values = (): ValueCode[] => keys.map((key) => emitter.value(key));
    const find = (): Code => (date ? groups.findBy(emitter.value(date) as ScalarCode, values) : groups.find(values()));
    // A step has too few rows to pay for an array with a place for each value.
    forEachRow((row) => code.do(js`${ROW_GROUPS}[${row}] = ${isStepped ? find() : oncePerValue(find)}`));
  },
});

const touching = ({ keys, table }: Grouping): KernelPlan<void> => ({
  name: 'touchSlots',
  expressions: keys,
  rows: MISSED_ROWS,
  write({ code, emitter, forEachRow }) {
    const groups = new GroupLookup(code, 'groups', table);
    const touched = code.let('touched', 0);
    forEachRow(() => code.set(touched, js`${touched} | ${groups.firstLook(keys.map((key) => emitter.value(key)))}`));
    code.return(touched);
  },
});

/** The date column that the keys are computed from, if they use no other. Dates recur, so each one's group is worth keeping. */
function onlyDateIn(keys: readonly Expression[]): Expression | undefined {
  const [first, ...others] = keys.flatMap(referencesOf);
  return first?.type.kind === 'date' && others.every(({ id }) => id === first.id) ? first : undefined;
}
