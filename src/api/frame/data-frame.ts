import type { Environment } from '../../catalyst/analyzer/environment.ts';
import { aliased, distinct, filter, limit, type Relation, showing } from '../../catalyst/analyzer/relation.ts';
import { renamed, sameName } from '../../catalyst/analyzer/scope.ts';
import { select } from '../../catalyst/analyzer/select.ts';
import { intersectOrExcept } from '../../catalyst/analyzer/set-operations.ts';
import { sort } from '../../catalyst/analyzer/sorting.ts';
import { union } from '../../catalyst/analyzer/union.ts';
import { unpivot } from '../../catalyst/analyzer/unpivot.ts';
import { DEFAULT_SQL_OPTIONS, type SqlOptions } from '../../catalyst/options.ts';
import { parseExpression } from '../../catalyst/parser/index.ts';
import type { Syntax } from '../../catalyst/syntax.ts';
import { checkedCount, checkedName, described, invalidArgument, kindOf, withStringsAsNames } from '../arguments.ts';
import { Column } from '../dsl/column.ts';
import { columnSyntax, columnSyntaxes, expressionSyntax, sortOrderOf } from '../dsl/column-arguments.ts';
import type {
  AllChecked,
  Checked,
  CheckedColumn,
  CheckedColumns,
  ColumnName,
  ColumnTerm,
  Selectable,
  Selection,
  Termed,
  WithColumns,
  Without,
} from '../dsl/types/inputs.ts';
import type { CheckedOn, Joined, JoinHow, JoinOn, WithAlias } from '../dsl/types/joins.ts';
import type { NameOf, Reference, TypeOf } from '../dsl/types/terms.ts';
import type { AnyRow, Flat } from '../dsl/types/values.ts';
import { GroupedData } from './grouped-data.ts';
import { Groups, groupedRelation, type Sets } from './grouping.ts';
import { droppedColumns, joinFrames, withOrigin } from './joining.ts';
import { Query } from './query.ts';
import { withColumns } from './with-columns.ts';

type Dropped<Input> = Input extends Termed<infer Term> ? NameOf<Term> : Input;

/** A query. Each method analyses its step at once and returns a new DataFrame; only actions read data. */
export class DataFrame<Row = AnyRow> extends Query<Row> {
  /** `col`, with this DataFrame's names on offer in the editor. After a join, it means the column that came from this side. */
  col<const Name extends ColumnName<Row>>(name: Name & Checked<Name, Row>): Column<Reference<Name>> {
    return new Column(withOrigin(columnSyntax(checkedName('col', name)), this.relation));
  }

  /** A string names a column, and `'*'` all of them. For SQL text, use `selectExpr` or `expr`. */
  select<const Inputs extends readonly Selectable<Row>[]>(
    ...columns: CheckedColumns<Inputs, Row>
  ): DataFrame<Selection<Inputs, Row>> {
    return this.#select(columnSyntaxes('select', columns));
  }

  selectExpr(...expressions: readonly string[]): DataFrame {
    return this.#select(expressions.flat().map(parseExpression));
  }

  /** A string is SQL text. Straight after `agg` the condition can hold aggregates, as in HAVING. */
  where<const Condition extends Termed>(condition: string | CheckedColumn<Condition, Row>): DataFrame<Row> {
    return this.#analyzed((environment) => filter(this.relation, expressionSyntax('where', condition), environment));
  }

  filter<const Condition extends Termed>(condition: string | CheckedColumn<Condition, Row>): DataFrame<Row> {
    return this.where<Condition>(condition);
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<const Name extends string, const Input extends Selectable<Row>>(
    name: Name,
    column: CheckedColumn<Input, Row>,
  ): DataFrame<WithColumns<Row, Record<Name, Input>>> {
    return this.#withColumns([[checkedName('withColumn', name), column]]);
  }

  withColumns<const Added extends Record<string, Selectable<Row>>>(
    columns: Added & { [Name in keyof Added]: Checked<Added[Name], Row> },
  ): DataFrame<WithColumns<Row, Added>> {
    if (kindOf(columns) !== 'Object')
      throw invalidArgument(`withColumns takes an object of columns by name, not ${described(columns)}.`);
    return this.#withColumns(Object.entries(columns));
  }

  /** As in Spark, nothing happens if there is no such column. */
  withColumnRenamed<const Old extends keyof Row & string, const New extends string>(
    name: Old,
    newName: New,
  ): DataFrame<Flat<Without<Row, Old> & Record<New, Row[Old]>>> {
    for (const each of [name, newName]) checkedName('withColumnRenamed', each);
    return this.#showing(
      this.relation.columns.map((column) => (sameName(column.name, name) ? renamed(column, newName) : column)),
    );
  }

