// The shape of everything that runs. A pipeline is a source and steps; draining it into a sink may give the next one its source.
import type { PhysicalPlan } from '../catalyst/stage.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import type { EngineOptions } from './engine-options.ts';
import type { Workers } from './parallel.ts';

export type BatchSource = Iterable<Batch> | AsyncIterable<Batch>;

/** Turns each batch into any number of others. */
export interface BatchStep {
  push(batch: Batch): Iterable<Batch>;
  /** What it gives once its input has ended. */
  end?(): Iterable<Batch>;
  /** Whether it wants no more input. */
  isDone?(): boolean;
}

export interface Sink {
  add(batch: Batch): void;
}

export interface Pipeline {
  readonly source: BatchSource;
  readonly steps: readonly BatchStep[];
}

/** What is wanted of an operator. The scheduler sees to it, so an operator uses it only to do less. */
export interface Demand {
  readonly limit: number;
}

export const EVERYTHING: Demand = { limit: Number.POSITIVE_INFINITY };

/** What the scheduler offers an operator during one run of a query. */
export interface Execution {
  readonly options: EngineOptions;
  readonly setting: Setting;
  readonly workers: Workers | undefined;
  open(plan: PhysicalPlan, demand?: Demand): Promise<Pipeline>;
  /** No batch is empty. Nothing is opened before the first is asked for. */
  batches(plan: PhysicalPlan, demand?: Demand): AsyncGenerator<Batch, void>;
  drain(plan: PhysicalPlan, sink: Sink, demand?: Demand): Promise<void>;
}

export interface Operator<Plan extends PhysicalPlan> {
  open(plan: Plan, demand: Demand, execution: Execution): Pipeline | Promise<Pipeline>;
  /** For `explain`: a heading, and then details. */
  describe(plan: Plan): readonly string[];
}

export const startingAt = (source: BatchSource): Pipeline => ({ source, steps: [] });

export const followedBy = ({ source, steps }: Pipeline, step: BatchStep): Pipeline => ({
  source,
  steps: [...steps, step],
});
