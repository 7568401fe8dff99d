import {
  type AggregateStage,
  callsOf,
  keepsRows,
  type PhysicalPlan,
  type ProjectStage,
  type Stage,
} from '../catalyst/stage.ts';
import { BATCH_ROWS, type Batch, sliceBatch } from '../columnar/vector.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { type EngineOptions, settingOf } from './engine-options.ts';
import { Sorter } from './operators/sort/sorter.ts';
import { obstacleToThreads, ParallelStage, type Workers } from './parallel.ts';
import {
  aggregateAll,
  aggregationOf,
  finishGroups,
  type Projector,
  projectInParts,
  projectorOf,
} from './stage-runners.ts';

/** With a signal, the event loop gets a turn this often, in milliseconds, so that something can abort it. */
const TURN_INTERVAL = 20;
const ALL = Number.POSITIVE_INFINITY;

const projectors = new WeakMap<ProjectStage, Projector>();

/** One run of a physical plan. */
export class Execution {
  readonly #options: EngineOptions;
  readonly #setting: Setting;
  readonly #signal: AbortSignal | undefined;
  readonly #workers: Workers | undefined;
  #lastTurn = performance.now();

  constructor(
    options: EngineOptions,
    { signal, workers, startedAt }: { signal?: AbortSignal; workers?: Workers; startedAt?: bigint } = {},
  ) {
    this.#workers = workers;
    this.#options = options;
    this.#setting = settingOf(options, startedAt);
    this.#signal = signal;
  }

  /** No batch is empty. Reading stops as soon as there are `limit` rows. */
  async *batches(plan: PhysicalPlan, limit = ALL): AsyncGenerator<Batch, void> {
    this.#signal?.throwIfAborted();
    let wanted = limit;
    if (wanted === 0) return;
    for await (const batch of this.#produce(plan, limit)) {
      for (let start = 0; start < batch.numRows; start += BATCH_ROWS) {
        if (this.#signal) await this.#checkSignal(this.#signal);
        const count = Math.min(BATCH_ROWS, batch.numRows - start, wanted);
        yield count === batch.numRows ? batch : sliceBatch(batch, start, start + count);
        wanted -= count;
        if (wanted === 0) return;
      }
    }
  }

  #produce(plan: PhysicalPlan, limit: number): AsyncIterable<Batch> | Iterable<Batch> {
    switch (plan.kind) {
      case 'scan':
        return plan.source.scan(plan.request);
      case 'stage':
        return plan.stage.kind === 'project'
          ? this.#project(plan.stage, plan.input, limit)
          : this.#aggregate(plan.stage, plan.input);
      case 'sort':
        return this.#sort(new Sorter(plan, limit), plan.input);
      case 'limit':
        return this.#skip(plan.offset, this.batches(plan.input, plan.offset + Math.min(limit, plan.limit)));
      case 'union':
        return this.#union(plan.inputs, limit);
    }
  }

  async *#project(stage: ProjectStage, input: PhysicalPlan, limit: number): AsyncIterable<Batch> {
    const project = this.#projectorOf(stage);
    const batches = this.batches(input, keepsRows(stage.steps) ? limit : ALL);
    const threads = limit === ALL && this.#threadsFor(stage, input);
    if (threads) return yield* threads.project(batches, project);
    let firstRow = 0;
    let wanted = limit;
    for await (const batch of batches) {
      for (const result of projectInParts(project, batch, firstRow, wanted)) {
        wanted -= result.numRows;
        yield result;
      }
      firstRow += batch.numRows;
    }
  }

  /** A stage without state or a clock is compiled once for all the actions on a DataFrame. */
  #projectorOf(stage: ProjectStage): Projector {
    const known = projectors.get(stage);
    if (known) return known;
    const project = projectorOf(stage, this.#setting, this.#options);
    if (callsOf(stage).every(({ overload }) => !overload.varies)) projectors.set(stage, project);
    return project;
  }

  async *#aggregate(stage: AggregateStage, input: PhysicalPlan): AsyncIterable<Batch> {
    const aggregation = aggregationOf(stage, this.#setting, this.#options);
    const threads = this.#threadsFor(stage, input);
    const batches = this.batches(input);
    const groups = await (threads ? threads.aggregate(batches, aggregation) : aggregateAll(batches, aggregation, 0));
    const { numRows } = groups.keys;
    for (let start = 0; start < numRows; start += BATCH_ROWS)
      yield finishGroups(stage, groups, start, Math.min(numRows, start + BATCH_ROWS));
  }

  #threadsFor(stage: Stage, input: PhysicalPlan): ParallelStage | undefined {
    if (!this.#workers || obstacleToThreads(stage)) return undefined;
    const isInMemory = input.kind === 'scan' && Boolean(input.source.isInMemory);
    return new ParallelStage(stage, {
      workers: this.#workers,
      options: this.#options,
      setting: this.#setting,
      isInMemory,
    });
  }

  async *#sort(sorter: Sorter, input: PhysicalPlan): AsyncIterable<Batch> {
    for await (const batch of this.batches(input)) sorter.add(batch);
    yield* sorter.sorted(BATCH_ROWS);
  }

  async *#skip(offset: number, batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
    let toSkip = offset;
    for await (const batch of batches) {
      if (toSkip < batch.numRows) yield sliceBatch(batch, toSkip, batch.numRows);
      toSkip = Math.max(0, toSkip - batch.numRows);
    }
  }

  async *#union(inputs: readonly PhysicalPlan[], limit: number): AsyncIterable<Batch> {
    let wanted = limit;
    for (const input of inputs) {
      for await (const batch of this.batches(input, wanted)) {
        wanted -= batch.numRows;
        yield batch;
      }
    }
  }

  async #checkSignal(signal: AbortSignal): Promise<void> {
    if (performance.now() - this.#lastTurn > TURN_INTERVAL) {
      await new Promise((resume) => setTimeout(resume));
      this.#lastTurn = performance.now();
    }
    signal.throwIfAborted();
  }
}
