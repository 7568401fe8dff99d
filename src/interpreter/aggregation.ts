import type { Reducer } from '../catalyst/definition.ts';
import type { AggregateStage } from '../catalyst/stage.ts';
import { vectorFromValues } from '../columnar/builder.ts';
import { valuesOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from './evaluators.ts';
import { Interpreter } from './expressions.ts';
import { keyOf, withoutNegativeZeros } from './ordering.ts';
import { interpretPipeline } from './pipeline.ts';
import { reducerOf } from './reducers.ts';

/** Groups in the order they were first seen. */
export interface Groups {
  readonly keys: Batch;
  /** For each aggregate, the state of a group. */
  readonly states: readonly ((group: number) => unknown)[];
  /** For some aggregates, the finished results of a range of groups where they are plain numbers, and otherwise NaN. */
  readonly quickResults?: readonly (((start: number, end: number) => Float64Array) | undefined)[];
  /** For each aggregate, the reducer that can finish its states. */
  readonly reducers: readonly Reducer[];
}

export interface Aggregation {
  add(batch: Batch, firstRow: number): void;
  /** The number of groups so far. */
  size(): number;
  /** Hands over the groups, and starts again with none. */
  groups(): Groups;
}

interface Update {
  readonly key: Value[];
  /** For each aggregate its arguments, or null if it skips this row. */
  readonly args: (unknown[] | null)[];
}

/** Computes what a batch feeds to the aggregates. An error here comes before any in the aggregates themselves. */
export function interpretUpdates(
  stage: AggregateStage,
  setting: Setting,
): (batch: Batch, firstRow: number) => Update[] {
  const interpreter = new Interpreter(setting);
  const run = interpretPipeline(stage, interpreter);
  const keys = stage.keys.map((key) => interpreter.thunk(key));
  const inputs = stage.aggregates.map((call) => {
    const args = interpreter.arguments(call);
    const filter = call.filter && interpreter.thunk(call.filter);
    return filter ? () => (filter() === true ? args() : null) : args;
  });
  return (batch, firstRow) => {
    const updates: Update[] = [];
    run(batch, firstRow, () => {
      updates.push({ key: keys.map((key) => key()), args: inputs.map((input) => input()) });
      return true;
    });
    return updates;
  };
}

export class InterpretedAggregation implements Aggregation {
  readonly #stage: AggregateStage;
  readonly #updatesOf: ReturnType<typeof interpretUpdates>;
  readonly #reducers: readonly Reducer[];
  readonly #groups = new Map<unknown, { key: Value[]; states: unknown[] }>();

  constructor(stage: AggregateStage, setting: Setting) {
    this.#stage = stage;
    this.#updatesOf = interpretUpdates(stage, setting);
    this.#reducers = stage.aggregates.map((call) => reducerOf(call, setting));
    this.#start();
  }

  add(batch: Batch, firstRow: number): void {
    for (const { key, args } of this.#updatesOf(batch, firstRow)) {
      const states = this.#statesOf(key);
      for (const [i, values] of args.entries()) if (values) states[i] = this.#reducers[i].update(states[i], values);
    }
  }

  /** Takes in the groups of rows that come after all those seen so far. */
  merge(keys: Batch, later: readonly (readonly unknown[])[]): void {
    const columns = keys.columns.map(valuesOf);
    for (let group = 0; group < keys.numRows; group++) {
      const states = this.#statesOf(columns.map((column) => column[group]));
      for (const [i, reducer] of this.#reducers.entries()) states[i] = reducer.merge(states[i], later[i][group]);
    }
  }

  size(): number {
    return this.#groups.size;
  }

  groups(): Groups {
    const groups = [...this.#groups.values()];
    this.#start();
    const columns = this.#stage.keys.map(({ type }, i) =>
      vectorFromValues(
        type,
        groups.map(({ key }) => key[i]),
      ),
    );
    return {
      keys: { numRows: groups.length, columns },
      states: this.#reducers.map((_, i) => (group) => groups[group].states[i]),
      reducers: this.#reducers,
    };
  }

  #start(): void {
    this.#groups.clear();
    if (this.#stage.keys.length === 0) this.#statesOf([]);
  }

  #statesOf(key: Value[]): unknown[] {
    const id = keyOf(key.length === 1 ? key[0] : key);
    let group = this.#groups.get(id);
    if (!group) {
      group = { key: key.map(withoutNegativeZeros), states: this.#reducers.map((reducer) => reducer.initial()) };
      this.#groups.set(id, group);
    }
    return group.states;
  }
}
