import { analyzeQuery } from '../../catalyst/analyzer/queries.ts';
import { scanRelation } from '../../catalyst/analyzer/relation.ts';
import { memorySource } from '../../catalyst/memory-source.ts';
import { parseSchema, parseStatement } from '../../catalyst/parser/index.ts';
import type { Source } from '../../catalyst/source.ts';
import { isStatement, type Statement } from '../../catalyst/statements.ts';
import { callSyntax, type Query } from '../../catalyst/syntax.ts';
import { type ArrowInput, arrowSource } from '../../io/arrow/read-arrow.ts';
import { checkedName, described, invalidArgument, kindOf } from '../arguments.ts';
import { type Column, valueSyntax } from '../dsl/column.ts';
import type { RowOf } from '../dsl/types/ddl.ts';
import type { AnyRow, Collected, ColumnData, Flat, RowOfColumns } from '../dsl/types/values.ts';
import { definitionOf } from '../dsl/user-functions.ts';
import type { SessionOptions } from '../options.ts';
import { type Platform, SessionState } from '../session-state.ts';
import { RecordBatch } from '../values/record-batch.ts';
import { inBatches, type Table, tableFromColumns, tableFromRows } from '../values/tables.ts';
import { DataFrame } from './data-frame.ts';
import { type DataFrameReader, readerOf } from './reader.ts';
import { runStatement } from './statements.ts';

/** Options, named tables and users' functions. It holds nothing that has to be closed. */
export class Session {
  /** @internal */
  static readonly platform: Platform = {};
  readonly #state: SessionState;

  /** Opens Arrow, Parquet, CSV or JSON. Actions then stream it, and read only the columns they use. */
  readonly read: DataFrameReader;

  /** `register` makes a function from `udf` or `udfFromModule` callable in SQL. It hides a built-in one of that name. */
  readonly udf: { register(name: string, userFunction: (...args: never[]) => Column): void } = {
    register: (name, userFunction) => this.#state.register(definitionOf(name, userFunction)),
  };

  /** `dropTempView` forgets a view, so that its data can be freed, and tells whether there was one. */
  readonly catalog: { dropTempView(name: string): boolean } = {
    dropTempView: (name) => this.#state.catalog.dropTempView(checkedName('dropTempView', name)),
  };

  constructor(options?: SessionOptions) {
    this.#state = new SessionState(options, new.target.platform);
    this.read = readerOf(this.#state, (source) => this.#scan(source));
  }

  /** A query, or a statement on views and tables, which takes effect in the order of the calls. `:name` in the text stands for that parameter: a value, as for `lit`, or a column. */
  sql<Row = AnyRow>(text: string, parameters: Readonly<Record<string, unknown>> = {}): DataFrame<Row> {
    const query = parseStatement(text);
    if (kindOf(parameters) !== 'Object')
      throw invalidArgument(
        `Parameters go by name, as in sql('… > :min', { min: 5 }), not in ${described(parameters)}.`,
      );
    return this.#query(query, parameters);
  }

  /** A view, by the name it got from `createOrReplaceTempView`. */
  table<Row = AnyRow>(name: string): DataFrame<Row> {
    return this.#query({ kind: 'table', name: checkedName('table', name) });
  }

  /** The numbers from `start` up to, but not including, `end`. With one argument, from 0. */
  range(
    ...bounds: [end: number | bigint] | [start: number | bigint, end: number | bigint, step?: number | bigint]
  ): DataFrame<{ id: bigint }> {
    const given = bounds.filter((bound) => bound !== undefined);
    const wrong = given.find((bound) => typeof bound !== 'bigint' && !Number.isSafeInteger(bound));
    if (wrong !== undefined) throw invalidArgument(`range takes whole numbers, not ${described(wrong)}.`);
    return this.#query({ kind: 'table function', call: callSyntax('range', given.map(valueSyntax)) });
  }

  /** IPC bytes, a table of apache-arrow or Flechette, or a batch. It shares the buffers, which must not change afterwards. */
  fromArrow<Row = AnyRow>(input: ArrowInput | RecordBatch<Row>): DataFrame<Row> {
    return input instanceof RecordBatch ? this.#fromTable('batch', input) : this.#scan(inBatches(arrowSource(input)));
  }

  /** Shares signed and floating-point typed arrays, which must not change afterwards. */
  fromColumns<Columns extends Record<string, ColumnData>>(columns: Columns): DataFrame<RowOfColumns<Columns>>;
  fromColumns<const Ddl extends string>(columns: Record<string, ColumnData>, schema: Ddl): DataFrame<RowOf<Ddl>>;
  fromColumns(columns: Record<string, ColumnData>, schema?: string): unknown {
    return this.#fromTable(
      'columns',
      tableFromColumns(columns, schema === undefined ? undefined : parseSchema(schema), this.#state.options),
    );
  }

  /** Objects, whose types are inferred. With a schema in DDL, a row may also be an array. */
  fromRows<Row extends object>(rows: readonly Row[]): DataFrame<Flat<Collected<Row>>>;
  fromRows<const Ddl extends string>(rows: readonly object[], schema: Ddl): DataFrame<RowOf<Ddl>>;
  fromRows(rows: readonly object[], schema?: string): unknown {
    return this.#fromTable(
      'rows',
      tableFromRows(rows, schema === undefined ? undefined : parseSchema(schema), this.#state.options),
    );
  }

  #query<Row>(query: Query | Statement, values: Readonly<Record<string, unknown>> = {}): DataFrame<Row> {
    const parameters = new Map(
      Object.entries(values).flatMap(([name, value]) =>
        value === undefined ? [] : [[name, valueSyntax(value)] as const],
      ),
    );
    const environment = { ...this.#state.environment(), parameters };
    return new DataFrame(
      this.#state,
      isStatement(query) ? runStatement(query, this.#state, environment) : analyzeQuery(query, environment),
    );
  }

  #fromTable<Row>(description: string, { schema, batch }: Table): DataFrame<Row> {
    return this.#scan(inBatches(memorySource(description, schema, [batch])));
  }

  #scan<Row>(source: Source): DataFrame<Row> {
    return new DataFrame(this.#state, scanRelation(source));
  }
}
