import { BOOLEAN } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import type { Attribute, Call, Expression } from '../expression.ts';
import { attributesOf, type Binding, bindingOf, filtered, type Plan, project } from '../plan.ts';
import { quoted } from '../suggest.ts';
import type { Select, SortOrder, Syntax } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import type { Context, Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan } from './extent.ts';
import { Grouping, hasAggregate } from './grouping.ts';
import { groupingKeys, namesInKeys } from './grouping-keys.ts';
import { isPlainCondition, refuseRenamedKey } from './grouping-sets.ts';
import {
  firstThatFits,
  havingReadings,
  inputContext,
  orderByReadings,
  type Reading,
  type Selected,
} from './name-order.ts';
import { nameable, type Relation, refuseGenerator, showing } from './relation.ts';
import { Scope } from './scope.ts';
import { analyzeSelectList, type SelectItem } from './select-list.ts';
import { sorted, sortOrders } from './sorting.ts';
import { withoutUnknownIn } from './subqueries.ts';
import { withTimeWindow } from './time-windows.ts';
import { partedByWindows, projectWithWindows } from './window-plans.ts';
import { hasWindow, refuseWindow } from './windows.ts';

type Clauses = Pick<Select, 'items' | 'groupBy' | 'groupingSets' | 'having' | 'windows' | 'qualify'> & {
  readonly orderBy?: readonly SortOrder[];
};

export function select(given: Relation, clauses: Clauses, around: Environment): Relation {
  const { groupBy, groupingSets, having, windows, qualify, orderBy = [] } = clauses;
  const { input, environment, groupedBy } = withTimeWindow(given, clauses, windows ? { ...around, windows } : around);
  // In a set that lacks it, any key is null.
  const named = groupingSets ? nameable(input).map((column) => ({ ...column, nullable: true })) : nameable(input);
  const items = analyzeSelectList(clauses.items, named, environment, groupingSets !== undefined);
  const columns = items.flatMap((item) => item.columns);
  const selected = {
    items: groupingSets ? columns.map((column) => ({ ...column, nullable: true })) : columns,
    input: named,
  };
  const qualifier = qualify && qualifyCondition(qualify, items, orderByReadings(selected, environment));
  if (!groupBy && !having && !items.some(({ expression }) => hasAggregate(expression))) {
    const orders = sortOrders(orderBy, columns, orderByReadings(selected, environment));
    if (qualifier && hasAggregate(qualifier))
      throw errorAt(
        qualify.span,
        'QUALIFY_AGGREGATE_NOT_ALLOWED',
        'QUALIFY tests single rows. Test an aggregate in HAVING.',
      );
    const plan = projected(input.plan, items, { qualify: qualifier }, environment);
    return { ...showing(input, columns), plan: sorted(plan, orders) };
  }

  const keys = groupingKeys(groupBy ?? [], items, named, environment);
  const sets = groupingSets?.map((set) => groupingKeys(set, items, named, environment));
  const grouping = new Grouping(named, keys, environment, sets);
  const grouped = groupedItems(items, grouping, environment);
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
      havingCondition(having, havingReadings(withKeys, environment), sets !== undefined),
      having.span,
      columns,
    );
  const orders = sortOrders(orderBy, columns, orderByReadings(withKeys, environment)).map((order, i) => {
    const span = orderBy[i]?.key.span;
    if (sets) refuseRenamedKey(order.key, items, span);
    return { ...order, key: grouping.rewriteClause(order.key, span, columns) };
  });
  const conditions = {
    having: condition,
    qualify: qualifier && grouping.rewriteClause(qualifier, qualify.span, columns),
  };
  const plan = projectedGroups(grouping.plan(groupedBy?.(keys) ?? input.plan), grouped, conditions, environment);
  const output = grouped.flatMap((item) => item.columns);
  if (orders.length > 0) return { plan: sorted(plan, orders), columns: output };
  const aggregateScope = new Scope(named, new Scope(columns));
  return { plan, columns: output, groups: { grouping, scope: new Scope(columns, overInput.scope), aggregateScope } };
}

function groupedItems(items: readonly SelectItem[], grouping: Grouping, environment: Environment): SelectItem[] {
  const [, second] = items.filter(({ generate }) => generate);
  if (second) {
    const reason = 'A query that groups can have one generator. Apply the others in an outer query.';
    throw errorAt(second.span, 'UNSUPPORTED_GENERATOR.MULTI_GENERATOR', reason);
  }
  return items.map((item) => {
    const expression = withoutUnknownIn(grouping.rewrite(item.expression, item.span), environment);
    // A key that is a plain column has a new attribute after grouping.
    if (item.columns[0] === item.expression)
      return { ...item, expression, columns: [grouping.keyColumn(item.columns[0], item.span)] };
    return {
      ...item,
      expression,
      columns: item.columns.map((column) =>
        expression.nullable && !item.generate ? { ...column, nullable: true } : column,
      ),
    };
  });
}

