import type { Step } from '../../catalyst/stage.ts';
import type { Batch } from '../../columnar/vector.ts';
import { js } from '../source/code.ts';
import { Kernel, type Selection, type StageSetup } from './kernel.ts';

/** The filters that start a stage. Each is a loop without jumps that narrows the list of selected rows. */
export class Filters {
  readonly kernels: readonly Kernel<void>[];
  /** The steps after them, which run inside the stage's last loop. */
  readonly laterSteps: readonly Step[];
  #rows = new Int32Array(0);

  constructor(setup: StageSetup, steps: readonly Step[]) {
    const end = steps.findIndex(({ kind }) => kind !== 'filter');
    const first = steps.slice(0, end < 0 ? steps.length : end).filter((step) => step.kind === 'filter');
    this.laterSteps = steps.slice(first.length);
    this.kernels = first.map(
      ({ condition }) =>
        new Kernel(setup, {
          name: 'filter',
          expressions: [condition],
          write({ code, emitter, forEachRow }) {
            const kept = code.let('kept', 0);
            forEachRow((row) => {
              const holds = emitter.holds(condition);
              code.do(js`selection[${kept}] = ${row}`);
              code.add(kept, js`${holds} | 0`);
            });
            code.do(js`return ${kept}`);
          },
        }),
    );
  }

  select(batch: Batch): Selection {
    if (this.kernels.length > 0 && this.#rows.length < batch.numRows) this.#rows = new Int32Array(batch.numRows);
    let selection = { rows: this.#rows, count: batch.numRows, isAll: true };
    for (const kernel of this.kernels) {
      const count = kernel.variantFor(batch, selection.isAll).run(selection);
      selection = { rows: this.#rows, count, isAll: count === batch.numRows };
    }
    return selection;
  }
}
