// Runs one stage on the engine that the options ask for.

import { ScheeliteError } from '../catalyst/errors.ts';
import type { Call, Expression } from '../catalyst/expression.ts';
import { isDeterministic } from '../catalyst/optimizer/conditions.ts';
import {
  type AggregateStage,
  callsOf,
  expressionsOf,
  keepsRows,
  type ProjectStage,
  type Stage,
} from '../catalyst/stage.ts';
import { CompiledAggregation } from '../codegen/kernels/aggregation.ts';
import { CompiledProjection } from '../codegen/kernels/projection.ts';
import { canGenerateCode } from '../codegen/source/loader.ts';
import { stageSetup } from '../codegen/stages.ts';
import { VectorBuilder, VectorTooLarge } from '../columnar/builder.ts';
import { type Batch, sliceBatch, type Vector } from '../columnar/vector.ts';
import { type Aggregation, type Groups, InterpretedAggregation, interpretUpdates } from '../interpreter/aggregation.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { interpretProjection } from '../interpreter/pipeline.ts';
import { RowFailed } from '../runtime/failure.ts';
import type { EngineOptions } from './engine-options.ts';
import { checkSameBatches, disagreement, runBoth } from './verify.ts';

/** Gives at most `limit` rows. `firstRow` is the batch's place in its input, for errors. */
export type Projector = (batch: Batch, firstRow: number, limit: number) => Batch;

export const NO_CODE_GENERATION = 'this environment forbids generating code from strings';

/** A user's function that varies cannot be made to give two engines the same values. */
function verifies(stage: Stage, { engine }: EngineOptions): boolean {
  return engine === 'verify' && !callsOf(stage).some(({ overload }) => overload.user && overload.varies);
}

export function compiles({ engine, precompiled }: EngineOptions): boolean {
  if (engine === 'interpreted') return false;
  if (precompiled || canGenerateCode()) return true;
  if (engine === 'auto') return false;
  const reason = `engine: '${engine}' cannot run, because ${NO_CODE_GENERATION}. Use 'auto', or compile ahead of time.`;
  throw new ScheeliteError('CODE_GENERATION_FORBIDDEN', reason);
}

export const isRowFailure = (error: unknown): boolean => error instanceof RowFailed || error instanceof ScheeliteError;

export function cannotCompile(error: unknown): unknown {
  if (error instanceof VectorTooLarge) return error;
  return new ScheeliteError(
    'INTERNAL_ERROR.CANNOT_COMPILE',
    `A stage cannot be compiled: ${error}. engine: 'auto' interprets it.`,
    { cause: error },
  );
}

/** For work that cannot be done again on fewer rows. `what` starts the sentence about a column that outgrows 2 GB. */
export function refusingTooLarge<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof VectorTooLarge)) throw error;
    throw new ScheeliteError('VALUE_TOO_LARGE', `${what} would take more than 2 GB in one column. Use fewer rows.`);
  }
}

function lazily<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

export function projectorOf(stage: ProjectStage, setting: Setting, options: EngineOptions): Projector {
  if (!compiles(options)) return interpretProjection(stage, setting);
  const compiled = compiledProjector(stage, setting, options);
  if (!verifies(stage, options)) return compiled;
  const interpreted = interpretProjection(stage, setting);
  return (...args) =>
    checkSameBatches(
      ...runBoth(
        () => compiled(...args),
        () => interpreted(...args),
      ),
    );
}

function compiledProjector(stage: ProjectStage, setting: Setting, options: EngineOptions): Projector {
  const compiled = new CompiledProjection(stage, stageSetup(stage, setting, options));
  const interpreted = lazily(() => interpretProjection(stage, setting));
  let hasFallenBack = false;
  return (whole, firstRow, limit) => {
    const firstRows = (batch: Batch): Batch => (batch.numRows > limit ? sliceBatch(batch, 0, limit) : batch);
    const batch = keepsRows(stage.steps) ? firstRows(whole) : whole;
    try {
      if (!hasFallenBack) return firstRows(compiled.run(batch));
    } catch (error) {
      if (isRowFailure(error)) {
        // The replay throws the error of the first failing row, unless that row lies past the limit.
        const replayed = interpreted()(batch, firstRow, limit);
        if (replayed.numRows === limit) return replayed;
        throw unconfirmed(error, expressionsOf(stage));
      }
      if (options.engine !== 'auto' || error instanceof VectorTooLarge) throw cannotCompile(error);
      hasFallenBack = true;
    }
    return interpreted()(batch, firstRow, limit);
  };
}

