import { usable } from '../../catalyst/analyzer/names.ts';
import type { Relation } from '../../catalyst/analyzer/relation.ts';
import { fieldOf } from '../../catalyst/expression.ts';
import { planQuery } from '../../catalyst/optimizer/index.ts';
import type { PhysicalPlan } from '../../catalyst/stage.ts';
import { typeName } from '../../columnar/type-traits.ts';
import type { Schema } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type ExplainMode, explain } from '../../engine/explain.ts';
import { Profile } from '../../engine/profile.ts';
import { Scheduler } from '../../engine/scheduler.ts';
import { encodeArrow } from '../../io/arrow/write-arrow.ts';
import { checkedCount, checkedName, checkOptions, described, invalidArgument } from '../arguments.ts';
import type { SessionState } from '../session-state.ts';
import { RecordBatch } from '../values/record-batch.ts';
import { appendRows, checkValueOptions, type ValueOptions } from '../values/to-javascript.ts';
import { schemaSummary, schemaText, tableText } from './show.ts';
import { type DataFrameWriter, writerOf } from './writer.ts';

export interface ActionOptions {
  /** Stops the work between two batches. */
  readonly signal?: AbortSignal;
}

const ALL = Number.POSITIVE_INFINITY;
/** Spark shows this many rows, and this many characters of a cell. */
const SHOWN = 20;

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
  explain(mode?: ExplainMode): string;
  /** Runs the query, and adds the rows and the time of each part. */
  explain(mode: 'analyze', options?: ActionOptions): Promise<string>;
  explain(mode: ExplainMode | 'analyze' = 'simple', options: ActionOptions = {}): string | Promise<string> {
    if (mode === 'analyze') return this.#analyzed(options);
    if (mode !== 'simple' && mode !== 'codegen')
      throw invalidArgument(`explain takes 'simple', 'codegen' or 'analyze', not ${described(mode)}.`);
    return explain(this.#plan(), mode, this.state.options);
  }

  /** Gives the query a name for SQL to use, in any case of letters. */
  createOrReplaceTempView(name: string): void {
    this.state.catalog.setView(checkedName('createOrReplaceTempView', name), this.relation);
  }

  /** The result as it is computed. Leaving the loop stops the work. */
  async *batches(options: ActionOptions = {}): AsyncGenerator<RecordBatch<Row>, void> {
    checkOptions('batches', options, ['signal']);
    for await (const batch of this.run(options)) yield new RecordBatch(this.schema, batch);
  }

  /** All rows, as plain objects. Of two columns called `a`, the second is `a_2`. */
  async collect(options?: ActionOptions & ValueOptions): Promise<Row[]> {
    return this.#rows('collect', ALL, options);
  }

  /** The first rows. Reading stops once there are enough. */
  async take(count: number, options?: ActionOptions & ValueOptions): Promise<Row[]> {
    return this.#rows('take', checkedCount('take', count), options);
  }

  /** The first row, or undefined if there is none. */
  async first(options?: ActionOptions & ValueOptions): Promise<Row | undefined> {
    return (await this.#rows('first', 1, options))[0];
  }

  /** The number of rows. Columns that it does not depend on are not computed. */
  async count(options: ActionOptions = {}): Promise<number> {
    checkOptions('count', options, ['signal']);
    let rows = 0;
    for await (const { numRows } of new Query(this.state, { plan: this.relation.plan, columns: [] }).run(options))
      rows += numRows;
    return rows;
  }

  /** Arrow IPC stream bytes. */
  async toArrow(options?: ActionOptions): Promise<Uint8Array> {
    return encodeArrow(this.schema, await this.#batches('toArrow', ALL, options));
  }

  /** Spark's table. Cells are cut at `truncate` characters, or not at all if it is 0 or false. */
  async showString(
    numRows: number = SHOWN,
    truncate: number | boolean = SHOWN,
    options?: ActionOptions,
  ): Promise<string> {
    if (typeof numRows !== 'number')
      throw invalidArgument(`show takes the number of rows first, as in show(20, false), not ${described(numRows)}.`);
    const width = typeof truncate === 'boolean' ? (truncate ? SHOWN : 0) : checkedCount('truncate', truncate);
    const limit = numRows === ALL ? ALL : checkedCount('show', numRows) + 1;
    return tableText(this.schema, await this.#batches('show', limit, options), numRows, width, this.state.options);
  }

  /** Prints what `showString` gives. */
  async show(numRows?: number, truncate?: number | boolean, options?: ActionOptions): Promise<void> {
    console.log(await this.showString(numRows, truncate, options));
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `DataFrame${schemaSummary(this.schema)}`;
  }

  /** @internal */
  run({ signal }: ActionOptions = {}, limit = ALL, profile?: Profile): AsyncIterable<Batch> {
    if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
      throw invalidArgument(`signal is an AbortSignal, such as controller.signal, not ${described(signal)}.`);
    return new Scheduler(this.state.options, { signal, workers: this.state.workers, profile }).run(this.#plan(), {
      limit,
    });
  }

  async #analyzed(options: ActionOptions): Promise<string> {
    checkOptions('explain', options, ['signal']);
    const plan = this.#plan();
    const profile = new Profile();
    for await (const _ of this.run(options, ALL, profile));
    return explain(plan, 'simple', this.state.options, profile);
  }

  async #rows(method: string, limit: number, options: ActionOptions & ValueOptions = {}): Promise<Row[]> {
    checkValueOptions(method, options, ['signal']);
    const rows: Row[] = [];
    for await (const batch of this.run(options, limit)) appendRows(rows, this.schema, batch, options);
    return rows;
  }

  async #batches(method: string, limit: number, options: ActionOptions = {}): Promise<Batch[]> {
    checkOptions(method, options, ['signal']);
    const batches: Batch[] = [];
    for await (const batch of this.run(options, limit)) batches.push(batch);
    return batches;
  }

  #plan(): PhysicalPlan {
    const { plan, columns } = this.relation;
    this.#physicalPlan ??= planQuery(
      { plan, output: columns.map((column) => usable(column)) },
      this.state.environment(),
    );
    return this.#physicalPlan;
  }
}
