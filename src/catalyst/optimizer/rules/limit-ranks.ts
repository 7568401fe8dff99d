import { isIntegral } from '../../../columnar/type-traits.ts';
import { type Attribute, constantOf, type Expression, isCallOf } from '../../expression.ts';
import { withSteps } from '../../plan-tree.ts';
import { conjuncts } from '../conditions.ts';
import { type Rule, rewriteUp } from '../rule.ts';
import { hasWindowNode } from './merge-windows.ts';

/** These never fall along a partition, and depend on no later row. */
const RANKS = ['row_number', 'rank', 'dense_rank'];

/** A window of ranks under a filter such as `rank <= 3` keeps only the first rows of each partition. The filter stays. */
export const limitRanks: Rule = (plan) =>
  hasWindowNode(plan)
    ? rewriteUp(plan, ({ base, steps }) => {
        if (base.kind !== 'window' || !base.functions.every(({ expression }) => RANKS.includes(expression.function)))
          return withSteps(base, steps);
        const end = steps.findIndex(({ kind }) => kind !== 'filter');
        const conditions = steps
          .slice(0, end < 0 ? steps.length : end)
          .flatMap((step) => (step.kind === 'filter' ? conjuncts(step.condition) : []));
        const limits = base.functions.flatMap(({ attribute, expression }) =>
          conditions.map((each) => ({ rank: expression, limit: mostAllowed(each, attribute) })),
        );
        const [top] = limits.filter(({ limit }) => Number.isFinite(limit)).sort((a, b) => a.limit - b.limit);
        return withSteps(top ? { ...base, top } : base, steps);
      })
    : plan;

function mostAllowed(condition: Expression, rank: Attribute): number {
  if (condition.kind !== 'call' || condition.overload.user) return Number.POSITIVE_INFINITY;
  const isRank = (side: Expression): boolean =>
    isCallOf(side, '$cast') && side.type.kind === 'bigint'
      ? isRank(side.args[0])
      : side.kind === 'attribute' && side.id === rank.id;
  const bound = (side: Expression, value: Expression, operators: readonly string[]): number =>
    operators.includes(condition.function) && isRank(side) && isIntegral(value.type)
      ? Number(constantOf(value) ?? Number.POSITIVE_INFINITY) - Number(condition.function === operators[0])
      : Number.POSITIVE_INFINITY;
  const [left, right, upper] = condition.args;
  if (condition.function === 'between' && upper) return bound(left, upper, ['', 'between']);
  return Math.min(
    bound(left, right, ['<', '<=', '=']),
    right ? bound(right, left, ['>', '>=', '=']) : Number.POSITIVE_INFINITY,
  );
}
