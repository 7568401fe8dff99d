import { type Expression, isCallOf } from '../../catalyst/expression.ts';
import type { Step } from '../../catalyst/stage.ts';
import type { Batch } from '../../columnar/vector.ts';
import { and, js } from '../source/code.ts';
import { isScalarType } from '../values/value-code.ts';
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
    this.kernels = inLoops(first.map(({ condition }) => condition)).map(
      (conditions) =>
        new Kernel(setup, {
          name: 'filter',
          expressions: conditions,
          write({ code, emitter, forEachRow, oncePerEntry }) {
            const kept = code.let('kept', 0);
            forEachRow((row) => {
              const passes = code.const(
                'passes',
                oncePerEntry(() => js`${and(...conditions.map((each) => emitter.holds(each)))} | 0`),
              );
              code.do(js`selection[${kept}] = ${row}`);
              code.add(kept, passes);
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

/** The scalar column that the condition compares with a constant, if that is all it does. */
function comparedColumn(condition: Expression): Expression | undefined {
  if (!['<', '<=', '>', '>='].some((name) => isCallOf(condition, name)) || condition.kind !== 'call') return undefined;
  const [column, bound] = condition.args;
  return column.kind === 'attribute' && bound.kind === 'literal' && isScalarType(column.type) ? column : undefined;
}

/** The two ends of a range share a loop: the second costs nothing once the value is loaded, and cannot fail. */
function inLoops(conditions: readonly Expression[]): Expression[][] {
  const loops: Expression[][] = [];
  for (const condition of conditions) {
    const last = loops.at(-1);
    const column = comparedColumn(condition);
    if (last?.length === 1 && column && column === comparedColumn(last[0])) last.push(condition);
    else loops.push([condition]);
  }
  return loops;
}