/** For a failure that the replay did not meet. */
export function unconfirmed(error: unknown, expressions: readonly Expression[]): unknown {
  if (error instanceof ScheeliteError) return error;
  if (expressions.every(isDeterministic)) return disagreement('only compiled code fails', error);
  return new ScheeliteError(
    'NONDETERMINISTIC_FAILURE',
    "A row failed on a random value. engine: 'interpreted' shows how.",
  );
}

export function aggregationOf(stage: AggregateStage, setting: Setting, options: EngineOptions): Aggregation {
  if (!compiles(options)) return new InterpretedAggregation(stage, setting);
  const compiled = compiledAggregation(stage, setting, options);
  if (!verifies(stage, options)) return compiled;
  const interpreted = new InterpretedAggregation(stage, setting);
  return {
    add: (...args) =>
      void runBoth(
        () => compiled.add(...args),
        () => interpreted.add(...args),
      ),
    size: () => compiled.size(),
    groups() {
      const [found, expected] = [compiled.groups(), interpreted.groups()];
      const finished = (groups: Groups) => () => finishGroups(stage, groups, 0, groups.keys.numRows);
      checkSameBatches(...runBoth(finished(found), finished(expected)));
      return found;
    },
  };
}

function compiledAggregation(stage: AggregateStage, setting: Setting, options: EngineOptions): Aggregation {
  const compiled = new CompiledAggregation(stage, stageSetup(stage, setting, options));
  let fallback: Aggregation | undefined;
  let isFirst = true;
  return {
    add(batch, firstRow) {
      try {
        if (!fallback) compiled.add(batch);
      } catch (error) {
        if (isRowFailure(error)) {
          interpretUpdates(stage, setting)(batch, firstRow);
          throw unconfirmed(error, expressionsOf(stage));
        }
        if (options.engine !== 'auto' || !isFirst || error instanceof VectorTooLarge) throw cannotCompile(error);
        fallback = new InterpretedAggregation(stage, setting);
      }
      fallback?.add(batch, firstRow);
      isFirst = false;
    },
    size: () => (fallback ?? compiled).size(),
    groups: () => (fallback ?? compiled).groups(),
  };
}

export async function aggregateAll(
  batches: AsyncIterable<Batch>,
  aggregation: Aggregation,
  rowsBefore: number,
): Promise<Groups> {
  let firstRow = rowsBefore;
  for await (const batch of batches) {
    refusingTooLarge('The groups', () => aggregation.add(batch, firstRow));
    firstRow += batch.numRows;
  }
  return refusingTooLarge('The groups', () => aggregation.groups());
}

export function finishGroups(
  { aggregates }: AggregateStage,
  { keys, states, quickResults, reducers }: Groups,
  start: number,
  end: number,
): Batch {
  const finish = ({ type }: Call, i: number): Vector => {
    const builder = new VectorBuilder(type);
    builder.allocate(end - start);
    const quick = quickResults?.[i]?.(start, end);
    for (let slot = 0; slot < end - start; slot++) {
      if (quick && !Number.isNaN(quick[slot])) builder.setNumber(slot, quick[slot]);
      else builder.set(slot, reducers[i].finish(states[i](start + slot)));
    }
    return builder.finish(end - start);
  };
  const results = refusingTooLarge('The aggregates', () => aggregates.map(finish));
  return { numRows: end - start, columns: [...sliceBatch(keys, start, end).columns, ...results] };
}

/** A batch whose result would not fit Arrow's 32-bit offsets is cut in two. */
export function* projectInParts(project: Projector, batch: Batch, firstRow: number, limit: number): Iterable<Batch> {
  let result: Batch | undefined;
  try {
    result = project(batch, firstRow, limit);
  } catch (error) {
    if (!(error instanceof VectorTooLarge)) throw error;
    if (batch.numRows === 1)
      throw new ScheeliteError('VALUE_TOO_LARGE', `Row ${firstRow} would make more than 2 GB in one column.`);
  }
  if (result) return yield result;
  const half = batch.numRows >> 1;
  let wanted = limit;
  for (const part of projectInParts(project, sliceBatch(batch, 0, half), firstRow, limit)) {
    wanted -= part.numRows;
    yield part;
  }
  if (wanted > 0) yield* projectInParts(project, sliceBatch(batch, half, batch.numRows), firstRow + half, wanted);
}
