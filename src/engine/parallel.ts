// Spreads a stage's batches over workers. Results are taken in the order of the input, so rows and errors keep theirs.
import { shortened } from '../catalyst/errors.ts';
import { type AggregateStage, callsOf, type Stage } from '../catalyst/stage.ts';
import type { Batch } from '../columnar/vector.ts';
import { type Aggregation, type Groups, InterpretedAggregation } from '../interpreter/aggregation.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import type { EngineOptions } from './engine-options.ts';
import { type PackedStage, packStage } from './packed-stage.ts';
import { aggregateAll, type Projector, projectInParts } from './stage-runners.ts';

export interface Task {
  /** The same for all tasks of one run of a stage, so that a worker compiles it once. */
  readonly runId: number;
  readonly stage: PackedStage;
  readonly options: EngineOptions;
  readonly startedAt: bigint;
  readonly batches: readonly Batch[];
}

/** A projection's rows, or an aggregation's keys with the states of each aggregate by group. */
export interface TaskResult {
  readonly batches: readonly Batch[];
  readonly states: readonly (readonly unknown[])[];
}

export interface Workers {
  /** Gives nothing if the task fails: it is then run again on this thread, which words the error. */
  run(task: Task, isInMemory: boolean): Promise<TaskResult | undefined>;
}

/** Fewer rows than this are not worth a message, and an input of no more never starts a worker. */
const TASK_ROWS = 60_000;
/** An aggregation gives a task more rows, since each task's groups have to be merged. */
const AGGREGATE_TASK_ROWS = 250_000;
/** With more groups than this among the first rows, merging would cost more than the workers save. */
const MOST_GROUPS = 4096;
const TASKS_PER_THREAD = 2;

let lastRunId = 0;

export function obstacleToThreads(stage: Stage): string | undefined {
  for (const { overload, function: name, distinct, sql } of callsOf(stage)) {
    if (overload.user && !overload.user.module)
      return `${name} is a closure, which a worker cannot load: use udfFromModule`;
    if (overload.varies === 'each call') return `${name} depends on the rows before it`;
    if (distinct) return `${shortened(sql)} needs all values in one place`;
  }
  return undefined;
}

export function partialResultOf({ keys, states }: Groups): TaskResult {
  return {
    batches: [keys],
    states: states.map((stateOf) => Array.from({ length: keys.numRows }, (_, group) => stateOf(group))),
  };
}

interface Context {
  readonly workers: Workers;
  readonly options: EngineOptions;
  readonly setting: Setting;
  readonly isInMemory: boolean;
}

interface Chunk {
  readonly batches: readonly { readonly batch: Batch; readonly firstRow: number }[];
  readonly result?: Promise<TaskResult | undefined>;
}

export class ParallelStage {
  readonly #stage: Stage;
  readonly #context: Context;
  readonly #runId = ++lastRunId;
  #packed: PackedStage | undefined;

  constructor(stage: Stage, context: Context) {
    this.#stage = stage;
    this.#context = context;
  }

  async *project(input: AsyncIterable<Batch>, project: Projector): AsyncIterable<Batch> {
    for await (const chunk of this.#dispatch(input, TASK_ROWS, 0)) {
      const result = await chunk.result;
      if (result) yield* result.batches;
      else
        for (const { batch, firstRow } of chunk.batches)
          yield* projectInParts(project, batch, firstRow, Number.POSITIVE_INFINITY);
    }
  }

  async aggregate(input: AsyncGenerator<Batch, void>, local: Aggregation): Promise<Groups> {
    const merged = new InterpretedAggregation(this.#stage as AggregateStage, this.#context.setting);
    const merge = ({ batches: [keys], states }: TaskResult): void => merged.merge(keys, states);
    try {
      let rows = 0;
      while (rows < TASK_ROWS) {
        const { value: batch } = await input.next();
        if (!batch) return local.groups();
        local.add(batch, rows);
        rows += batch.numRows;
      }
      if (local.size() > MOST_GROUPS) return await aggregateAll(input, local, rows);
      merge(partialResultOf(local.groups()));
      for await (const chunk of this.#dispatch(input, AGGREGATE_TASK_ROWS, rows)) {
        const result = await chunk.result;
        if (!result) for (const { batch, firstRow } of chunk.batches) local.add(batch, firstRow);
        merge(result ?? partialResultOf(local.groups()));
      }
      return merged.groups();
    } finally {
      await input.return();
    }
  }

  /** Keeps a few tasks ahead of the consumer. An input too small for one task has none. */
  async *#dispatch(input: AsyncIterable<Batch>, taskRows: number, rowsBefore: number): AsyncIterable<Chunk> {
    const waiting: Chunk[] = [];
    let batches: Chunk['batches'][number][] = [];
    let firstRow = rowsBefore;
    try {
      for await (const batch of input) {
        batches.push({ batch, firstRow });
        firstRow += batch.numRows;
        if (firstRow - batches[0].firstRow < taskRows) continue;
        waiting.push({ batches, result: this.#start(batches) });
        batches = [];
        if (waiting.length > TASKS_PER_THREAD * this.#context.options.threads) yield waiting.shift() as Chunk;
      }
    } catch (error) {
      // An error in earlier rows comes before this one of the input.
      yield* [...waiting, { batches }];
      throw error;
    }
    const sendsRest = waiting.length > 0 && batches.length > 0;
    yield* [...waiting, { batches, result: sendsRest ? this.#start(batches) : undefined }];
  }

  #start(placed: Chunk['batches']): Promise<TaskResult | undefined> {
    const { workers, options, setting, isInMemory } = this.#context;
    const batches = placed.map(({ batch }) => batch);
    this.#packed ??= packStage(this.#stage);
    const result = workers.run(
      { runId: this.#runId, stage: this.#packed, options, startedAt: setting.now(), batches },
      isInMemory,
    );
    // Nobody waits for it if the query ends early.
    result.catch(() => undefined);
    return result;
  }
}
