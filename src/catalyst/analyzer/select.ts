import { BOOLEAN } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import type { Expression } from '../expression.ts';
import { type Binding, type Plan, project } from '../plan.ts';
import type { Select, SortOrder, Syntax } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import type { Context, Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import { Grouping, hasAggregate } from './grouping.ts';
import { groupingKeys, namesInKeys } from './grouping-keys.ts';
import { firstThatFits, havingReadings, inputContext, orderByReadings, type Selected } from './name-order.ts';
import { nameable, type Relation, refuseGenerator, showing } from './relation.ts';
import { Scope } from './scope.ts';
import { analyzeSelectList, type SelectItem } from './select-list.ts';
import { sorted, sortOrders } from './sorting.ts';

type Clauses = Pick<Select, 'items' | 'groupBy' | 'having'> & { readonly orderBy?: readonly SortOrder[] };

export function select(input: Relation, clauses: Clauses, environment: Environment): Relation {
  const { groupBy, having, orderBy = [] } = clauses;
  const named = nameable(input);
  const items = analyzeSelectList(clauses.items, named, environment);
  const columns = items.flatMap((item) => item.columns);
  const selected = { items: columns, input: named };
  if (!groupBy && !having && !items.some(({ expression }) => hasAggregate(expression))) {
    const orders = sortOrders(orderBy, columns, orderByReadings(selected, environment));
    return { ...showing(input, columns), plan: sorted(projected(input.plan, items), orders) };
  }

  const keys = groupingKeys(groupBy ?? [], items, named, environment);
  const grouping = new Grouping(named, keys, environment);
  const grouped = groupedItems(items, grouping);
  const overInput = inputContext(named, environment);
  const withKeys: Selected = {
    ...selected,
    keys: {
      columns: keys.filter((key) => key.kind === 'attribute'),
      namesIn: (clause) => namesInKeys(clause, grouping, overInput),
    },
  };
  const condition =
    having &&
    grouping.rewriteClause(
      firstThatFits(having, havingReadings(withKeys, environment), (context) => havingCondition(having, context)),
      having.span,
      columns,
    );
  const orders = sortOrders(orderBy, columns, orderByReadings(withKeys, environment)).map((order, i) => ({
    ...order,
    key: grouping.rewriteClause(order.key, orderBy[i]?.key.span, columns),
  }));
  let plan = projected(grouping.plan(input.plan), grouped);
  if (condition) plan = { kind: 'filter', input: plan, condition };
  const output = grouped.flatMap((item) => item.columns);
  if (orders.length > 0) return { plan: sorted(plan, orders), columns: output };
  const aggregateScope = new Scope(named, new Scope(columns));
  return { plan, columns: output, groups: { grouping, scope: new Scope(columns, overInput.scope), aggregateScope } };
}

function groupedItems(items: readonly SelectItem[], grouping: Grouping): SelectItem[] {
  const [, second] = items.filter(({ generate }) => generate);
  if (second) {
    const reason = 'A query that groups can have one generator. Apply the others in an outer query.';
    throw errorAt(second.span, 'UNSUPPORTED_GENERATOR.MULTI_GENERATOR', reason);
  }
  return items.map((item) => ({
    ...item,
    expression: grouping.rewrite(item.expression, item.span),
    // A key that is a plain column has a new attribute after grouping.
    columns: item.columns[0] === item.expression ? [grouping.keyColumn(item.columns[0], item.span)] : item.columns,
  }));
}

/** Unlike WHERE, HAVING casts its condition. */
function havingCondition(having: Syntax, context: Context): Expression {
  const { span } = having;
  const condition = analyze(having, context);
  refuseGenerator(condition, span);
  if (condition.type.kind === 'boolean') return condition;
  return analyze({ kind: 'cast', child: having, type: BOOLEAN, isTry: false, span }, context);
}

/** Generators run before the other items, except for the aliases that they use. */
function projected(input: Plan, items: readonly SelectItem[]): Plan {
  let plan = input;
  let pending: Binding[] = [];
  for (const { expression, columns, generate } of items.toSorted((a, b) => (a.pass ?? 0) - (b.pass ?? 0))) {
    if (!generate) {
      if (expression.kind !== 'attribute' || expression.id !== columns[0].id)
        pending.push({ attribute: columns[0], expression });
      continue;
    }
    if (referencesOf(expression).some(({ id }) => pending.some(({ attribute }) => attribute.id === id))) {
      plan = project(plan, pending);
      pending = [];
    }
    plan = checkedPlan({ ...generate, rows: expression, input: plan });
  }
  return project(plan, pending);
}
