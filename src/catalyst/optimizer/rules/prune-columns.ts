import type { Attribute } from '../../expression.ts';
import { expressionOf, NO_ROWS, type Step } from '../../plan.ts';
import { type Boundary, type Run, runOf } from '../../plan-tree.ts';
import { idsIn, type Rule, rewriteRuns } from '../rule.ts';

/** Drops the values that nobody uses, and their errors with them. */
export const pruneColumns: Rule = (plan, { output }) =>
  rewriteRuns(plan, idsIn(output), (run, above) => prunedRun(run, new Set(above)));

/** Adds what its steps use to `needed`. */
function prunedRun({ base, steps }: Run, needed: Set<number>): Run {
  const isKept = (step: Step): boolean => {
    if (step.kind === 'bind' && !needed.has(step.attribute.id)) return false;
    idsIn([expressionOf(step)], needed);
    return true;
  };
  const kept = steps.toReversed().filter(isKept).reverse();
  const rest = pruned(base, ({ id }) => needed.has(id));
  if (rest.kind !== 'window' || rest.functions.length > 0) return { base: rest, steps: kept };
  const below = prunedRun(runOf(rest.input), needed);
  return { base: below.base, steps: [...below.steps, ...kept] };
}

function pruned(plan: Boundary, isNeeded: (attribute: Attribute) => boolean): Boundary {
  if (plan.kind === 'aggregate')
    return { ...plan, aggregates: plan.aggregates.filter(({ attribute }) => isNeeded(attribute)) };
  if (plan.kind === 'window')
    return { ...plan, functions: plan.functions.filter(({ attribute }) => isNeeded(attribute)) };
  if (plan.kind === 'join' && plan.mark && !isNeeded(plan.mark)) return { ...plan, right: NO_ROWS, conditions: [] };
  if (plan.kind !== 'union') return plan;
  const kept = (columns: readonly Attribute[]): Attribute[] => columns.filter((_, i) => isNeeded(plan.output[i]));
  return {
    ...plan,
    inputs: plan.inputs.map((each) => ({ ...each, output: kept(each.output) })),
    output: kept(plan.output),
  };
}
