import type { Environment } from '../analyzer/environment.ts';
import type { PlanWithOutput } from '../plan.ts';
import type { PhysicalPlan } from '../stage.ts';
import { physicalPlan } from './planner.ts';
import type { Rule } from './rule.ts';
import { filterEarly } from './rules/filter-early.ts';
import { pruneColumns } from './rules/prune-columns.ts';
import { simplifyExpressions } from './rules/simplify-expressions.ts';

const RULES: readonly Rule[] = [
  // What nobody uses must not count as a use of something else.
  pruneColumns,
  // Nothing after this may make a new expression, since it is what makes equal ones one object.
  simplifyExpressions,
  filterEarly,
  pruneColumns,
];

/** A physical plan whose columns are exactly `output`. */
export function planQuery({ plan, output }: PlanWithOutput, environment: Environment, rules = RULES): PhysicalPlan {
  return physicalPlan(
    rules.reduce((before, rule) => rule(before, { output, environment }), plan),
    output,
  );
}
