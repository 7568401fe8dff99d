import { usable } from '../catalyst/analyzer/expressions.ts';
import type { Relation } from '../catalyst/analyzer/relation.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { fieldOf } from '../catalyst/expression.ts';
import { Planner } from '../catalyst/optimizer/planner.ts';
import type { PhysicalPlan } from '../catalyst/stage.ts';
import { typeName } from '../columnar/type-traits.ts';
import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import { Execution } from '../engine/execution.ts';
import { type ExplainMode, explain } from '../engine/explain.ts';
import { encodeArrow } from '../io/arrow/write-arrow.ts';
import { type DataFrameWriter, writerOf } from './files.ts';
import { RecordBatch } from './record-batch.ts';
import type { SessionState } from './session-state.ts';
import { schemaText, tableText } from './show.ts';
import { rowsOf, type ValueOptions } from './to-javascript.ts';

export interface ActionOptions {
  /** Stops the work between two batches. */
  readonly signal?: AbortSignal;
}

export function checkedCount(name: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new ScheeliteError('INVALID_ARGUMENT', `${name} takes a whole number from 0 up, not ${count}.`);
}

/** The half of a DataFrame that describes and runs it. */
export class Query<Row> {
  /** Fields with their types, nullability and metadata. */
  readonly schema: Schema;
  /** @internal */
  readonly state: SessionState;
  /** @internal */
  readonly relation: Relation;
  #physicalPlan: PhysicalPlan | undefined;

  /** @internal */
  constructor(state: SessionState, relation: Relation) {
    this.state = state;
    this.relation = relation;
    this.schema = { fields: relation.columns.map(fieldOf) };
  }

  get columns(): string[] {
    return this.schema.fields.map(({ name }) => name);
  }

  /** Each column's name, and its type as Spark's `catalogString` spells it. */
  get dtypes(): [name: string, type: string][] {
    return this.schema.fields.map(({ name, type }) => [name, typeName(type)]);
  }

  /** Streams the result to Arrow, Parquet, CSV or JSON Lines. A file is replaced only once the new one is whole. */
  get write(): DataFrameWriter {
    return writerOf(this);
  }

  /** What `printSchema` prints. */
  schemaString(): string {
    return schemaText(this.schema);
  }

  printSchema(): void {
    console.log(this.schemaString());
  }

  /** The optimised plan and its stages. 'codegen' adds their source. */
  explain(mode: ExplainMode = 'simple'): string {
    if (mode !== 'simple' && mode !== 'codegen')
      throw new ScheeliteError('INVALID_ARGUMENT', `explain takes 'simple' or 'codegen', not ${mode}.`);
    return explain(this.#plan(), mode, this.state.options);
  }

  createOrReplaceTempView(name: string): void {
    this.state.views.set(name.toLowerCase(), this.relation);
  }

  /** The result as it is computed. Leaving the loop stops the work. */
  async *batches(options?: ActionOptions): AsyncGenerator<RecordBatch<Row>, void> {
    for await (const batch of this.run(options)) yield new RecordBatch(this.schema, batch);
  }

  async collect(options?: ActionOptions & ValueOptions): Promise<Row[]> {
    return this.take(Number.POSITIVE_INFINITY, options);
  }

  /** The first rows. Nothing after them is computed. */
  async take(count: number, options?: ActionOptions & ValueOptions): Promise<Row[]> {
    const limit = count === Number.POSITIVE_INFINITY ? count : checkedCount('take', count);
    const rows: Row[] = [];
    for await (const batch of this.run(options, limit))
      for (const row of rowsOf(this.schema, batch, options)) rows.push(row as Row);
    return rows;
  }

  async first(options?: ActionOptions & ValueOptions): Promise<Row | undefined> {
    return (await this.take(1, options))[0];
  }

  async count(options?: ActionOptions): Promise<number> {
    let rows = 0;
    for await (const { numRows } of new Query(this.state, { plan: this.relation.plan, columns: [] }).run(options))
      rows += numRows;
    return rows;
  }

  /** Arrow IPC stream bytes. */
  async toArrow(options?: ActionOptions): Promise<Uint8Array> {
    return encodeArrow(this.schema, await this.#all(options));
  }

  /** Spark's table. Cells are cut at `truncate` characters, or not at all if it is 0 or false. */
  async showString(numRows = 20, truncate: number | boolean = 20, options?: ActionOptions): Promise<string> {
    const batches = await this.#all(options, checkedCount('show', numRows) + 1);
    return tableText(this.schema, batches, numRows, truncate === true ? 20 : Number(truncate), this.state.options);
  }

  async show(numRows?: number, truncate?: number | boolean, options?: ActionOptions): Promise<void> {
    console.log(await this.showString(numRows, truncate, options));
  }

  /** @internal */
  run({ signal }: ActionOptions = {}, limit?: number): AsyncIterable<Batch> {
    return new Execution(this.state.options, { signal, workers: this.state.workers }).batches(this.#plan(), limit);
  }

  async #all(options: ActionOptions | undefined, limit?: number): Promise<Batch[]> {
    const batches: Batch[] = [];
    for await (const batch of this.run(options, limit)) batches.push(batch);
    return batches;
  }

  #plan(): PhysicalPlan {
    const { plan, columns } = this.relation;
    this.#physicalPlan ??= new Planner(this.state.environment()).plan(
      plan,
      columns.map((column) => usable(column)),
    );
    return this.#physicalPlan;
  }
}
