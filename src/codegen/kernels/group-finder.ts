import { type Expression, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import type { Batch } from '../../columnar/vector.ts';
import type { GroupTable } from '../../runtime/group-table.ts';
import { missedRows, selectedRows } from '../../runtime/row-lists.ts';
import { type Code, js } from '../source/code.ts';
import type { ScalarCode, ValueCode } from '../values/value-code.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel, type Selection } from './kernel.ts';
import { MISSED_ROWS, ROW_GROUPS } from './kernel-writer.ts';
import type { StageSetup } from './setup.ts';

/** After a glance that missed most rows, so many batches go without one. */
const BATCHES_WITHOUT_GLANCE = 8;
/** A table of more words than this is mostly outside the processor's cache. */
const CACHED_SLOTS = 1 << 17;
/** The slots of so many rows stay in it from being touched until they are probed. */
const STEP = 512;

/**
 * Fills `rowGroups` for a batch. A first loop glances at the table for each row. V8 makes the most of it,
 * since it has no inner loop and no call. A second one probes properly for the rows that the first missed.
 */
export class GroupFinder {
  readonly kernels: readonly [glance: Kernel<void>, probe: Kernel<void>];
  /** A glance computes the keys of the rows it misses twice, which a random key must not be. */
  readonly #mayGlance: boolean;
  readonly #table: GroupTable;
  /** Reads the slots of a large table in a loop so short that its cache misses overlap. */
  readonly #touch: Kernel<void> | undefined;
  #untilGlance = 1;

  constructor(setup: StageSetup, keys: readonly Expression[], table: GroupTable) {
    this.#mayGlance = keys.every((key) => traitsOf(key).deterministic);
    const date = this.#mayGlance ? onlyDateIn(keys) : undefined;
    const glance = new Kernel(setup, {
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
    const probe = new Kernel(setup, {
      name: 'findGroups',
      rows: MISSED_ROWS,
      expressions: keys,
      write({ code, emitter, forEachRow, oncePerValue }) {
        const groups = new GroupLookup(code, 'groups', table);
        const values = (): ValueCode[] => keys.map((key) => emitter.value(key));
        const find = (): Code =>
          date ? groups.findBy(emitter.value(date) as ScalarCode, values) : groups.find(values());
        forEachRow((row) => code.do(js`${ROW_GROUPS}[${row}] = ${oncePerValue(find)}`));
      },
    });
    const touch = new Kernel(setup, {
      name: 'touchSlots',
      expressions: keys,
      rows: MISSED_ROWS,
      write({ code, emitter, forEachRow }) {
        const groups = new GroupLookup(code, 'groups', table);
        const touched = code.let('touched', 0);
        forEachRow(() =>
          code.set(touched, js`${touched} | ${groups.firstLook(keys.map((key) => emitter.value(key)))}`),
        );
        code.return(touched);
      },
    });
    this.#table = table;
    this.#touch = !setup.precompiled && keys.every(({ kind }) => kind === 'attribute') ? touch : undefined;
    this.kernels = [glance, probe];
  }

  find(batch: Batch, selection: Selection): void {
    const [glance, probe] = this.kernels;
    let open = selection;
    if (this.#mayGlance && this.#untilGlance-- <= 0) {
      open = { count: glance.variantFor(batch, selection).run(), isAll: false };
      if (2 * open.count > selection.count) this.#untilGlance = BATCHES_WITHOUT_GLANCE;
    } else if (!selection.isAll) missedRows.set(selectedRows.subarray(0, selection.count));
    if (open.count === 0) return;
    if (this.#touch && this.#table.slots.length > CACHED_SLOTS) this.#probeInSteps(this.#touch, batch, open);
    else probe.variantFor(batch, open).run();
  }

  #probeInSteps(touch: Kernel<void>, batch: Batch, { count, isAll }: Selection): void {
    if (isAll) for (let row = 0; row < count; row++) missedRows[row] = row;
    const loops = [touch, this.kernels[1]].map((kernel) => kernel.variantFor(batch, { count, isAll: false }));
    for (let start = 0; start < count; start += STEP) {
      const end = Math.min(count, start + STEP);
      missedRows.copyWithin(0, start, end);
      for (const loop of loops) loop.run(end - start);
    }
  }
}

/** The date column that the keys are computed from, if they use no other. Dates recur, so each one's group is worth keeping. */
function onlyDateIn(keys: readonly Expression[]): Expression | undefined {
  const [first, ...others] = keys.flatMap(referencesOf);
  return first?.type.kind === 'date' && others.every(({ id }) => id === first.id) ? first : undefined;
}
