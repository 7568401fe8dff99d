import { BOOLEAN } from '../../../columnar/types.ts';
import type { Environment } from '../../analyzer/environment.ts';
import { errorAt } from '../../errors.ts';
import { type Expression, isCallOf, literal, traitsOf } from '../../expression.ts';
import { filtered, type Join, NO_ROWS, type Plan, project } from '../../plan.ts';
import { anyRun, expressionsOfRun, isRowNode, mapExpressions, mapInputs, visibleIn } from '../../plan-tree.ts';
import { transformUp, walk } from '../../traversal.ts';
import { conjuncts, mayFail, usesAny } from '../conditions.ts';
import { callsIn, idsIn, type Rule } from '../rule.ts';
import { SubqueryJoins, subqueryOf } from '../subquery-joins.ts';

const hasSubquery = (expression: Expression): boolean => traitsOf(expression).hasSubquery;

const needsWork = anyRun(
  (run) => (run.base.kind === 'join' && Boolean(run.base.parameters)) || expressionsOfRun(run).some(hasSubquery),
);

/** Makes joins of subqueries, and plain joins of lateral ones. A node that stands in several places still does so afterwards. */
export const unnestSubqueries: Rule = (root, { environment }) => {
  const results = new Map<Plan, Plan>();
  const joinsOn = (input: Plan): SubqueryJoins => new SubqueryJoins(input, environment, unnested);
  const unnested = (plan: Plan): Plan => {
    if (!needsWork(plan)) return plan;
    const chain = [plan];
    for (let node = plan; !results.has(node) && isRowNode(node); node = node.input) chain.push(node.input);
    for (const node of chain.reverse()) {
      if (results.has(node)) continue;
      const below = isRowNode(node) ? (results.get(node.input) as Plan) : undefined;
      const isSame = isRowNode(node)
        ? below === node.input && !needsWork({ ...node, input: NO_ROWS })
        : !needsWork(node);
      results.set(
        node,
        isSame
          ? node
          : withoutSubqueries(
              isRowNode(node) ? { ...node, input: below as Plan } : mapInputs(node, unnested),
              joinsOn,
              environment,
            ),
      );
    }
    return results.get(plan) as Plan;
  };
  return unnested(root);
};

function withoutSubqueries(node: Plan, joinsOn: (input: Plan) => SubqueryJoins, environment: Environment): Plan {
  if (node.kind === 'join') return unnestedJoin(node, joinsOn, environment);
  if (node.kind === 'filter') return unnestedFilter(node.input, conjuncts(node.condition), joinsOn, environment);
  if (!('input' in node)) return node;
  const joins = joinsOn(node.input);
  if (node.kind === 'project') {
    // One at a time, since a subquery may use the binding before it.
    for (const { attribute, expression } of node.bindings) {
      const binding = { attribute, expression: joins.without(expression) };
      joins.plan = project(joins.plan, [binding]);
    }
    return joins.plan;
  }
  const rest =
    node.kind === 'generate'
      ? { ...node, rows: joins.without(node.rows) }
      : mapExpressions(node, (each) => joins.without(each));
  return { ...rest, input: joins.plan } as Plan;
}

function usesFixedValue(condition: Expression): boolean {
  let found = false;
  walk(condition, (each) => {
    found ||= subqueryOf(each)?.test === 'scalar' && subqueryOf(each)?.parameters.length === 0;
    return hasSubquery(each);
  });
  return found;
}

/** Plain conditions come first and semi joins last. But as in Spark, a test against a fixed value still guards what follows it. */
function unnestedFilter(
  input: Plan,
  conditions: readonly Expression[],
  joinsOn: (input: Plan) => SubqueryJoins,
  environment: Environment,
): Plan {
  const call = callsIn(environment);
  const guarded = conditions.map((condition, i) => {
    const guards = hasSubquery(condition) || !mayFail(condition) ? [] : conditions.slice(0, i).filter(usesFixedValue);
    return guards.reduceRight((inner, guard) => call('if', guard, inner, literal(BOOLEAN, false)), condition);
  });
  const isJoin = (each: Expression): boolean =>
    (subqueryOf(isCallOf(each, 'not') ? each.args[0] : each)?.test ?? 'scalar') !== 'scalar';
  const joins = joinsOn(
    filtered(
      input,
      guarded.filter((each) => !hasSubquery(each)),
    ),
  );
  for (const condition of guarded.filter(hasSubquery).sort((a, b) => Number(isJoin(a)) - Number(isJoin(b))))
    joins.filter(condition);
  return joins.plan;
}

function unnestedJoin(join: Join, joinsOn: (input: Plan) => SubqueryJoins, environment: Environment): Plan {
  const conditions = join.conditions.flatMap(conjuncts);
  if (join.type === 'inner' && conditions.some(hasSubquery)) {
    const plain = unnestedJoin({ ...join, conditions: [] }, joinsOn, environment);
    return unnestedFilter(plain, conditions, joinsOn, environment);
  }
  // Each subquery goes to the side whose columns it uses.
  const [left, right] = [join.left, join.right].map(joinsOn);
  const [leftIds, rightIds] = [join.left, join.right].map((side) => idsIn(visibleIn(side)));
  const placed = (each: Expression): Expression => {
    if (each.kind !== 'call' || !subqueryOf(each)) return each;
    if (!usesAny(each, rightIds)) return left.without(each);
    if (!usesAny(each, leftIds)) return right.without(each);
    const reason = 'A subquery in the ON of an outer, semi or anti join can use the columns of only one side.';
    throw errorAt(
      each.span,
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
      reason,
    );
  };
  const rewritten = conditions.map((condition) => transformUp(condition, placed));
  const plain = { ...join, left: left.plan, right: right.plan, conditions: rewritten };
  if (!join.parameters) return plain;
  left.lateral(plain, join.parameters);
  return left.plan;
}