/** Unlike WHERE, HAVING and QUALIFY cast their conditions. */
function castCondition(having: Syntax, context: Context): Expression {
  const { span } = having;
  const condition = analyze(having, context);
  refuseGenerator(condition, span);
  if (condition.type.kind === 'boolean') return condition;
  return analyze({ kind: 'cast', child: having, type: BOOLEAN, isTry: false, span }, context);
}

function havingCondition(having: Syntax, readings: readonly Reading[], hasSets: boolean): Expression {
  const read = (ways: readonly Reading[]): Expression =>
    firstThatFits(having, ways, (context) => castCondition(having, context));
  const condition = read(readings);
  return hasSets && !isPlainCondition(having, condition) ? read(readings.toReversed()) : condition;
}

/** As in Spark, a name is first an item's only if the select list has a window. */
function qualifyCondition(qualify: Syntax, items: readonly SelectItem[], readings: readonly Reading[]): Expression {
  const isSelected = items.some(({ expression }) => hasWindow(expression));
  const condition = firstThatFits(qualify, isSelected ? readings : readings.toReversed(), (context) =>
    castCondition(qualify, context),
  );
  if (isSelected || hasWindow(condition)) return condition;
  throw errorAt(
    qualify.span,
    'QUALIFY_REQUIRES_WINDOW_FUNCTION',
    'QUALIFY needs a window, in itself or in the select list. Use WHERE.',
  );
}

interface Conditions {
  readonly having?: Expression;
  readonly qualify?: Expression;
}

/** After a grouping, windows see the groups, and not the rows that a generator makes of them. */
function projectedGroups(
  input: Plan,
  items: readonly SelectItem[],
  conditions: Conditions,
  environment: Environment,
): Plan {
  const generator = items.find(({ generate }) => generate);
  if (!generator || !items.some(({ expression }) => hasWindow(expression)))
    return projected(input, items, conditions, environment);
  const late = new Set<SelectItem>();
  const isLate = ({ id }: Attribute): boolean =>
    [...late].some(({ columns }) => columns.some((column) => column.id === id));
  for (const item of items) if (item === generator || referencesOf(item.expression).some(isLate)) late.add(item);
  const early = projected(
    input,
    items.filter((item) => !late.has(item)),
    conditions,
    environment,
  );
  return projected(early, [...late], {}, environment);
}

function firstUsed(expression: Expression, bindings: readonly Binding[]): Binding | undefined {
  const used = new Set(referencesOf(expression).map(({ id }) => id));
  return bindings.find(({ attribute }) => used.has(attribute.id));
}

/** Generators run before the other items, except for the aliases that they use. Windows come between HAVING and QUALIFY. */
function projected(
  input: Plan,
  items: readonly SelectItem[],
  { having, qualify }: Conditions,
  environment: Environment,
): Plan {
  let plan = input;
  let pending: Binding[] = [];
  for (const { expression, columns, generate } of items.toSorted((a, b) => (a.pass ?? 0) - (b.pass ?? 0))) {
    if (!generate) {
      if (expression.kind !== 'attribute' || expression.id !== columns[0].id)
        pending.push({ attribute: columns[0], expression });
      continue;
    }
    refuseWindow(expression, 'a generator', (expression as Call).span);
    if (firstUsed(expression, pending)) {
      const [before, after] = partedByWindows(pending);
      const [now, later] = firstUsed(expression, after) ? [pending, []] : [before, after];
      [plan, pending] = [projectWithWindows(plan, now, environment), later];
    }
    plan = checkedPlan({ ...generate, rows: expression, input: plan });
  }
  if (having) {
    refuseWindow(having, 'HAVING', undefined);
    const [before, after] = partedByWindows(pending);
    const early = firstUsed(having, after);
    if (early)
      throw errorAt(
        undefined,
        'UNRESOLVED_COLUMN.WITH_SUGGESTION',
        `${quoted(early.attribute.name)} comes from a window, which is computed after HAVING. Test it in QUALIFY.`,
      );
    [plan, pending] = [filtered(project(plan, before), [having]), after];
  }
  const passes = qualify ? [bindingOf(qualify)] : [];
  return filtered(projectWithWindows(plan, [...pending, ...passes], environment), attributesOf(passes));
}
