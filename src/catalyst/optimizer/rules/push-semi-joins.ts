import type { Join, Plan } from '../../plan.ts';
import { visibleIn, withSteps } from '../../plan-tree.ts';
import { isDeterministic, mayFail, usesAny } from '../conditions.ts';
import { estimateOf } from '../estimates.ts';
import { hasJoin, idsIn, type Rule, rewriteUp } from '../rule.ts';

/** A semi or anti join filters one table of an inner join before that, unless it has to read more rows than the join leaves. */
export const pushSemiJoins: Rule = (plan) =>
  hasJoin(plan)
    ? rewriteUp(plan, ({ base, steps }) => {
        const filters =
          base.kind === 'join' && (base.type === 'semi' || base.type === 'anti') && base.conditions.every(isMovable);
        return withSteps(
          filters && base.left.kind === 'join' && estimateOf(base.right).rows <= estimateOf(base.left).rows
            ? lowered(base)
            : base,
          steps,
        );
      })
    : plan;

const isMovable = (condition: Join['conditions'][number]): boolean => isDeterministic(condition) && !mayFail(condition);

function lowered(filter: Join): Plan {
  const { left: join, conditions } = filter;
  if (join.kind !== 'join' || join.type !== 'inner' || !join.conditions.every(isDeterministic)) return filter;
  const [usesLeft, usesRight] = [join.left, join.right].map((side) => {
    const ids = idsIn(visibleIn(side));
    return conditions.some((condition) => usesAny(condition, ids));
  });
  if (usesLeft === usesRight) return filter;
  return usesLeft
    ? { ...join, left: lowered({ ...filter, left: join.left }) }
    : { ...join, right: lowered({ ...filter, left: join.right }) };
}
