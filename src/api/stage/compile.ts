import { filter, scanRelation } from '../../catalyst/analyzer/relation.ts';
import { select } from '../../catalyst/analyzer/select.ts';
import { notSupported, ScheeliteError } from '../../catalyst/errors.ts';
import { fieldOf } from '../../catalyst/expression.ts';
import { memorySource } from '../../catalyst/memory-source.ts';
import { planQuery } from '../../catalyst/optimizer/index.ts';
import { parseSchema } from '../../catalyst/parser/index.ts';
import type { PhysicalPlan, Stage } from '../../catalyst/stage.ts';
import { EVERY_COLUMN, type Syntax } from '../../catalyst/syntax.ts';
import type { Precompiled } from '../../codegen/source/loader.ts';
import { VectorTooLarge } from '../../columnar/builder.ts';
import { withoutBuffersOf } from '../../columnar/ownership.ts';
import type { Field, Schema } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type EngineOptions, microsecondsNow } from '../../engine/engine-options.ts';
import { sourceTextOf } from '../../engine/explain.ts';
import { aggregationOf, finishGroups, projectorOf } from '../../engine/stage-runners.ts';
import type { Aggregation } from '../../interpreter/aggregation.ts';
import type { Setting } from '../../interpreter/evaluators.ts';
import { checkOptions, described, invalidArgument, withStringsAsNames } from '../arguments.ts';
import type { Column } from '../dsl/column.ts';
import { expressionSyntax } from '../dsl/column-arguments.ts';
import type { RowOf } from '../dsl/types/ddl.ts';
import type { AllChecked, Checked, Selection, Termed } from '../dsl/types/inputs.ts';
import type { Reference } from '../dsl/types/terms.ts';
import type { AnyRow } from '../dsl/types/values.ts';
import type { SessionOptions } from '../options.ts';
import { SessionState } from '../session-state.ts';
import { RecordBatch } from '../values/record-batch.ts';
import { batchOf, isBorrowed, type StageInput } from './stage-input.ts';

/** Strings are SQL text. Without `select`, all columns are kept. */
export interface StageExpressions {
  readonly where?: string | Column;
  readonly select?: readonly (string | Column)[];
}

export type CompileOptions = Omit<SessionOptions, 'threads'>;

/** The columns that SQL text makes are not known to TypeScript. */
type Textless<Select extends readonly unknown[]> = {
  [I in keyof Select]: Select[I] extends string ? Termed<Reference> : Select[I];
};

/** Type-checks and compiles expressions over a schema, once, to run on any number of batches. */
export function compile<
  const Ddl extends string,
  const Where extends string | Termed = string,
  const Select extends readonly (string | Termed)[] = [Termed<Reference<'*'>>],
>(
  schema: Ddl,
  expressions: {
    readonly where?: Where & Checked<Textless<[Where]>[0], RowOf<Ddl>>;
    readonly select?: Select & AllChecked<Textless<Select>, RowOf<Ddl>>;
  },
  options?: CompileOptions,
): CompiledStage<Selection<Textless<Select>, RowOf<Ddl>>>;
/** With a DataFrame's `schema`, or with the type of a row stated: `compile<{ x: bigint }>(…)`. */
export function compile<Row = never>(
  schema: Schema | ([Row] extends [never] ? never : string),
  expressions: StageExpressions,
  options?: CompileOptions,
): CompiledStage<[Row] extends [never] ? AnyRow : Row>;
export function compile(schema: string | Schema, expressions: StageExpressions, options?: CompileOptions): unknown {
  if (typeof schema !== 'string' && !Array.isArray(schema?.fields))
    throw invalidArgument(`compile takes a schema first, such as 'id bigint, name string', not ${described(schema)}.`);
  checkOptions('compile', expressions, ['where', 'select']);
  const fields = typeof schema === 'string' ? parseSchema(schema) : schema;
  return withStringsAsNames(() => new CompiledStage(fields, expressions, new SessionState(options)));
}

