import { type Expression, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import type { Batch } from '../../columnar/vector.ts';
import type { GroupTable } from '../../runtime/group-table.ts';
import { type Code, js } from '../source/code.ts';
import { PARAMETERS } from '../source/parameters.ts';
import type { ScalarCode, ValueCode } from '../values/value-code.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel, type Selection, type StageSetup } from './kernel.ts';

/** After a glance that missed most rows, so many batches go without one. */
const BATCHES_WITHOUT_GLANCE = 8;

/**
 * Fills a table's `rowGroups` for a batch. A first loop glances at the table for each row. V8 makes the most of it,
 * since it has no inner loop and no call. A second one probes properly for the rows that the first missed.
 */
export class GroupFinder {
  readonly kernels: readonly [glance: Kernel<void>, probe: Kernel<void>];
  readonly #table: GroupTable;
  /** A glance computes the keys of the rows it misses twice, which a random key must not be. */
  readonly #mayGlance: boolean;
  #missed = new Int32Array(0);
  #untilGlance = 1;

  constructor(setup: StageSetup, keys: readonly Expression[], table: GroupTable) {
    this.#table = table;
    this.#mayGlance = keys.every((key) => traitsOf(key).deterministic);
    const date = this.#mayGlance ? onlyDateIn(keys) : undefined;
    const glance = new Kernel(setup, {
      name: 'glanceAtGroups',
      expressions: keys,
      write({ code, emitter, forEachRow }) {
        const groups = new GroupLookup(code, 'groups', table);
        const rowGroups = code.once('rowGroups', js`${groups.table}.rowGroups`);
        const missed = code.let('missed', 0);
        forEachRow((row) => {
          const group = groups.glance((date ? [date] : keys).map((key) => emitter.value(key)));
          code.do(js`${rowGroups}[${row}] = ${group}`);
          code.if(js`${group} < 0`, () => code.do(js`${PARAMETERS.selection}[${missed}++] = ${row}`));
        });
        code.return(missed);
      },
    });
    const probe = new Kernel(setup, {
      name: 'findGroups',
      expressions: keys,
      write({ code, emitter, forEachRow, oncePerEntry }) {
        const groups = new GroupLookup(code, 'groups', table);
        const rowGroups = code.once('rowGroups', js`${groups.table}.rowGroups`);
        const values = (): ValueCode[] => keys.map((key) => emitter.value(key));
        const find = (): Code =>
          date ? groups.findBy(emitter.value(date) as ScalarCode, values) : groups.find(values());
        forEachRow((row) => code.do(js`${rowGroups}[${row}] = ${oncePerEntry(find)}`));
      },
    });
    this.kernels = [glance, probe];
  }

  find(batch: Batch, selection: Selection): void {
    if (this.#missed.length < batch.numRows) {
      this.#missed = new Int32Array(batch.numRows);
      this.#table.rowGroups = new Int32Array(batch.numRows);
    }
    const open = this.#mayGlance && this.#untilGlance-- <= 0 ? this.#glance(batch, selection) : selection;
    if (open.count > 0) this.kernels[1].variantFor(batch, open.isAll).run(open);
  }

  /** Gives the rows that it missed. */
  #glance(batch: Batch, selection: Selection): Selection {
    const rows = this.#missed;
    if (!selection.isAll) rows.set(selection.rows.subarray(0, selection.count));
    const count = this.kernels[0].variantFor(batch, selection.isAll).run({ ...selection, rows });
    if (2 * count > selection.count) this.#untilGlance = BATCHES_WITHOUT_GLANCE;
    return { rows, count, isAll: false };
  }
}

/** The date column that the keys are computed from, if they use no other. Dates recur, so each one's group is worth keeping. */
function onlyDateIn(keys: readonly Expression[]): Expression | undefined {
  const [first, ...others] = keys.flatMap(referencesOf);
  return first?.type.kind === 'date' && others.every(({ id }) => id === first.id) ? first : undefined;
}
