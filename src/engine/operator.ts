// The shape of everything that runs. A pipeline is a source and steps; draining it into a sink may give the next one its source.

import type { Source } from '../catalyst/source.ts';
import type { PhysicalPlan } from '../catalyst/stage.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import type { EngineOptions } from './engine-options.ts';
import type { ColumnFilter } from './key-filters.ts';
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

/** What is wanted of an operator. It uses this only to do less, and may ignore it. */
export interface Demand {
  readonly limit: number;
  /** Later joins will drop the rows that these do not pass. */
  readonly keyFilters?: readonly ColumnFilter[];
  /** The reader is done with each batch at once, so that its views need not be copied. */
  readonly takesViews?: boolean;
}

export const EVERYTHING: Demand = { limit: Number.POSITIVE_INFINITY };

/** What the scheduler offers an operator during one run of a query. */
export interface Execution {
  readonly options: EngineOptions;
  readonly setting: Setting;
  readonly workers: Workers | undefined;
  /** Rows that operators leave for each other, by a key that they share. */
  readonly held: Map<unknown, Promise<readonly Batch[]>>;
  /** The source as it was when the run began. */
  snapshotOf(source: Source): Source;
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

export async function collect(batches: AsyncIterable<Batch>): Promise<Batch[]> {
  const all: Batch[] = [];
  for await (const batch of batches) all.push(batch);
  return all;
}
