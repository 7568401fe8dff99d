import { BOOLEAN } from '../../../columnar/types.ts';
import { type Call, callOf, type Expression, literal } from '../../expression.ts';
import { type Binding, bindingOf, project } from '../../plan.ts';
import { visibleIn, withSteps } from '../../plan-tree.ts';
import { isDeterministic, keysOf, mayFail, usesOnly } from '../conditions.ts';
import { callsIn, hasJoin, idsIn, type Rule, rewriteUp } from '../rule.ts';

/** Has each side of a join compute its keys, so that every key is an equality of two attributes. */
export const bindJoinKeys: Rule = (plan, { environment }) =>
  hasJoin(plan)
    ? rewriteUp(plan, ({ base, steps }) => {
        if (base.kind !== 'join') return withSteps(base, steps);
        const leftIds = idsIn(visibleIn(base.left));
        const bindings: Binding[][] = [[], []];
        const bound = (key: Expression, side: number): Expression =>
          key.kind === 'attribute' ? key : bindings[side][bindings[side].push(bindingOf(key)) - 1].attribute;
        const hasKey = base.conditions.some((condition) => keysOf(condition, leftIds));
        const conditions = base.conditions.map((condition) => {
          const keys = keysOf(condition, leftIds);
          if (keys) return callOf({ ...(condition as Call), args: keys.map(bound) });
          // Tested on pairs, a condition on the left row alone would be tested once for each right row.
          const isKeyAgainstTrue =
            !hasKey && usesOnly(condition, leftIds) && isDeterministic(condition) && !mayFail(condition);
          return isKeyAgainstTrue
            ? callsIn(environment)('=', ...[condition, literal(BOOLEAN, true)].map(bound))
            : condition;
        });
        return withSteps(
          { ...base, left: project(base.left, bindings[0]), right: project(base.right, bindings[1]), conditions },
          steps,
        );
      })
    : plan;
