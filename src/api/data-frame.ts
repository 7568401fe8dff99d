import { aliased, distinct, filter, limit, type Relation, union } from '../catalyst/analyzer/relation.ts';
import { renamed, sameName } from '../catalyst/analyzer/scope.ts';
import { select, sort } from '../catalyst/analyzer/select.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { parseExpression } from '../catalyst/parser/index.ts';
import { callSyntax, EVERY_COLUMN, type Syntax } from '../catalyst/syntax.ts';
import { Column, columnSyntax, Ordering, valueSyntax } from './column.ts';
import { checkedCount, Query } from './query.ts';
import type {
  AllChecked,
  Checked,
  ColumnName,
  Selectable,
  Selection,
  Termed,
  WithColumns,
  Without,
} from './types/inputs.ts';
import type { Reference } from './types/terms.ts';
import type { AnyRow, Flat } from './types/values.ts';

/** Columns may be given one by one, or in an array. */
const syntaxesOf = (inputs: readonly unknown[]): Syntax[] => inputs.flat().map(columnSyntax);

/** A query. Each method analyses its step at once and returns a new DataFrame; only actions read data. */
export class DataFrame<Row = AnyRow> extends Query<Row> {
  /** `col`, with this DataFrame's names on offer in the editor. */
  col<const Name extends ColumnName<Row>>(name: Name & Checked<Name, Row>): Column<Reference<Name>> {
    return new Column(columnSyntax(name));
  }

  select<const Inputs extends readonly Selectable<Row>[]>(
    ...columns: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<Selection<Inputs, Row>> {
    return this.#select(syntaxesOf(columns));
  }

  selectExpr(...expressions: readonly string[]): DataFrame {
    return this.#select(expressions.flat().map(parseExpression));
  }

  /** A string is SQL text. */
  where<const Condition extends Termed>(condition: string | (Condition & Checked<Condition, Row>)): DataFrame<Row> {
    const syntax = typeof condition === 'string' ? parseExpression(condition) : valueSyntax(condition);
    return this.#with(filter(this.relation, syntax, this.state.environment()));
  }

  filter<const Condition extends Termed>(condition: string | (Condition & Checked<Condition, Row>)): DataFrame<Row> {
    return this.where<Condition>(condition);
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<const Name extends string, const Input extends Selectable<Row>>(
    name: Name,
    column: Input & Checked<Input, Row>,
  ): DataFrame<WithColumns<Row, Record<Name, Input>>> {
    return this.#withColumns([[name, column]]);
  }

  withColumns<const Added extends Record<string, Selectable<Row>>>(
    columns: Added & { [Name in keyof Added]: Checked<Added[Name], Row> },
  ): DataFrame<WithColumns<Row, Added>> {
    return this.#withColumns(Object.entries(columns));
  }

  /** As in Spark, nothing happens if there is no such column. */
  withColumnRenamed<const Old extends keyof Row & string, const New extends string>(
    name: Old,
    newName: New,
  ): DataFrame<Flat<Without<Row, Old> & Record<New, Row[Old]>>> {
    return this.#with({
      ...this.relation,
      columns: this.relation.columns.map((column) => (sameName(column.name, name) ? renamed(column, newName) : column)),
    });
  }

