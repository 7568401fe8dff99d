import { isOrderable } from '../../columnar/type-traits.ts';
import { errorAt, shortened } from '../errors.ts';
import type { Expression } from '../expression.ts';
import { type Binding, bindingOf, type Plan, project } from '../plan.ts';
import type { SortOrder } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import { hasAggregate } from './grouping.ts';
import { firstThatFits, type Reading } from './name-order.ts';
import { overGroups, type Relation, readingsOver, refuseGenerator } from './relation.ts';
import { type Column, sameName } from './scope.ts';
import { positionOf } from './select-list.ts';
import { refuseWindow } from './windows.ts';

export function sort(input: Relation, orderBy: readonly SortOrder[], environment: Environment): Relation {
  const written = sortOrders(orderBy, input.columns, readingsOver(input, environment));
  const writtenKeys = written.map(({ key }) => key);
  const [{ plan, columns, hidden, merged }, keys] = overGroups(input, writtenKeys, orderBy[0]?.key.span);
  const orders = written.map((order, i) => ({ ...order, key: keys[i] }));
  return { plan: sorted(plan, orders), columns, hidden, merged };
}

/** A key may also be a position among `columns`, or ALL for each of them. */
export function sortOrders(
  orderBy: readonly SortOrder[],
  columns: readonly Column[],
  readings: readonly Reading[],
): SortOrder<Expression>[] {
  const [first] = orderBy;
  const isAll =
    orderBy.length === 1 &&
    first.key.kind === 'name' &&
    sameName(first.key.parts.join('.'), 'all') &&
    !readings[0](first.key).scope.find(['all']);
  const orders = isAll
    ? columns.map((key) => ({ ...first, key }))
    : orderBy.map((order) => ({
        ...order,
        key:
          columns[positionOf(order.key, columns.length, 'ORDER') ?? -1] ??
          firstThatFits(order.key, readings, (context) => analyze(order.key, context)),
      }));
  for (const { key } of orders) {
    refuseGenerator(key, first.key.span);
    refuseWindow(key, 'ORDER BY', first.key.span);
    if (!isOrderable(key.type))
      throw errorAt(
        first.key.span,
        'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
        `${shortened(key.sql)} holds maps, which have no order.`,
      );
  }
  return orders;
}

export function sorted(input: Plan, orders: readonly SortOrder<Expression>[]): Plan {
  if (orders.length === 0) return input;
  if (orders.some(({ key }) => hasAggregate(key))) {
    throw errorAt(
      undefined,
      'UNSUPPORTED_EXPR_FOR_OPERATOR',
      'ORDER BY can hold an aggregate only in a query that groups.',
    );
  }
  const computed: Binding[] = [];
  const byColumns = orders.map(({ key, ...order }) => {
    if (key.kind === 'attribute') return { ...order, key };
    const binding = bindingOf(key);
    computed.push(binding);
    return { ...order, key: binding.attribute };
  });
  return checkedPlan({ kind: 'sort', input: project(input, computed), orders: byColumns });
}
