import { errorAt, type Span } from '../errors.ts';
import { type Expression, traitsOf } from '../expression.ts';
import { type Binding, bindingOf, type Join, joinOf, project } from '../plan.ts';
import { quoted, suggestion } from '../suggest.ts';
import type { JoinClause, Syntax } from '../syntax.ts';
import { resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import { inputContext } from './name-order.ts';
import { usable } from './names.ts';
import { checkCondition, nameable, type Relation } from './relation.ts';
import { type Column, sameName } from './scope.ts';
import { refuseWindow } from './windows.ts';

/** The sides must have no attribute in common. `parameters` are what a lateral right side takes from the left. */
export function join(
  left: Relation,
  right: Relation,
  clause: JoinClause,
  environment: Environment,
  parameters: readonly Binding[] = [],
): Relation {
  const { type, on, using, span } = clause;
  const pairs = pairsOf(using, left, right, span);
  const conditions = on
    ? [conditionOf(on, [...nameable(left), ...nameable(right)], environment)]
    : pairs.map((pair) => resolveCall('=', pair, { span }, environment));
  const node: Join =
    type === 'right'
      ? joinOf('left', right.plan, left.plan, conditions)
      : joinOf(type, left.plan, right.plan, conditions);
  const plan = checkedPlan(parameters.length > 0 ? { ...node, parameters } : node);
  const paired = new Set(pairs.flat().map(({ id }) => id));
  const isUnpaired = ({ id }: Column): boolean => !paired.has(id);
  if (type === 'semi' || type === 'anti')
    return { plan, columns: [...pairs.map(([key]) => key), ...left.columns.filter(isUnpaired)], merged: left.merged };

  const ofLeft = (column: Column): Column =>
    type === 'right' || type === 'full' ? { ...column, nullable: true } : column;
  const ofRight = (column: Column): Column =>
    type === 'left' || type === 'full' ? { ...column, nullable: true } : column;
  const sides = pairs.map(([first, second]) => [ofLeft(first), ofRight(second)]);
  const either = sides.flatMap((both) =>
    type === 'full' ? bindingOf(resolveCall('coalesce', both, { span }, environment), both[0].name) : [],
  );
  const keys = sides.map((both, i) => either[i]?.attribute ?? both[type === 'right' ? 1 : 0]);
  const merged = [
    ...sides.flat().flatMap((column) => (keys.includes(column) ? [] : { ...column, isMerged: true })),
    ...(left.merged ?? []).map(ofLeft),
    ...(right.merged ?? []).map(ofRight),
  ];
  return {
    plan: project(plan, either),
    columns: [
      ...keys,
      ...left.columns.filter(isUnpaired).map(ofLeft),
      ...right.columns.filter(isUnpaired).map(ofRight),
    ],
    merged: merged.length > 0 ? merged : undefined,
  };
}

function conditionOf(on: Syntax, columns: readonly Column[], environment: Environment): Expression {
  const condition = checkCondition(
    analyze(on, inputContext(columns, environment)),
    on.span,
    'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE',
  );
  refuseWindow(condition, 'ON', on.span);
  if (!traitsOf(condition).hasAggregate) return condition;
  throw errorAt(
    on.span,
    'UNSUPPORTED_EXPR_FOR_OPERATOR',
    'ON tests pairs of rows. Compute the aggregate in a subquery.',
  );
}

/** The columns that USING or NATURAL compares, on the left and on the right. */
function pairsOf(using: JoinClause['using'] = [], left: Relation, right: Relation, span: Span | undefined): Column[][] {
  const namesOf = ({ columns }: Relation): string[] => columns.map(({ name }) => name);
  const countIn = (names: readonly string[], name: string): number =>
    names.filter((other) => sameName(other, name)).length;
  // A name that both sides repeat is compared as often, always by its first columns.
  const wanted =
    using === 'natural'
      ? namesOf(left).filter((name, i, all) => countIn(all.slice(0, i), name) < countIn(namesOf(right), name))
      : [...new Set(using)];
  return wanted.map((name) =>
    [left, right].map((side) => {
      const found = side.columns.find((column) => sameName(column.name, name));
      if (found) return usable(found, span);
      const reason = `The ${side === left ? 'left' : 'right'} side of the join has no column ${quoted(name)}.`;
      throw errorAt(span, 'UNRESOLVED_USING_COLUMN_FOR_JOIN', reason + suggestion(name, namesOf(side), 'columns'));
    }),
  );
}
