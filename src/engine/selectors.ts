import { isDeterministic } from '../catalyst/optimizer/conditions.ts';
import { expressionOf } from '../catalyst/plan.ts';
import type { Pipeline } from '../catalyst/stage.ts';
import { Filters } from '../codegen/kernels/filters.ts';
import { stageSetup } from '../codegen/stages.ts';
import type { Batch } from '../columnar/vector.ts';
import { copyOf } from '../columnar/views.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { Interpreter } from '../interpreter/expressions.ts';
import { interpretPipeline } from '../interpreter/pipeline.ts';
import { selectedRows, withRowLists } from '../runtime/row-lists.ts';
import type { EngineOptions } from './engine-options.ts';
import { cannotCompile, compiles, isRowFailure, unconfirmed } from './stage-runners.ts';
import { disagreement } from './verify.ts';

/** The rows that pass, or undefined if all do. `firstRow` is the batch's place in its input, for errors. */
export type Selector = (batch: Batch, firstRow: number) => Int32Array | undefined;

/** For a pipeline of nothing but filters, and batches that fit the row lists. */
export function selectorOf(pipeline: Pipeline, setting: Setting, options: EngineOptions): Selector {
  let run: ReturnType<typeof interpretPipeline> | undefined;
  const interpreted: Selector = (batch, firstRow) => {
    const rows: number[] = [];
    run ??= interpretPipeline(pipeline, new Interpreter(setting));
    run(batch, firstRow, (row) => rows.push(row - firstRow) > 0);
    return rows.length === batch.numRows ? undefined : Int32Array.from(rows);
  };
  if (!compiles(options)) return interpreted;
  const filters = new Filters(stageSetup(pipeline, setting, options), pipeline.steps);
  const expressions = pipeline.steps.map(expressionOf);
  let hasFallenBack = false;
  const compiled: Selector = (batch, firstRow) => {
    try {
      const select = (): Int32Array | undefined => {
        const { count, isAll } = filters.select(batch);
        return isAll ? undefined : copyOf(selectedRows, count);
      };
      if (!hasFallenBack) return withRowLists(batch, select)[0];
    } catch (error) {
      if (isRowFailure(error)) {
        interpreted(batch, firstRow);
        throw unconfirmed(error, expressions);
      }
      if (options.engine !== 'auto') throw cannotCompile(error);
      hasFallenBack = true;
    }
    return interpreted(batch, firstRow);
  };
  if (options.engine !== 'verify' || !expressions.every(isDeterministic)) return compiled;
  return (...args) => {
    const found = compiled(...args);
    if (String(found) !== String(interpreted(...args))) throw disagreement('a filter keeps other rows');
    return found;
  };
}
