import type { Relation } from '../catalyst/analyzer/relation.ts';
import { fieldOf } from '../catalyst/expression.ts';
import { Planner } from '../catalyst/optimizer/planner.ts';
import type { PhysicalPlan } from '../catalyst/stage.ts';
import { typeName } from '../columnar/type-traits.ts';
import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import { Execution } from '../engine/execution.ts';
import { type ExplainMode, explain } from '../engine/explain.ts';
import { encodeArrow } from '../io/arrow/write-arrow.ts';
import type { SessionState } from './session-state.ts';
import { rowsOf } from './to-javascript.ts';

export class DataFrame {
  readonly schema: Schema;
  readonly #state: SessionState;
  readonly #relation: Relation;

  constructor(state: SessionState, relation: Relation) {
    this.#state = state;
    this.#relation = relation;
    this.schema = { fields: relation.columns.map(fieldOf) };
  }

  get columns(): string[] {
    return this.schema.fields.map(({ name }) => name);
  }

  get dtypes(): [string, string][] {
    return this.schema.fields.map(({ name, type }) => [name, typeName(type)]);
  }

  createOrReplaceTempView(name: string): void {
    this.#state.views.set(name.toLowerCase(), this.#relation);
  }

  explain(mode: ExplainMode = 'simple'): string {
    return explain(this.#plan(), mode, this.#state.options);
  }

  async collect(): Promise<Record<string, unknown>[]> {
    return (await this.#all()).flatMap((batch) => rowsOf(this.schema, batch));
  }

  async toArrow(): Promise<Uint8Array> {
    return encodeArrow(this.schema, await this.#all(), 'stream');
  }

  async #all(): Promise<Batch[]> {
    const batches: Batch[] = [];
    for await (const batch of new Execution(this.#state.options).batches(this.#plan())) batches.push(batch);
    return batches;
  }

  #plan(): PhysicalPlan {
    return new Planner(this.#state.environment()).plan(this.#relation.plan, this.#relation.columns);
  }
}