  /** As in Spark, names that are no column are ignored. */
  drop<const Names extends readonly ((keyof Row & string) | Termed<Reference>)[]>(
    ...names: Names
  ): DataFrame<Without<Row, Dropped<Names[number]>>> {
    const dropped = new Set(names.flat().flatMap((name) => droppedColumns(name, this.relation)));
    return this.#showing(this.relation.columns.filter((column) => !dropped.has(column)));
  }

  /** Renames all columns, by position. */
  toDF<const Names extends readonly string[]>(...names: Names): DataFrame<Record<Names[number], unknown>> {
    const columns = names.flat().map((name) => checkedName('toDF', name));
    return this.#showing(aliased(this.relation, { columns }).columns);
  }

  groupBy<const Keys extends readonly Selectable<Row>[]>(...keys: CheckedColumns<Keys, Row>): GroupedData<Row, Keys> {
    return this.#groupedBy(columnSyntaxes('groupBy', keys));
  }

  /** Groups by all the keys, then by all but the last, and so on down to none. */
  rollup<const Keys extends readonly Selectable<Row>[]>(
    ...keys: CheckedColumns<Keys, Row>
  ): GroupedData<Row, Keys, null> {
    return this.#groupedBy(columnSyntaxes('rollup', keys), 'rollup');
  }

  /** Groups by every subset of the keys. */
  cube<const Keys extends readonly Selectable<Row>[]>(
    ...keys: CheckedColumns<Keys, Row>
  ): GroupedData<Row, Keys, null> {
    return this.#groupedBy(columnSyntaxes('cube', keys), 'cube');
  }

  /** A row for each of `values`, with `ids`, the column's name and its value. Without `values`, all other columns are taken. */
  unpivot<
    const Ids extends readonly Selectable<Row>[],
    const Values extends readonly Selectable<Row>[],
    const Label extends string,
    const Value extends string,
  >(
    ids: Ids & AllChecked<Ids, Row>,
    values: (Values & AllChecked<Values, Row>) | null | undefined,
    labelName: Label,
    valueName: Value,
  ): DataFrame<
    Flat<Selection<Ids, Row> & Record<Label, string> & Record<Value, TypeOf<ColumnTerm<Values[number]>, Row>>>
  > {
    const clause = {
      ids: columnSyntaxes('unpivot', [ids]),
      rows:
        values === null || values === undefined
          ? undefined
          : columnSyntaxes('unpivot', [values]).map((column) => ({ columns: [column] })),
      labelName: checkedName('unpivot', labelName),
      valueNames: [checkedName('unpivot', valueName)],
      keepsNulls: true,
    };
    return this.#analyzed((environment) => unpivot(this.relation, clause, environment));
  }

