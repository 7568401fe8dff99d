import { type Expression, isCallOf } from '../../catalyst/expression.ts';
import { presentWhereTrue } from '../../catalyst/optimizer/conditions.ts';
import type { Step } from '../../catalyst/plan.ts';
import type { Batch } from '../../columnar/vector.ts';
import { selectedRows } from '../../runtime/row-lists.ts';
import { and, type Code, js } from '../source/code.ts';
import { isScalarType } from '../values/value-code.ts';
import { Kernel, type Selection } from './kernel.ts';
import { SELECTED_ROWS } from './kernel-writer.ts';
import type { StageSetup } from './setup.ts';

/** The filters that start a stage. Each is a loop without jumps that narrows the list of selected rows. */
export class Filters {
  readonly kernels: readonly Kernel<void>[];
  /** The steps after them, which run inside the stage's last loop. */
  readonly laterSteps: readonly Step[];
  /** For the loops after them, which need not test again for the nulls that they drop. */
  readonly laterSetup: StageSetup;

  constructor(setup: StageSetup, steps: readonly Step[]) {
    const end = steps.findIndex(({ kind }) => kind !== 'filter');
    const first = steps.slice(0, end < 0 ? steps.length : end).filter((step) => step.kind === 'filter');
    this.laterSteps = steps.slice(first.length);
    let later = setup;
    this.kernels = inLoops(first.map(({ condition }) => condition)).map((conditions) => {
      const kernel = filterKernel(later, conditions);
      const shown = conditions.flatMap(presentWhereTrue).filter((id) => !later.present.has(id));
      if (shown.length > 0) later = { ...later, present: new Set([...later.present, ...shown]) };
      return kernel;
    });
    this.laterSetup = later;
  }

  select(batch: Batch): Selection {
    let selection = selectionOf(batch);
    for (const kernel of this.kernels) {
      const count = kernel.variantFor(batch, selection).run();
      selection = { count, isAll: count === batch.numRows };
    }
    return selection;
  }
}

/** Puts the rows that are wanted at all in the list. */
export function selectionOf({ numRows, selected }: Batch): Selection {
  if (selected) selectedRows.set(selected);
  return { count: selected?.length ?? numRows, isAll: !selected };
}

function filterKernel(setup: StageSetup, conditions: readonly Expression[]): Kernel<void> {
  return new Kernel(setup, {
    name: conditions.length > 1 ? 'filterRange' : 'filter',
    expressions: conditions,
    write({ code, emitter, forEachRow, oncePerValue }) {
      const kept = code.let('kept', 0);
      const holds = (): Code => js`${and(...conditions.map((each) => emitter.holds(each)))} | 0`;
      forEachRow((row) => {
        const passes = code.const('passes', oncePerValue(holds));
        code.do(js`${SELECTED_ROWS}[${kept}] = ${row}`);
        code.add(kept, passes);
      });
      code.return(kept);
    },
  });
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
