import type { Analysis } from '../../definition.ts';
import type { Expression } from '../../expression.ts';
import { Identities } from '../../identity.ts';
import type { Step } from '../../plan.ts';
import { withSteps } from '../../plan-tree.ts';
import { conjuncts, disjuncts, isDeterministic, mayFail } from '../conditions.ts';
import { callsIn, hasJoin, type Rule, rewriteUp } from '../rule.ts';
import { Simplifier } from '../simplifier.ts';

/** Folds the constants of filters and join conditions, and parts them at AND. What all sides of an OR share becomes a part too. */
export const splitConditions: Rule = (plan, { environment }) => {
  if (!hasJoin(plan)) return plan;
  const call = callsIn(environment);
  // A simplifier for each, since one attribute is nullable above an outer join and not below.
  const parts = (condition: Expression): Expression[] =>
    conjuncts(new Simplifier(environment).simplify(condition)).flatMap((each) => withCommonLifted(each, call));
  return rewriteUp(plan, ({ base, steps }) =>
    withSteps(
      base.kind === 'join' ? { ...base, conditions: base.conditions.flatMap(parts) } : base,
      steps.flatMap((step): Step[] =>
        step.kind === 'filter' ? parts(step.condition).map((condition) => ({ ...step, condition })) : [step],
      ),
    ),
  );
};

function withCommonLifted(condition: Expression, call: Analysis['call']): Expression[] {
  const sides = disjuncts(condition).map(conjuncts);
  if (sides.length < 2 || !isDeterministic(condition)) return [condition];
  const identities = new Identities();
  const isIn = (parts: readonly Expression[], part: Expression): boolean =>
    parts.some((each) => identities.of(each) === identities.of(part));
  const common = sides[0].filter((part) => !mayFail(part) && sides.every((side) => isIn(side, part)));
  if (common.length === 0) return [condition];
  const rests = sides.map((side) => side.filter((part) => !isIn(common, part)));
  if (rests.some(({ length }) => length === 0)) return common;
  return [...common, rests.map((rest) => rest.reduce((a, b) => call('and', a, b))).reduce((a, b) => call('or', a, b))];
}
