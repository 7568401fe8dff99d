import { attributesOf, expressionOf, type Plan } from '../../plan.ts';
import { anyRun, madeBy, runOf, withSteps } from '../../plan-tree.ts';
import { expressionsOfWindowing, sortKeyOf } from '../../window.ts';
import { isDeterministic, usesAny } from '../conditions.ts';
import { idsIn, type Rule, rewriteUp } from '../rule.ts';

export const hasWindowNode = anyRun(({ base }) => base.kind === 'window');

/** A window joins the one below it if they sort alike and it needs none of that one's results, as after several `withColumn`. */
export const mergeWindows: Rule = (plan) =>
  hasWindowNode(plan)
    ? rewriteUp(plan, ({ base: upper, steps }): Plan => {
        if (upper.kind !== 'window') return withSteps(upper, steps);
        const { base: lower, steps: between } = runOf(upper.input);
        const mayMove = between.every((step) => step.kind === 'bind' && isDeterministic(step.expression));
        if (lower.kind !== 'window' || sortKeyOf(lower) !== sortKeyOf(upper) || !mayMove)
          return withSteps(upper, steps);
        const results = idsIn(attributesOf(lower.functions));
        for (const step of between) if (usesAny(expressionOf(step), results)) idsIn(madeBy(step), results);
        if (expressionsOfWindowing(upper).some((each) => usesAny(each, results))) return withSteps(upper, steps);
        const after = between.filter((step) => results.has(madeBy(step)[0].id));
        const input = withSteps(
          lower.input,
          between.filter((step) => !after.includes(step)),
        );
        return withSteps({ ...lower, input, functions: [...lower.functions, ...upper.functions] }, [
          ...after,
          ...steps,
        ]);
      })
    : plan;
