import type { Environment } from '../analyzer/environment.ts';
import type { Plan, PlanWithOutput } from '../plan.ts';
import type { PhysicalPlan } from '../stage.ts';
import { Planner } from './planner.ts';
import type { Rule } from './rule.ts';
import { bindJoinKeys } from './rules/bind-join-keys.ts';
import { filterEarly } from './rules/filter-early.ts';
import { groupBeforeExpanding } from './rules/group-before-expanding.ts';
import { inferFilters } from './rules/infer-filters.ts';
import { inlineAliases } from './rules/inline-aliases.ts';
import { inlineReferences } from './rules/inline-references.ts';
import { limitRanks } from './rules/limit-ranks.ts';
import { mergeWindows } from './rules/merge-windows.ts';
import { orderJoins } from './rules/order-joins.ts';
import { pruneColumns } from './rules/prune-columns.ts';
import { pushFilters } from './rules/push-filters.ts';
import { pushSemiJoins } from './rules/push-semi-joins.ts';
import { shareRepeated } from './rules/share-repeated.ts';
import { simplifyExpressions } from './rules/simplify-expressions.ts';
import { splitConditions } from './rules/split-conditions.ts';
import { unnestSubqueries } from './rules/unnest-subqueries.ts';

const RULES: readonly Rule[] = [
  // These two tell a repeated node by its identity, which the later rules do not keep.
  unnestSubqueries,
  shareRepeated,
  inlineReferences,
  // What nobody uses must not count as a use of something else.
  pruneColumns,
  groupBeforeExpanding,
  inlineAliases,
  mergeWindows,
  splitConditions,
  pushFilters,
  inferFilters,
  pushFilters,
  pruneColumns,
  pushSemiJoins,
  orderJoins,
  bindJoinKeys,
  // Nothing after this may make a new expression, since it is what makes equal ones one object.
  simplifyExpressions,
  filterEarly,
  pruneColumns,
  limitRanks,
];

/** A physical plan whose columns are exactly the query's output. */
export function planQuery(query: PlanWithOutput, environment: Environment, rules = RULES): PhysicalPlan {
  const optimize = ({ plan, output }: PlanWithOutput): Plan =>
    rules.reduce((before, rule) => rule(before, { output, environment, optimize }), plan);
  return new Planner(optimize, environment).planQuery(query);
}
