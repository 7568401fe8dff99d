import { attributesOf, expressionOf, type Plan, type PlanOf } from '../../plan.ts';
import { anyRun, madeBy, runOf, withSteps } from '../../plan-tree.ts';
import { expressionsOfWindowing, sortKeyOf } from '../../window.ts';
import { isDeterministic, usesAny, usesOnly } from '../conditions.ts';
import { idsIn, type Rule, rewriteUp } from '../rule.ts';

export const hasWindowNode = anyRun(({ base }) => base.kind === 'window');

/**
 * A window that needs no result of the one below it joins that one if they sort alike, as after several `withColumn`. If it has only
 * some of that one's partition keys, it goes first, as in Spark: that decides the order in which each meets rows that tie.
 */
export const mergeWindows: Rule = (plan) =>
  hasWindowNode(plan)
    ? rewriteUp(plan, ({ base, steps }) => withSteps(base.kind === 'window' ? lowered(base) : base, steps))
    : plan;

function lowered(upper: PlanOf<'window'>): Plan {
  const { base: lower, steps: between } = runOf(upper.input);
  if (lower.kind !== 'window' || !between.every((step) => step.kind === 'bind' && isDeterministic(step.expression)))
    return upper;
  const sortsAlike = sortKeyOf(lower) === sortKeyOf(upper);
  const keys = idsIn(lower.partitionBy);
  const isCoarser =
    upper.partitionBy.length < lower.partitionBy.length && upper.partitionBy.every((key) => usesOnly(key, keys));
  if (!sortsAlike && !isCoarser) return upper;
  const results = idsIn(attributesOf(lower.functions));
  for (const step of between) if (usesAny(expressionOf(step), results)) idsIn(madeBy(step), results);
  if (expressionsOfWindowing(upper).some((each) => usesAny(each, results))) return upper;
  const after = between.filter((step) => results.has(madeBy(step)[0].id));
  const input = withSteps(
    lower.input,
    between.filter((step) => !after.includes(step)),
  );
  if (sortsAlike) return withSteps({ ...lower, input, functions: [...lower.functions, ...upper.functions] }, after);
  return withSteps({ ...lower, input: lowered({ ...upper, input }) }, after);
}
