// One SELECT with the ORDER BY that follows it, which may use the input's columns and add aggregates.
import { isOrderable } from '../../columnar/type-traits.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import type { Attribute, Expression } from '../expression.ts';
import type { Binding, Plan } from '../plan.ts';
import type { Select, SortOrder, Syntax } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import type { Environment } from './environment.ts';
import { analyze, type Context } from './expressions.ts';
import { Grouping, hasAggregate } from './grouping.ts';
import { bindingOf, checkCondition, project, type Relation, refuseGenerator, scopeWithHidden } from './relation.ts';
import { type Column, Scope, sameName } from './scope.ts';
import { analyzeSelectList, type SelectItem } from './select-list.ts';

type Clauses = Pick<Select, 'items' | 'groupBy' | 'having'> & { readonly orderBy?: readonly SortOrder[] };
type Rewrite = (expression: Expression, span: Span | undefined) => Expression;

export function select(input: Relation, clauses: Clauses, environment: Environment): Relation {
  const { groupBy, having, orderBy = [] } = clauses;
  const items = analyzeSelectList(clauses.items, input.columns, environment);
  const columns = items.flatMap((item) => item.columns);
  const inputScope = new Scope(input.columns);
  const outputFirst: Context = { environment, scope: new Scope(columns, inputScope), aggregateScope: inputScope };
  const orders = sortOrders(orderBy, columns, outputFirst);
  if (!groupBy && !having && !items.some(({ expression }) => hasAggregate(expression))) {
    const plan = sorted(
      projected(input.plan, items, (expression) => expression),
      orders,
    );
    return { plan, columns, hidden: visibleBelow(input, columns) };
  }

  const keys = groupingKeys(groupBy ?? [], items, input, environment);
  const grouping = new Grouping(input.columns, keys, environment);
  const notInOutput = (span: Span | undefined) => (column: Attribute) =>
    new Scope(columns).unresolved([column.name], span);
  const keysFirst = new Scope(
    keys.filter((key) => key.kind === 'attribute'),
    outputFirst.scope,
  );
  const condition =
    having &&
    grouping.rewrite(
      checkCondition(analyze(having, { ...outputFirst, scope: keysFirst }), having.span),
      having.span,
      notInOutput(having.span),
    );
  const groupedOrders = orders.map((order, i) => ({
    ...order,
    key: grouping.rewrite(order.key, orderBy[i]?.key.span, notInOutput(orderBy[i]?.key.span)),
  }));
  // A key that is a plain column has a new attribute after grouping.
  const grouped = items.map((item) =>
    item.columns[0] === item.expression ? { ...item, columns: [grouping.keyColumn(item.columns[0], item.span)] } : item,
  );
  let plan = projected(grouping.plan(input.plan), grouped, (expression, span) => grouping.rewrite(expression, span));
  if (condition) plan = { kind: 'filter', input: plan, condition };
  return { plan: sorted(plan, groupedOrders), columns: grouped.flatMap((item) => item.columns) };
}

export function sort(relation: Relation, orderBy: readonly SortOrder[], environment: Environment): Relation {
  const orders = sortOrders(orderBy, relation.columns, { environment, scope: scopeWithHidden(relation) });
  return { ...relation, plan: sorted(relation.plan, orders) };
}

function visibleBelow({ columns, hidden = [] }: Relation, above: readonly Column[]): Column[] {
  const taken = new Set(above.map(({ name }) => name.toLowerCase()));
  const fromInput = columns.filter(({ name }) => !taken.has(name.toLowerCase()));
  for (const { name } of fromInput) taken.add(name.toLowerCase());
  return [...fromInput, ...hidden.filter(({ name }) => !taken.has(name.toLowerCase()))];
}

/** Generators run before the other items, except for the aliases that they use. */
function projected(input: Plan, items: readonly SelectItem[], rewrite: Rewrite): Plan {
  let plan = input;
  let pending: Binding[] = [];
  for (const { expression, columns, generate, span } of items) {
    const rewritten = rewrite(expression, span);
    if (!generate) {
      if (rewritten.kind !== 'attribute' || rewritten.id !== columns[0].id)
        pending.push({ attribute: columns[0], expression: rewritten });
      continue;
    }
    if (referencesOf(rewritten).some(({ id }) => pending.some(({ attribute }) => attribute.id === id))) {
      plan = project(plan, pending);
      pending = [];
    }
    plan = { ...generate, rows: rewritten, input: plan };
  }
  return project(plan, pending);
}