  /** As in Spark, names that are no column are ignored. */
  drop<const Names extends readonly (keyof Row & string)[]>(...names: Names): DataFrame<Without<Row, Names[number]>> {
    const dropped = names.flat().map((name) => {
      const syntax = typeof name === 'string' ? undefined : valueSyntax(name);
      return syntax?.kind === 'name' ? syntax.parts.join('.') : String(name);
    });
    return this.#with({
      ...this.relation,
      columns: this.relation.columns.filter((column) => !dropped.some((name) => sameName(column.name, name))),
    });
  }

  toDF<const Names extends readonly string[]>(...names: Names): DataFrame<Record<Names[number], unknown>> {
    return this.#with(aliased(this.relation, { columns: names }));
  }

  groupBy<const Keys extends readonly Selectable<Row>[]>(
    ...keys: Keys & AllChecked<Keys, Row>
  ): GroupedData<Row, Keys> {
    return new GroupedData(this, syntaxesOf(keys));
  }

  /** Aggregates over all rows. */
  agg<const Inputs extends readonly Termed[]>(
    ...aggregates: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<Selection<Inputs, Row>> {
    return this.#with(select(this.relation, { items: syntaxesOf(aggregates), groupBy: [] }, this.state.environment()));
  }

  orderBy<const Keys extends readonly Selectable<Row>[]>(...keys: Keys & AllChecked<Keys, Row>): DataFrame<Row> {
    return this.#sorted(keys);
  }

  sort<const Keys extends readonly Selectable<Row>[]>(...keys: Keys & AllChecked<Keys, Row>): DataFrame<Row> {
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
    if (!(other instanceof DataFrame)) throw new ScheeliteError('INVALID_ARGUMENT', 'union takes a DataFrame.');
    return this.#with(union([this.relation, other.relation], this.state.environment()));
  }

  /** @internal */
  join(): never {
    throw new ScheeliteError('UNSUPPORTED_FEATURE', 'A query reads one table: joins are not supported.');
  }

  #sorted(keys: readonly unknown[]): DataFrame<Row> {
    const orders = keys
      .flat()
      .map((key) => (key instanceof Ordering ? key : new Column(columnSyntax(key)).asc()).order);
    return this.#with(sort(this.relation, orders, this.state.environment()));
  }

  #select<Result>(items: readonly Syntax[]): DataFrame<Result> {
    return this.#with(select(this.relation, { items }, this.state.environment()));
  }

  #withColumns<Result>(added: readonly (readonly [string, unknown])[]): DataFrame<Result> {
    const items = added.map(([name, column]) => valueSyntax(new Column(columnSyntax(column)).alias(name)));
    const computed = select(this.relation, { items }, this.state.environment());
    if (!computed.hidden)
      throw new ScheeliteError(
        'MISSING_GROUP_BY',
        'withColumn works a row at a time. For an aggregate, use groupBy or agg.',
      );
    const replacing = (name: string) => computed.columns.find((column) => sameName(column.name, name));
    const kept = this.relation.columns.map((column) => replacing(column.name) ?? column);
    return this.#with({
      ...this.relation,
      plan: computed.plan,
      columns: [...kept, ...computed.columns.filter((column) => !kept.includes(column))],
    });
  }

  #with<Result>(relation: Relation): DataFrame<Result> {
    return new DataFrame(this.state, relation);
  }
}

export class GroupedData<Row, Keys extends readonly unknown[]> {
  readonly #frame: Query<Row>;
  readonly #keys: readonly Syntax[];

  /** @internal */
  constructor(frame: Query<Row>, keys: readonly Syntax[]) {
    this.#frame = frame;
    this.#keys = keys;
  }

  /** The keys, and then the aggregates. */
  agg<const Inputs extends readonly Termed[]>(
    ...aggregates: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<Selection<[...Keys, ...Inputs], Row>> {
    return this.#aggregate(syntaxesOf(aggregates));
  }

  /** The keys, and the number of rows as `count`. */
  count(): DataFrame<Flat<Selection<Keys, Row> & { count: bigint }>> {
    return this.#aggregate([{ kind: 'alias', child: callSyntax('count', [EVERY_COLUMN]), names: ['count'] }]);
  }

  #aggregate<Result>(aggregates: readonly Syntax[]): DataFrame<Result> {
    const { state, relation } = this.#frame;
    const groupBy = this.#keys.map((key) => (key.kind === 'alias' ? key.child : key));
    return new DataFrame(
      state,
      select(relation, { items: [...this.#keys, ...aggregates], groupBy }, state.environment()),
    );
  }
}
