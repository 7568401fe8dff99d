// What lies between `groupBy` and its aggregates.
import type { Environment } from '../../catalyst/analyzer/environment.ts';
import { pivot } from '../../catalyst/analyzer/pivot.ts';
import { distinct, limit, type Relation } from '../../catalyst/analyzer/relation.ts';
import { select } from '../../catalyst/analyzer/select.ts';
import { sort } from '../../catalyst/analyzer/sorting.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { callSyntax, EVERY_COLUMN, literalSyntax, type Syntax, setsOf } from '../../catalyst/syntax.ts';
import { valuesOf } from '../../columnar/reader.ts';
import { isNumeric } from '../../columnar/type-traits.ts';
import { collect } from '../../engine/operator.ts';
import { described, invalidArgument } from '../arguments.ts';
import { valueSyntax } from '../dsl/column.ts';
import { columnSyntaxes } from '../dsl/column-arguments.ts';
import type { AllChecked, ColumnName, Termed } from '../dsl/types/inputs.ts';
import type { Query } from './query.ts';

/** Spark's default. */
const MOST_PIVOT_VALUES = 10_000;

export type Sets = 'rollup' | 'cube';
type Aggregate<Result> = (aggregates: readonly Syntax[]) => Result;

export const COUNT: Syntax = { kind: 'alias', child: callSyntax('count', [EVERY_COLUMN]), names: ['count'] };

export function groupedRelation(
  input: Relation,
  keys: readonly Syntax[],
  sets: Sets | undefined,
  aggregates: readonly Syntax[],
  environment: Environment,
): Relation {
  const groupBy = keys.map((key) => (key.kind === 'alias' ? key.child : key));
  const groupingSets =
    sets &&
    setsOf(
      sets,
      groupBy.map((key) => [key]),
    );
  return select(input, { items: [...keys, ...aggregates], groupBy, groupingSets }, environment);
}

/** A relation and its keys. `frameOf` makes a frame of a step on it. */
export class Groups<Frame extends Query<unknown>> {
  readonly relation: Relation;
  readonly #keys: readonly Syntax[];
  readonly #sets: Sets | undefined;
  readonly #frameOf: (step: (environment: Environment) => Relation) => Frame;

  constructor(
    relation: Relation,
    keys: readonly Syntax[],
    sets: Sets | undefined,
    frameOf: (step: (environment: Environment) => Relation) => Frame,
  ) {
    [this.relation, this.#keys, this.#sets, this.#frameOf] = [relation, keys, sets, frameOf];
  }

  aggregated(aggregates: readonly Syntax[]): Frame {
    return this.#frameOf((environment) =>
      groupedRelation(this.relation, this.#keys, this.#sets, aggregates, environment),
    );
  }

  pivoting(input: unknown, given: unknown): Aggregate<Frame | Promise<Frame>> {
    if (this.#sets)
      throw new ScheeliteError(
        'UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY',
        'pivot follows groupBy, not rollup or cube.',
      );
    if (given !== undefined && !Array.isArray(given))
      throw invalidArgument(`pivot takes its values in an array, not ${described(given)}.`);
    const [column] = columnSyntaxes('pivot', [input]);
    const pivoted = (values: readonly Syntax[], aggregates: readonly Syntax[]): Frame =>
      this.#frameOf((environment) =>
        pivot(this.relation, { column, values, aggregates, keys: this.#keys }, environment),
      );
    if (given) return (aggregates) => pivoted(given.map(valueSyntax), aggregates);
    const found = this.#frameOf((environment) => {
      const values = distinct(
        select(this.relation, { items: [{ kind: 'alias', child: column, names: ['value'] }] }, environment),
      );
      return limit(
        sort(values, [{ key: { kind: 'name', parts: ['value'] }, descending: false, nullsFirst: true }], environment),
        MOST_PIVOT_VALUES + 1,
      );
    });
    return async (aggregates) => {
      const values = (await collect(found.run())).flatMap(({ columns }) => valuesOf(columns[0]));
      if (values.length > MOST_PIVOT_VALUES)
        throw new ScheeliteError(
          'PIVOT_VALUES_LIMIT_EXCEEDED',
          `The column has more than ${MOST_PIVOT_VALUES} values. List those that you want.`,
        );
      return pivoted(
        values.map((value) => literalSyntax(found.schema.fields[0].type, value)),
        aggregates,
      );
    };
  }
}

/** One function of each of these columns, or without any, of each that holds numbers. */
export class Aggregations<Row, Result> {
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