  /** Aggregates over all rows. */
  agg<const Inputs extends readonly Termed[]>(
    ...aggregates: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<Selection<Inputs, Row>> {
    return this.#grouped([], columnSyntaxes('agg', aggregates));
  }

  /** Ascending with nulls first, unless a key says otherwise, as `desc('a')` does. */
  orderBy<const Keys extends readonly Selectable<Row>[]>(...keys: CheckedColumns<Keys, Row>): DataFrame<Row> {
    return this.#sorted(keys);
  }

  sort<const Keys extends readonly Selectable<Row>[]>(...keys: CheckedColumns<Keys, Row>): DataFrame<Row> {
    return this.#sorted(keys);
  }

  limit(count: number): DataFrame<Row> {
    return this.#with(limit(this.relation, checkedCount('limit', count)));
  }

  offset(count: number): DataFrame<Row> {
    return this.#with(limit(this.relation, Number.POSITIVE_INFINITY, checkedCount('offset', count)));
  }

  distinct(): DataFrame<Row> {
    return this.#with(distinct(this.relation));
  }

  /** The rows of both, repeats included. Columns are matched by position. */
  union<Other>(
    other: DataFrame<Other>,
  ): DataFrame<{ [Name in keyof Row]: Row[Name] | (Name extends keyof Other ? Other[Name] : unknown) }> {
    return this.#with(union([this.relation, this.#relationOf('union', other)], this.state.environment()));
  }

  /** The different rows that both have. */
  intersect<Other>(other: DataFrame<Other>): DataFrame<Row> {
    return this.#compared('intersect', true, other);
  }

  /** Each row as often as both have it. */
  intersectAll<Other>(other: DataFrame<Other>): DataFrame<Row> {
    return this.#compared('intersect', false, other);
  }

  /** The different rows that the other lacks. */
  except<Other>(other: DataFrame<Other>): DataFrame<Row> {
    return this.#compared('except', true, other);
  }

  /** Each row as many times more as this has it. */
  exceptAll<Other>(other: DataFrame<Other>): DataFrame<Row> {
    return this.#compared('except', false, other);
  }

  /** Names it as a table, so that `col('name.column')` tells its columns from the other side's. */
  alias<const Name extends string>(name: Name): DataFrame<Row & WithAlias<Name, Row>> {
    return this.#with(aliased(this.relation, { name: checkedName('alias', name) }));
  }

  /** `on` is a condition, or the names of columns that both sides have, which the result then has once. */
  join<Other, const On extends JoinOn<Row, Other> = never, const How extends JoinHow = 'inner'>(
    other: DataFrame<Other>,
    on?: On & CheckedOn<On, Row, Other>,
    how?: How,
  ): DataFrame<Joined<Row, Other, On, How>> {
    return this.#analyzed((environment) =>
      joinFrames(this.relation, this.#relationOf('join', other), on, how, environment),
    );
  }

  /** Every row of this with every row of the other. */
  crossJoin<Other>(other: DataFrame<Other>): DataFrame<Joined<Row, Other, never, 'inner'>> {
    return this.#analyzed((environment) =>
      joinFrames(this.relation, this.#relationOf('crossJoin', other), undefined, 'cross', environment),
    );
  }

  /** Accepted as in Spark. The optimizer makes its own choices. */
  hint(name: string, ..._parameters: readonly unknown[]): DataFrame<Row> {
    checkedName('hint', name);
    return this;
  }

  #relationOf(method: string, other: unknown): Relation {
    if (!(other instanceof DataFrame)) throw invalidArgument(`${method} takes a DataFrame, not ${described(other)}.`);
    const differing = (Object.keys(DEFAULT_SQL_OPTIONS) as (keyof SqlOptions)[]).find(
      (name) => this.state.options[name] !== other.state.options[name],
    );
    if (!differing) return other.relation;
    throw invalidArgument(
      `The two sides of the ${method} come from sessions that differ in ${differing}. Use one session.`,
    );
  }

  #compared(operator: 'intersect' | 'except', removesRepeats: boolean, other: unknown): DataFrame<Row> {
    const sides = [this.relation, this.#relationOf(operator, other)];
    return this.#with(intersectOrExcept(operator, removesRepeats, sides, this.state.environment()));
  }

  #sorted(keys: readonly unknown[]): DataFrame<Row> {
    const orders = keys.flat().map(sortOrderOf);
    return this.#analyzed((environment) => sort(this.relation, orders, environment));
  }

  #select<Result>(items: readonly Syntax[]): DataFrame<Result> {
    return this.#analyzed((environment) => select(this.relation, { items }, environment));
  }

  #groupedBy<Keys extends readonly unknown[], Missing>(
    keys: readonly Syntax[],
    sets?: Sets,
  ): GroupedData<Row, Keys, Missing> {
    // A wrong key shows here, and not only with the aggregates.
    this.#grouped(keys, [], sets);
    return new GroupedData(new Groups(this.relation, keys, sets, (step) => this.#analyzed(step)));
  }

  #grouped<Result>(keys: readonly Syntax[], aggregates: readonly Syntax[], sets?: Sets): DataFrame<Result> {
    return this.#analyzed((environment) => groupedRelation(this.relation, keys, sets, aggregates, environment));
  }

  #withColumns<Result>(added: readonly (readonly [string, unknown])[]): DataFrame<Result> {
    return this.#analyzed((environment) => withColumns(this.relation, added, environment));
  }

  #showing<Result>(columns: Relation['columns']): DataFrame<Result> {
    return this.#with(showing(this.relation, columns));
  }

  #analyzed<Result>(step: (environment: Environment) => Relation): DataFrame<Result> {
    return this.#with(withStringsAsNames(() => step(this.state.environment())));
  }

  #with<Result>(relation: Relation): DataFrame<Result> {
    return new DataFrame(this.state, relation);
  }
}
