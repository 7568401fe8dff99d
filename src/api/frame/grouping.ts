// What lies between `groupBy` and its aggregates.
import type { Environment } from '../../catalyst/analyzer/environment.ts';
import { pivot } from '../../catalyst/analyzer/pivot.ts';
import { distinct, limit, type Relation } from '../../catalyst/analyzer/relation.ts';
import { select } from '../../catalyst/analyzer/select.ts';
import { sort } from '../../catalyst/analyzer/sorting.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { literalSyntax, type Syntax, setsOf } from '../../catalyst/syntax.ts';
import { valuesOf } from '../../columnar/reader.ts';
import { collect } from '../../engine/operator.ts';
import { described, invalidArgument } from '../arguments.ts';
import { valueSyntax } from '../dsl/column.ts';
import { columnSyntaxes } from '../dsl/column-arguments.ts';
import type { Query } from './query.ts';

/** Spark's default. */
const MOST_PIVOT_VALUES = 10_000;

export type Sets = 'rollup' | 'cube';
export type Aggregate<Result> = (aggregates: readonly Syntax[]) => Result;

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