/** The stages' runners, for one run at a time. */
interface Chain {
  readonly runners: readonly ((batch: Batch) => Batch)[];
  startedAt?: bigint;
}

/** What `compile` gives. It is synchronous. */
export class CompiledStage<Row = AnyRow> {
  /** The schema of the result. */
  readonly schema: Schema;
  /** The only input columns that `run` needs. */
  readonly columnsUsed: readonly string[];
  /** @internal */
  readonly stages: readonly Stage[];
  readonly #state: SessionState;
  readonly #input: readonly Field[];
  readonly #precompiled: Precompiled | undefined;
  readonly #idle: Chain[];

  /** @internal */
  constructor(schema: Schema, expressions: StageExpressions, state: SessionState, precompiled?: Precompiled) {
    const environment = { ...state.environment(), analyzeQuery: undefined };
    const syntaxOf = (input: unknown): Syntax => expressionSyntax('compile', input);
    const table = scanRelation(memorySource('input', schema, []));
    const filtered = expressions.where === undefined ? table : filter(table, syntaxOf(expressions.where), environment);
    const { plan, columns } = select(
      filtered,
      { items: expressions.select ? [expressions.select].flat().map(syntaxOf) : [EVERY_COLUMN] },
      environment,
    );
    const stages: Stage[] = [];
    let node: PhysicalPlan = planQuery({ plan, output: columns }, environment);
    for (; node.kind === 'stage'; node = node.input) stages.unshift(node.stage);
    if (node.kind === 'window')
      throw notSupported('A compiled stage reads one batch. Use a Session: here, windows are');
    this.#state = state;
    this.#input = node.kind === 'scan' ? node.request.columns.map((i) => schema.fields[i]) : [];
    this.#precompiled = precompiled;
    this.stages = stages;
    this.#idle = [this.#newChain()];
    this.schema = { fields: columns.map(fieldOf) };
    this.columnsUsed = this.#input.map(({ name }) => name);
  }

  /** The generated JavaScript, for batches that have nulls wherever the schema allows them. */
  get source(): string {
    return this.stages.map((stage) => sourceTextOf(stage, this.#state.options)).join('\n');
  }

  /** An aggregate in `select` is over the rows of this one call. */
  run(input: StageInput): RecordBatch<Row> {
    const given = batchOf(input, this.#input, this.#state.options);
    // A user's function may run the stage in the middle of this run, and then needs loops and scratch of its own.
    const chain = this.#idle.pop() ?? this.#newChain();
    chain.startedAt = undefined;
    try {
      const result = chain.runners.reduce((batch, run) => run(batch), given);
      return new RecordBatch(this.schema, isBorrowed(input) ? withoutBuffersOf(given, result) : result);
    } catch (error) {
      if (!(error instanceof VectorTooLarge)) throw error;
      throw new ScheeliteError('VALUE_TOO_LARGE', `${error.message} Run the stage on fewer rows at a time.`);
    } finally {
      this.#idle.push(chain);
    }
  }

  #newChain(): Chain {
    const options = { ...this.#state.options, precompiled: this.#precompiled };
    const setting: Setting = { options, now: () => (chain.startedAt ??= microsecondsNow()) };
    const chain: Chain = { runners: this.stages.map((stage) => this.#runnerOf(stage, setting, options)) };
    return chain;
  }

  #runnerOf(stage: Stage, setting: Setting, options: EngineOptions): (batch: Batch) => Batch {
    if (stage.kind === 'project') {
      const project = projectorOf(stage, setting, options);
      return (batch) => project(batch, 0, Number.POSITIVE_INFINITY);
    }
    let idle: Aggregation | undefined;
    return (batch) => {
      // One that fails is not put back, since it holds a part of the batch.
      const aggregation = idle ?? aggregationOf(stage, setting, options);
      idle = undefined;
      aggregation.add(batch, 0);
      const result = finishGroups(stage, aggregation.groups(), 0, 1);
      idle = aggregation;
      return result;
    };
  }
}
