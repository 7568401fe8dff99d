import { locate } from '../catalyst/errors.ts';
import { expressionOf, type Step } from '../catalyst/plan.ts';
import type { Pipeline, ProjectStage } from '../catalyst/stage.ts';
import { VectorBuilder } from '../columnar/builder.ts';
import { readerOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from './evaluators.ts';
import { Interpreter } from './expressions.ts';

/** Takes the row that is in the cells, and returns whether it wants another. */
export type Consumer = (row: number) => boolean;

/** Sends each row of a batch through the steps. `firstRow` is the batch's place in its input, for errors. */
export function interpretPipeline(
  { input, steps }: Pipeline,
  interpreter: Interpreter,
): (batch: Batch, firstRow: number, consume: Consumer) => void {
  const cells = input.map((attribute) => interpreter.cellOf(attribute));
  const run = interpretSteps(steps, interpreter);
  return (batch, firstRow, consume) => {
    const readers = batch.columns.map(readerOf);
    const { numRows, selected } = batch;
    for (let nth = 0; nth < (selected?.length ?? numRows); nth++) {
      const row = selected ? selected[nth] : nth;
      for (let i = 0; i < cells.length; i++) cells[i].value = readers[i](row);
      try {
        if (!run(firstRow + row, consume)) return;
      } catch (error) {
        throw locate(error, { row: firstRow + row });
      }
    }
  };
}

type Run = (row: number, consume: Consumer) => boolean;

function interpretSteps(steps: readonly Step[], interpreter: Interpreter): Run {
  const passes: (() => boolean)[] = [];
  let finish: Run = (row, consume) => consume(row);
  for (const [position, step] of steps.entries()) {
    if (step.kind === 'generate') {
      const rows = interpreter.thunk(step.rows);
      const cells = step.output.map((attribute) => interpreter.cellOf(attribute));
      const rest = interpretSteps(steps.slice(position + 1), interpreter);
      finish = (row, consume) => {
        const generated = (rows() ?? []) as (Value[] | null)[];
        return (generated.length === 0 && step.outer ? [null] : generated).every((fields) => {
          for (const [i, cell] of cells.entries()) cell.value = fields ? fields[i] : null;
          return rest(row, consume);
        });
      };
      break;
    }
    const compute = interpreter.thunk(expressionOf(step));
    if (step.kind === 'filter') passes.push(() => compute() === true);
    else {
      const cell = interpreter.cellOf(step.attribute);
      passes.push(() => {
        cell.value = compute();
        return true;
      });
    }
  }
  return (row, consume) => !passes.every((pass) => pass()) || finish(row, consume);
}

/** Gives at most `limit` rows, and evaluates nothing past them. */
export function interpretProjection(
  stage: ProjectStage,
  setting: Setting,
): (batch: Batch, firstRow: number, limit: number) => Batch {
  const interpreter = new Interpreter(setting);
  const run = interpretPipeline(stage, interpreter);
  const outputs = stage.outputs.map((output) => interpreter.thunk(output));
  return (batch, firstRow, limit) => {
    const builders = stage.types.map((type) => new VectorBuilder(type));
    let numRows = 0;
    run(batch, firstRow, () => {
      for (let i = 0; i < outputs.length; i++) builders[i].set(numRows, outputs[i]());
      return ++numRows < limit;
    });
    return { numRows, columns: builders.map((builder) => builder.finish(numRows)) };
  };
}
