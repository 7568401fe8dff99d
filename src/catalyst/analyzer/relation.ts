// A query's result so far, and the steps on it that SQL and the DataFrame share.
import { childFields, containsType, sameType, typeKey, typeName, withChildFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { commonType } from '../coercion/common-type.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { attributeOf, type Expression, traitsOf } from '../expression.ts';
import type { Binding, Plan, Source } from '../plan.ts';
import type { Syntax, TableAlias } from '../syntax.ts';
import { castTo } from './calls.ts';
import type { Environment } from './environment.ts';
import { analyze, usable } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import { type Column, renamed, Scope } from './scope.ts';

export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly Column[];
  /** Columns that a DataFrame's `select` left out, which a later `where` or `orderBy` can still name. */
  readonly hidden?: readonly Column[];
}

export function scanRelation(source: Source): Relation {
  const output = source.schema.fields.map(attributeOf);
  return { plan: { kind: 'scan', source, output }, columns: output };
}

export function scopeWithHidden({ columns, hidden }: Relation): Scope {
  return new Scope(columns, hidden && new Scope(hidden));
}

export function bindingOf(expression: Expression, name = expression.sql): Binding {
  return { attribute: attributeOf({ ...expression, name }), expression };
}

export function project(input: Plan, bindings: readonly Binding[]): Plan {
  return bindings.length > 0 ? { kind: 'project', input, bindings } : input;
}

export function refuseGenerator(expression: Expression, span: Span | undefined): void {
  if (!traitsOf(expression).hasGenerator) return;
  throw errorAt(
    span,
    'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT',
    'A generator belongs in the select list or in a LATERAL VIEW.',
  );
}

function checkCondition(condition: Expression, span: Span | undefined): Expression {
  refuseGenerator(condition, span);
  if (condition.type.kind === 'boolean') return condition;
  const reason = `A condition must be a boolean, but ${shortened(condition.sql)} is ${typeName(condition.type)}.`;
  throw errorAt(span, 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', reason);
}

export function filter(relation: Relation, syntax: Syntax, environment: Environment): Relation {
  const condition = checkCondition(analyze(syntax, { environment, scope: scopeWithHidden(relation) }), syntax.span);
  if (traitsOf(condition).hasAggregate) {
    throw errorAt(syntax.span, 'INVALID_WHERE_CONDITION', 'WHERE tests single rows. Test an aggregate in HAVING.');
  }
  return { ...relation, plan: { kind: 'filter', input: relation.plan, condition } };
}

export function limit(relation: Relation, count: number, offset = 0): Relation {
  return { ...relation, plan: checkedPlan({ kind: 'limit', input: relation.plan, limit: count, offset }) };
}

export function distinct({ plan, columns }: Relation): Relation {
  const map = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (map) {
    const reason = `Column ${map.name} holds maps, which DISTINCT and UNION cannot compare. Use GROUP BY.`;
    throw errorAt(undefined, 'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason);
  }
  const keys = columns.map((column) => bindingOf(usable(column), column.name));
  return {
    plan: checkedPlan({ kind: 'aggregate', input: plan, keys, aggregates: [] }),
    columns: keys.map(({ attribute }, i) => ({ ...attribute, qualifier: columns[i].qualifier })),
  };
}

export function aliased(
  { plan, columns }: Relation,
  alias: TableAlias,
  span?: Span,
  mismatch = 'ASSIGNMENT_ARITY_MISMATCH',
): Relation {
  if (alias.columns && alias.columns.length !== columns.length) {
    throw errorAt(span, mismatch, `There are ${alias.columns.length} names for ${columns.length} column(s).`);
  }
  return {
    plan,
    columns: columns.map((column, i) => ({
      ...renamed(column, alias.columns?.[i] ?? column.name),
      qualifier: alias.name,
    })),
  };
}

/** Structs that differ only in their fields' names unite under those of the first side. */
function withNamesOf(first: DataType, type: DataType): DataType {
  if (!sameType(first, type, 'ignored')) return type;
  const names = childFields(first);
  return withChildFields(
    type,
    childFields(type).map((child, i) => ({
      ...child,
      name: names[i].name,
      type: withNamesOf(names[i].type, child.type),
    })),
  );
}

export function hasTypes({ columns }: Relation, types: readonly DataType[]): boolean {
  return columns.length === types.length && columns.every(({ type }, i) => typeKey(type) === typeKey(types[i]));
}

export function union(relations: readonly Relation[], environment: Environment, span?: Span): Relation {
  const [{ columns }] = relations;
  const other = relations.find((relation) => relation.columns.length !== columns.length);
  if (other) {
    throw errorAt(
      span,
      'NUM_COLUMNS_MISMATCH',
      `One side of the union has ${columns.length} column(s) and another has ${other.columns.length}.`,
    );
  }
  const types = columns.map(({ name }, i) => {
    const found = relations.map((relation) => usable(relation.columns[i]).type);
    const type = commonType(
      found.map((each) => withNamesOf(found[0], each)),
      environment.options.ansi,
    );
    if (type) return type;
    throw errorAt(
      span,
      'INCOMPATIBLE_COLUMN_TYPE',
      `Column ${name} of the union is ${[...new Set(found.map(typeName))].join(' and ')}. Cast them to one type.`,
    );
  });
  const inputs = relations.flatMap((relation) => {
    // A union of unions is flat, so that a long series of them is not nested.
    if (relation.plan.kind === 'union' && relation.columns === relation.plan.output && hasTypes(relation, types))
      return relation.plan.inputs;
    const bindings = relation.columns.map((column, i) => bindingOf(castTo(column, types[i], span, environment)));
    return { plan: project(relation.plan, bindings), output: bindings.map(({ attribute }) => attribute) };
  });
  const output = columns.map((column, i) =>
    attributeOf({ ...column, type: types[i], nullable: inputs.some((input) => input.output[i].nullable) }),
  );
  return { plan: checkedPlan({ kind: 'union', inputs, output }), columns: output };
}
