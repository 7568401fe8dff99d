// What `groupBy` and `pivot` give to users.
import type { Relation } from '../../catalyst/analyzer/relation.ts';
import { callSyntax, EVERY_COLUMN, type Syntax } from '../../catalyst/syntax.ts';
import { isNumeric } from '../../columnar/type-traits.ts';
import { columnSyntaxes } from '../dsl/column-arguments.ts';
import type { AllChecked, ColumnName, Selectable, Selection, Termed } from '../dsl/types/inputs.ts';
import type { AnyRow, Flat } from '../dsl/types/values.ts';
import type { DataFrame } from './data-frame.ts';
import type { Aggregate, Groups } from './grouping.ts';

const COUNT: Syntax = { kind: 'alias', child: callSyntax('count', [EVERY_COLUMN]), names: ['count'] };

/** One function of each of these columns, or without any, of each that holds numbers. */
class Aggregations<Row, Result> {
  readonly #relation: Relation;
  readonly #aggregate: Aggregate<Result>;

  /** @internal */
  constructor(relation: Relation, aggregate: Aggregate<Result>) {
    this.#relation = relation;
    this.#aggregate = aggregate;
  }

  sum(...names: readonly ColumnName<Row>[]): Result {
    return this.#ofEach('sum', names);
  }

  avg(...names: readonly ColumnName<Row>[]): Result {
    return this.#ofEach('avg', names);
  }

  mean(...names: readonly ColumnName<Row>[]): Result {
    return this.#ofEach('avg', names);
  }

  min(...names: readonly ColumnName<Row>[]): Result {
    return this.#ofEach('min', names);
  }

  max(...names: readonly ColumnName<Row>[]): Result {
    return this.#ofEach('max', names);
  }

  #ofEach(name: string, names: readonly unknown[]): Result {
    const numbers = this.#relation.columns
      .filter(({ type }) => isNumeric(type))
      .map((column): Syntax => ({ kind: 'name', parts: [column.name] }));
    return this.#aggregate(
      (names.length > 0 ? columnSyntaxes(name, names) : numbers).map((column) => callSyntax(name, [column])),
    );
  }
}

/** What `pivot` gives. */
export class PivotedData<Row, Result> extends Aggregations<Row, Result> {
  readonly #aggregate: Aggregate<Result>;

  /** @internal */
  constructor(relation: Relation, aggregate: Aggregate<Result>) {
    super(relation, aggregate);
    this.#aggregate = aggregate;
  }

  /** With several aggregates, a column is named after its value and its aggregate, as in `2024_total`. */
  agg<const Inputs extends readonly Termed[]>(...aggregates: Inputs & AllChecked<Inputs, Row>): Result {
    return this.#aggregate(columnSyntaxes('agg', aggregates));
  }

  count(): Result {
    return this.#aggregate([COUNT]);
  }
}

/** What `groupBy` gives: the keys, waiting for their aggregates. `Missing` is null where a grouping set may lack a key. */
export class GroupedData<Row, Keys extends readonly unknown[], Missing = never> extends Aggregations<
  Row,
  DataFrame<Flat<KeyRow<Keys, Row, Missing> & AnyRow>>
> {
  readonly #groups: Groups<DataFrame<never>>;

  /** @internal */
  constructor(groups: Groups<DataFrame<never>>) {
    super(groups.relation, (aggregates) => groups.aggregated(aggregates));
    this.#groups = groups;
  }

  /** The keys, and then the aggregates. */
  agg<const Inputs extends readonly Termed[]>(
    ...aggregates: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<
    [Missing] extends [never]
      ? Selection<[...Keys, ...Inputs], Row>
      : Flat<KeyRow<Keys, Row, Missing> & Selection<Inputs, Row>>
  > {
    return this.#groups.aggregated(columnSyntaxes('agg', aggregates));
  }

  /** The keys, and the number of rows as `count`. */
  count(): DataFrame<Flat<KeyRow<Keys, Row, Missing> & { count: bigint }>> {
    return this.#groups.aggregated([COUNT]);
  }

  /** Gives each aggregate a column for each of the values. */
  pivot(
    column: Selectable<Row>,
    values: readonly unknown[],
  ): PivotedData<Row, DataFrame<Flat<Selection<Keys, Row> & AnyRow>>>;
  /** Without values, the data is read to find them, so the aggregate gives a promise. */
  pivot(column: Selectable<Row>): PivotedData<Row, Promise<DataFrame<Flat<Selection<Keys, Row> & AnyRow>>>>;
  pivot(column: unknown, values?: readonly unknown[]): unknown {
    return new PivotedData(this.#groups.relation, this.#groups.pivoting(column, values));
  }
}

type KeyRow<Keys extends readonly unknown[], Row, Missing> = {
  [Name in keyof Selection<Keys, Row>]: Selection<Keys, Row>[Name] | Missing;
};
