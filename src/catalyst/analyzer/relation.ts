// A query's result so far, and the steps on it that SQL and the DataFrame share.

import { containsType, typeName } from '../../columnar/type-traits.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { attributeOf, type Expression, traitsOf } from '../expression.ts';
import { bindingOf, type Plan, referenceTo } from '../plan.ts';
import type { Source } from '../source.ts';
import type { Syntax, TableAlias } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import type { Grouping } from './grouping.ts';
import { firstThatFits, type Reading } from './name-order.ts';
import { usable } from './names.ts';
import { type Column, renamed, Scope } from './scope.ts';
import { refuseWindow } from './windows.ts';

export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly Column[];
  /** Columns that a DataFrame's `select` left out, which a later `where` or `orderBy` can still name. */
  readonly hidden?: readonly Column[];
  /** Columns that USING merged with others. */
  readonly merged?: readonly Column[];
  /** Kept from a grouping until a step other than a filter, so that `where` and `orderBy` can use keys and aggregates. */
  readonly groups?: Groups;
}

interface Groups {
  readonly grouping: Grouping;
  /** The select list's columns as they were before grouping, and then the input's. */
  readonly scope: Scope;
  /** The same the other way round, so that an aggregate of an aggregate is told why it cannot be. */
  readonly aggregateScope: Scope;
}

/** The columns that the next clause can name. */
export const nameable = ({ columns, merged }: Relation): readonly Column[] =>
  merged ? [...merged, ...columns] : columns;

export function scanRelation(source: Source): Relation {
  const output = source.schema.fields.map(attributeOf);
  return { plan: { kind: 'scan', source, output }, columns: output };
}

/** The relation with other columns. Those that it loses are hidden, unless a new one has their name. */
export function showing(
  { columns: before, hidden = [], merged = [], plan }: Relation,
  columns: readonly Column[],
): Relation {
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  const isFree = ({ name }: Column): boolean => !taken.has(name.toLowerCase());
  const lost = before.filter(isFree);
  for (const { name } of lost) taken.add(name.toLowerCase());
  return { plan, columns, hidden: [...lost, ...hidden.filter(isFree), ...merged] };
}

/** What a filter or a sort of the relation can name. */
export function readingsOver(relation: Relation, environment: Environment): readonly Reading[] {
  const { hidden = [], groups } = relation;
  if (groups) return [() => ({ environment, scope: groups.scope, aggregateScope: groups.aggregateScope })];
  const scope = new Scope(nameable(relation), new Scope(hidden));
  return [() => ({ environment, scope })];
}

/** After a grouping, has the expressions use its results, and has it compute the aggregates that they add. */
export function overGroups(
  relation: Relation,
  expressions: readonly Expression[],
  span: Span | undefined,
): [Relation, readonly Expression[]] {
  const { plan, columns, groups } = relation;
  if (!groups) return [relation, expressions];
  const grouping = groups.grouping.copy();
  const rewritten = expressions.map((expression) => grouping.rewriteClause(expression, span, columns));
  return [{ columns, plan: grouping.replacedIn(plan), groups: { ...groups, grouping } }, rewritten];
}

export function refuseGenerator(expression: Expression, span: Span | undefined): void {
  if (!traitsOf(expression).hasGenerator) return;
  throw errorAt(
    span,
    'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT',
    'A generator belongs in the select list or in a LATERAL VIEW.',
  );
}

export function checkCondition(
  condition: Expression,
  span: Span | undefined,
  notBoolean = 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
): Expression {
  refuseGenerator(condition, span);
  if (condition.type.kind === 'boolean') return condition;
  const reason = `A condition must be a boolean, but ${shortened(condition.sql)} is ${typeName(condition.type)}.`;
  throw errorAt(span, notBoolean, reason);
}

export function filter(input: Relation, syntax: Syntax, environment: Environment): Relation {
  const { span } = syntax;
  const written = checkCondition(
    firstThatFits(syntax, readingsOver(input, environment), (context) => analyze(syntax, context)),
    span,
  );
  refuseWindow(written, 'WHERE', span);
  const [relation, [condition]] = overGroups(input, [written], span);
  if (traitsOf(condition).hasAggregate) {
    throw errorAt(span, 'INVALID_WHERE_CONDITION', 'WHERE tests single rows. Test an aggregate in HAVING.');
  }
  return { ...relation, plan: { kind: 'filter', input: relation.plan, condition } };
}

export function limit({ plan, columns, hidden, merged }: Relation, count: number, offset = 0): Relation {
  return { columns, hidden, merged, plan: checkedPlan({ kind: 'limit', input: plan, limit: count, offset }) };
}

export function refuseMaps(columns: readonly Column[]): void {
  const map = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (!map) return;
  const reason = `Column ${map.name} holds maps, which DISTINCT, UNION, INTERSECT and EXCEPT cannot compare. Use GROUP BY.`;
  throw errorAt(undefined, 'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason);
}

/** The same rows under new attributes. */
export function renewed(relation: Relation): Relation {
  const old = nameable(relation);
  const { plan, output } = referenceTo({ plan: relation.plan, output: old });
  const columns = old.map((column, i) => ({ ...column, id: output[i].id }));
  const count = relation.merged?.length ?? 0;
  return { plan: checkedPlan(plan), columns: columns.slice(count), merged: relation.merged && columns.slice(0, count) };
}

export function distinct({ plan, columns }: Relation): Relation {
  // A grouping without keys would make a row even of no input.
  if (columns.length === 0) return limit({ plan, columns }, 1);
  refuseMaps(columns);
  const keys = columns.map((column) => bindingOf(usable(column), column.name));
  return {
    plan: checkedPlan({ kind: 'aggregate', input: plan, keys, aggregates: [] }),
    columns: keys.map(({ attribute }, i) => ({
      ...attribute,
      qualifier: columns[i].qualifier,
      origins: columns[i].origins,
    })),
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