function positionOf(syntax: Syntax, count: number, clause: 'GROUP' | 'ORDER'): number | undefined {
  if (syntax.kind !== 'literal' || syntax.type.kind !== 'int' || !syntax.span) return undefined;
  const position = syntax.value as number;
  if (position >= 1 && position <= count) return position - 1;
  throw errorAt(
    syntax.span,
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `The select list has no column ${position}: it has ${count}.`,
  );
}

function groupingKeys(
  groupBy: NonNullable<Select['groupBy']>,
  items: readonly SelectItem[],
  input: Relation,
  environment: Environment,
): Expression[] {
  if (groupBy === 'all') {
    const keys = items
      .filter(({ expression, generate }) => !generate && !hasAggregate(expression))
      .map(({ expression }) => expression);
    const isAggregateOnly = ({ id }: Attribute): boolean => input.columns.every((column) => column.id !== id);
    const ungrouped = () =>
      errorAt(undefined, 'UNRESOLVED_ALL_IN_GROUP_BY', 'GROUP BY ALL finds no key here. List the keys.');
    if (keys.length === 0)
      for (const { expression, span } of items)
        new Grouping(input.columns, [], environment).rewrite(expression, span, ungrouped);
    return keys.filter((key) => referencesOf(key).length === 0 || !referencesOf(key).every(isAggregateOnly));
  }
  const scope = new Scope(input.columns);
  return groupBy.map((syntax) => {
    const position = positionOf(syntax, items.length, 'GROUP');
    const isAlias = syntax.kind === 'name' && !scope.find(syntax.parts, syntax.span);
    const item = isAlias
      ? items.find(({ columns }) => sameName(columns[0].name, syntax.parts.join('.')))
      : items[position ?? -1];
    const key = item?.expression ?? analyze(syntax, { environment, scope });
    refuseGenerator(key, syntax.span);
    if (!hasAggregate(key)) return key;
    throw errorAt(
      syntax.span,
      position === undefined ? 'GROUP_BY_AGGREGATE' : 'GROUP_BY_POS_AGGREGATE',
      `${shortened(key.sql)} is an aggregate, so it cannot be a key.`,
    );
  });
}

function sortOrders(
  orderBy: readonly SortOrder[],
  columns: readonly Column[],
  context: Context,
): SortOrder<Expression>[] {
  const [first] = orderBy;
  const isAll =
    orderBy.length === 1 &&
    first.key.kind === 'name' &&
    sameName(first.key.parts.join('.'), 'all') &&
    !context.scope.find(['all']);
  const orders = isAll
    ? columns.map((key) => ({ ...first, key }))
    : orderBy.map((order) => ({
        ...order,
        key: columns[positionOf(order.key, columns.length, 'ORDER') ?? -1] ?? analyze(order.key, context),
      }));
  for (const { key } of orders) {
    refuseGenerator(key, first.key.span);
    if (!isOrderable(key.type))
      throw errorAt(
        first.key.span,
        'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
        `${shortened(key.sql)} holds maps, which have no order.`,
      );
  }
  return orders;
}

function sorted(input: Plan, orders: readonly SortOrder<Expression>[]): Plan {
  if (orders.length === 0) return input;
  if (orders.some(({ key }) => hasAggregate(key))) {
    throw errorAt(
      undefined,
      'UNSUPPORTED_EXPR_FOR_OPERATOR',
      'ORDER BY can hold an aggregate only in a query that groups.',
    );
  }
  const bindings = orders.map(({ key }) => (key.kind === 'attribute' ? undefined : bindingOf(key)));
  return {
    kind: 'sort',
    input: project(
      input,
      bindings.filter((binding) => binding !== undefined),
    ),
    orders: orders.map((order, i) => ({ ...order, key: bindings[i]?.attribute ?? (order.key as Attribute) })),
  };
}
