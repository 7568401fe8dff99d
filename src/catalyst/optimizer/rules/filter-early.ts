import { type Expression, traitsOf } from '../../expression.ts';
import type { Step } from '../../plan.ts';
import { conjuncts } from '../conditions.ts';
import { idsIn, type Rule, rewriteRuns } from '../rule.ts';

/** Each part of a filter moves ahead of the bindings it does not use: it sees the same rows there, and spares them the others. */
export const filterEarly: Rule = (plan, { output }) =>
  rewriteRuns(plan, idsIn(output), ({ base, steps }) => {
    const moved: Step[] = [];
    for (const step of steps) {
      if (step.kind !== 'filter') moved.push(step);
      else for (const condition of conjuncts(step.condition)) addFilter(moved, condition);
    }
    return { base, steps: moved };
  });

function addFilter(steps: Step[], condition: Expression): void {
  const used = idsIn([condition]);
  const canPass = (step: Step): boolean =>
    step.kind === 'bind' && !used.has(step.attribute.id) && traitsOf(step.expression).deterministic;
  steps.splice(steps.findLastIndex((step) => !canPass(step)) + 1, 0, { kind: 'filter', condition });
}
