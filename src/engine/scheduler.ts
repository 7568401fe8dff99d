import type { Source } from '../catalyst/source.ts';
import { type PhysicalPlan, physicalInputsOf } from '../catalyst/stage.ts';
import { BATCH_ROWS, type Batch, NO_BATCH, sliceBatch } from '../columnar/vector.ts';
import { compacted } from '../columnar/views.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { type EngineOptions, settingOf } from './engine-options.ts';
import {
  type BatchStep,
  type Demand,
  EVERYTHING,
  type Execution,
  followedBy,
  type Pipeline,
  type Sink,
} from './operator.ts';
import { operatorOf } from './operators/index.ts';
import { rowRange } from './operators/limit.ts';
import type { Workers } from './parallel.ts';
import type { Profile } from './profile.ts';
import { refusingTooLarge } from './stage-runners.ts';

/** With a signal, the event loop gets a turn this often, in milliseconds, so that something can abort it. */
const TURN_INTERVAL = 20;

/** One run of a physical plan. */
export class Scheduler implements Execution {
  readonly options: EngineOptions;
  readonly setting: Setting;
  readonly workers: Workers | undefined;
  readonly held: Execution['held'] = new Map();
  readonly #snapshots = new Map<Source, Source>();
  readonly #profile: Profile | undefined;
  readonly #signal: AbortSignal | undefined;
  #lastTurn = performance.now();

  constructor(
    options: EngineOptions,
    run: { signal?: AbortSignal; workers?: Workers; startedAt?: bigint; profile?: Profile } = {},
  ) {
    this.options = options;
    this.setting = settingOf(options, run.startedAt);
    this.workers = run.workers;
    this.#signal = run.signal;
    this.#profile = run.profile;
  }

  /** `batches` for a whole query, which sees its tables as they are now. */
  run(plan: PhysicalPlan, demand?: Demand): AsyncGenerator<Batch, void> {
    const nodes = new Set([plan]);
    for (const node of nodes) {
      for (const input of physicalInputsOf(node)) nodes.add(input);
      if (node.kind === 'scan' && node.source.snapshot) this.#snapshots.set(node.source, node.source.snapshot());
    }
    return this.batches(plan, demand);
  }

  snapshotOf(source: Source): Source {
    return this.#snapshots.get(source) ?? source;
  }

  async open(plan: PhysicalPlan, demand = EVERYTHING): Promise<Pipeline> {
    // Waiting here also keeps a deep plan off the stack.
    await this.#checkSignal();
    if (demand.limit === 0) return { source: [], steps: [] };
    const opened = (): Pipeline | Promise<Pipeline> => operatorOf(plan).open(plan, demand, this);
    const pipeline = await (this.#profile ? this.#profile.watch(plan, opened) : opened());
    return demand.limit === EVERYTHING.limit ? pipeline : followedBy(pipeline, rowRange(0, demand.limit));
  }

  async *batches(plan: PhysicalPlan, demand?: Demand): AsyncGenerator<Batch, void> {
    const { source, steps } = await this.open(plan, demand);
    const results = async function* (): AsyncIterable<Iterable<Batch>> {
      for await (const batch of source) {
        yield through(steps, 0, [batch]);
        if (steps.some(isDone)) break;
      }
      for (const [i, step] of steps.entries())
        if (step.end && !steps.slice(i + 1).some(isDone)) yield through(steps, i + 1, step.end());
    };
    for await (const batches of results()) {
      for (const batch of batches) {
        if (this.#signal) await this.#checkSignal();
        if (batch.numRows > 0)
          yield demand?.takesViews ? batch : refusingTooLarge('A batch of a join', () => compacted(batch));
      }
    }
  }

  async drain(plan: PhysicalPlan, sink: Sink, demand?: Demand): Promise<void> {
    for await (const batch of this.batches(plan, demand)) sink.add(batch);
  }

  async #checkSignal(): Promise<void> {
    if (this.#signal && performance.now() - this.#lastTurn > TURN_INTERVAL) {
      await new Promise((resume) => setTimeout(resume));
      this.#lastTurn = performance.now();
    }
    this.#signal?.throwIfAborted();
  }
}

const isDone = (step: BatchStep): boolean => step.isDone?.() ?? false;

/** Sends batches through the steps from `first` on. Between two pieces of work it gives an empty one, so that it can be stopped. */
function* through(steps: readonly BatchStep[], first: number, batches: Iterable<Batch>): Iterable<Batch> {
  const feeds = [inPieces(batches)];
  while (feeds.length > 0) {
    const position = first + feeds.length - 1;
    const isWanted = !steps.some((step, i) => i >= position && isDone(step));
    const batch = isWanted ? feeds[feeds.length - 1].next().value : undefined;
    if (!batch) feeds.pop();
    else if (position < steps.length && batch.numRows > 0) feeds.push(inPieces(steps[position].push(batch)));
    yield batch && position === steps.length ? batch : NO_BATCH;
  }
}

function* inPieces(batches: Iterable<Batch>): Generator<Batch, undefined> {
  for (const batch of batches) {
    if (batch.numRows <= BATCH_ROWS) yield batch;
    else
      for (let start = 0; start < batch.numRows; start += BATCH_ROWS)
        yield sliceBatch(batch, start, Math.min(batch.numRows, start + BATCH_ROWS));
  }
}
