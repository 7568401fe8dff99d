import { ScheeliteError } from '../catalyst/errors.ts';
import type { AggregateStage, PhysicalPlan, ProjectStage } from '../catalyst/stage.ts';
import { VectorTooLarge } from '../columnar/builder.ts';
import { type Batch, sliceBatch } from '../columnar/vector.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { type EngineOptions, settingOf } from './settings.ts';
import { Sorter } from './sort.ts';
import { aggregationOf, finishGroups, type Projector, projectorOf } from './stage-runners.ts';

export const BATCH_ROWS = 65_536;
/** With a signal, the event loop gets a turn this often, in milliseconds, so that something can abort it. */
const TURN_INTERVAL = 20;
const ALL = Number.POSITIVE_INFINITY;

/** One run of a physical plan. */
export class Execution {
  readonly #options: EngineOptions;
  readonly #setting: Setting;
  readonly #signal: AbortSignal | undefined;
  #lastTurn = performance.now();

  constructor(options: EngineOptions, signal?: AbortSignal) {
    this.#options = options;
    this.#setting = settingOf(options);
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
        return this.#sort(new Sorter(plan.orders, limit), plan.input);
      case 'limit':
        return this.#skip(plan.offset, this.batches(plan.input, plan.offset + Math.min(limit, plan.limit)));
      case 'union':
        return this.#union(plan.inputs, limit);
    }
  }

  async *#project(stage: ProjectStage, input: PhysicalPlan, limit: number): AsyncIterable<Batch> {
    const project = projectorOf(stage, this.#setting, this.#options);
    const keepsRows = stage.steps.every(({ kind }) => kind === 'bind');
    let firstRow = 0;
    let wanted = limit;
    for await (const batch of this.batches(input, keepsRows ? limit : ALL)) {
      for (const result of projectInParts(project, batch, firstRow, wanted)) {
        wanted -= result.numRows;
        yield result;
      }
      firstRow += batch.numRows;
    }
  }

  async *#aggregate(stage: AggregateStage, input: PhysicalPlan): AsyncIterable<Batch> {
    const aggregation = aggregationOf(stage, this.#setting, this.#options);
    let firstRow = 0;
    for await (const batch of this.batches(input)) {
      aggregation.add(batch, firstRow);
      firstRow += batch.numRows;
    }
    const groups = aggregation.groups();
    const { numRows } = groups.keys;
    for (let start = 0; start < numRows; start += BATCH_ROWS)
      yield finishGroups(stage, groups, start, Math.min(numRows, start + BATCH_ROWS));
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
  yield* projectInParts(project, sliceBatch(batch, 0, half), firstRow, limit);
  yield* projectInParts(project, sliceBatch(batch, half, batch.numRows), firstRow + half, limit);
}
