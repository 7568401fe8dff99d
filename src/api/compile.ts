import { filter, scanRelation } from '../catalyst/analyzer/relation.ts';
import { sameName } from '../catalyst/analyzer/scope.ts';
import { select } from '../catalyst/analyzer/select.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { fieldOf } from '../catalyst/expression.ts';
import { memorySource } from '../catalyst/memory-source.ts';
import { Planner } from '../catalyst/optimizer/planner.ts';
import { parseExpression, parseSchema } from '../catalyst/parser/index.ts';
import type { PhysicalPlan, Stage } from '../catalyst/stage.ts';
import { quoted, suggestion } from '../catalyst/suggest.ts';
import { EVERY_COLUMN, type Syntax } from '../catalyst/syntax.ts';
import type { Precompiled } from '../codegen/kernels/kernel.ts';
import { vectorFromValues } from '../columnar/builder.ts';
import { concatBatches } from '../columnar/gather.ts';
import { sameType, typeName } from '../columnar/type-traits.ts';
import type { Field, Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import { sourceTextOf } from '../engine/explain.ts';
import { type EngineOptions, microsecondsNow } from '../engine/settings.ts';
import { aggregationOf, finishGroups, projectorOf } from '../engine/stage-runners.ts';
import { type ArrowInput, arrowBatches } from '../io/arrow/read-arrow.ts';
import { type Column, valueSyntax } from './column.ts';
import type { SessionOptions } from './options.ts';
import { RecordBatch } from './record-batch.ts';
import { SessionState } from './session-state.ts';
import { tableFromColumns, tableFromRows } from './tables.ts';
import type { AnyRow, ColumnData } from './types/values.ts';

/** Strings are SQL text. Without `select`, all columns are kept. */
export interface Expressions {
  readonly where?: string | Column;
  readonly select?: readonly (string | Column)[];
}

export type CompileOptions = Omit<SessionOptions, 'threads'>;

/** A batch, Arrow data, an object of columns, or an array of rows. Columns are found by name. */
export type StageInput = RecordBatch<unknown> | ArrowInput | Readonly<Record<string, ColumnData>> | readonly object[];

/** Type-checks and compiles expressions over a schema, once, to run on any number of batches. */
export function compile<Row = AnyRow>(
  schema: string | Schema,
  expressions: Expressions,
  options?: CompileOptions,
): CompiledStage<Row> {
  return new CompiledStage(
    typeof schema === 'string' ? parseSchema(schema) : schema,
    expressions,
    new SessionState(options),
  );
}

const syntaxOf = (input: string | Column): Syntax =>
  typeof input === 'string' ? parseExpression(input) : valueSyntax(input);

export class CompiledStage<Row = AnyRow> {
  /** The schema of the result. */
  readonly schema: Schema;
  /** The only input columns that `run` needs. */
  readonly columnsUsed: readonly string[];
  /** @internal */
  readonly stages: readonly Stage[];
  readonly #state: SessionState;
  readonly #input: readonly Field[];
  readonly #runners: readonly ((batch: Batch) => Batch)[];
  #startedAt: bigint | undefined;

  /** @internal */
  constructor(schema: Schema, expressions: Expressions, state: SessionState, precompiled?: Precompiled) {
    const unknown = Object.keys(expressions).find((key) => key !== 'where' && key !== 'select');
    if (unknown !== undefined)
      throw new ScheeliteError(
        'INVALID_ARGUMENT',
        `compile takes { where, select }, not ${unknown}. Options are its third argument.`,
      );
    const environment = state.environment();
    const table = scanRelation(memorySource('input', schema, []));
    const filtered = expressions.where === undefined ? table : filter(table, syntaxOf(expressions.where), environment);
    const { plan, columns } = select(
      filtered,
      { items: expressions.select ? [expressions.select].flat().map(syntaxOf) : [EVERY_COLUMN] },
      environment,
    );
    const stages: Stage[] = [];
    let node: PhysicalPlan = new Planner(environment).plan(plan, columns);
    for (; node.kind === 'stage'; node = node.input) stages.unshift(node.stage);
    this.#state = state;
    this.#input = node.kind === 'scan' ? node.request.columns.map((i) => schema.fields[i]) : [];
    this.#runners = stages.map((stage) => this.#runnerOf(stage, { ...state.options, precompiled }));
    this.stages = stages;
    this.schema = { fields: columns.map(fieldOf) };
    this.columnsUsed = this.#input.map(({ name }) => name);
  }

  /** The generated JavaScript, for batches that have nulls wherever the schema allows them. */
  get source(): string {
    return this.stages.map((stage) => sourceTextOf(stage, this.#state.options)).join('\n');
  }

  /** An aggregate in `select` is over the rows of this one call. */
  run(input: StageInput): RecordBatch<Row> {
    this.#startedAt = undefined;
    return new RecordBatch(
      this.schema,
      this.#runners.reduce((batch, run) => run(batch), this.#batchOf(input)),
    );
  }

  #runnerOf(stage: Stage, options: EngineOptions): (batch: Batch) => Batch {
    const setting = { options, now: () => (this.#startedAt ??= microsecondsNow()) };
    if (stage.kind === 'project') {
      const project = projectorOf(stage, setting, options);
      return (batch) => project(batch, 0, Number.POSITIVE_INFINITY);
    }
    return (batch) => {
      const aggregation = aggregationOf(stage, setting, options);
      aggregation.add(batch, 0);
      return finishGroups(stage, aggregation.groups(), 0, 1);
    };
  }

  #batchOf(input: StageInput): Batch {
    const used = { fields: this.#input };
    if (input instanceof RecordBatch) {
      return { numRows: input.numRows, columns: this.#positionsIn(input.schema).map((i) => input.batch.columns[i]) };
    }
    if (Array.isArray(input)) return tableFromRows(input, used, this.#state.readText).batch;
    const isArrow =
      ArrayBuffer.isView(input) ||
      input instanceof ArrayBuffer ||
      typeof (input as { getChildAt?: unknown })?.getChildAt === 'function';
    if (!isArrow) return tableFromColumns(input as Record<string, ColumnData>, used, this.#state.readText).batch;
    const table = arrowBatches(input as ArrowInput);
    const batches = [...table.batches(this.#positionsIn(table.schema))];
    if (batches.length === 0) return { numRows: 0, columns: this.#input.map(({ type }) => vectorFromValues(type, [])) };
    return batches.length === 1 ? batches[0] : concatBatches(batches);
  }

  #positionsIn({ fields }: Schema): number[] {
    return this.#input.map(({ name, type }) => {
      const exact = fields.findIndex((field) => field.name === name);
      const position = exact >= 0 ? exact : fields.findIndex((field) => sameName(field.name, name));
      if (position >= 0 && sameType(fields[position].type, type)) return position;
      const found =
        position < 0
          ? `the batch has none.${suggestion(
              name,
              fields.map((field) => field.name),
              'columns',
            )}`
          : `in the batch it is ${typeName(fields[position].type)}.`;
      throw new ScheeliteError(
        'SCHEMA_MISMATCH',
        `The stage was compiled for a column ${quoted(name)} of ${typeName(type)}, but ${found}`,
      );
    });
  }
}
