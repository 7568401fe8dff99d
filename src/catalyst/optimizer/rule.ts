import { analysisOf } from '../analyzer/calls.ts';
import type { Environment } from '../analyzer/environment.ts';
import type { Analysis } from '../definition.ts';
import type { Attribute, Expression } from '../expression.ts';
import { expressionOf, type Plan, type PlanWithOutput } from '../plan.ts';
import {
  anyRun,
  type Boundary,
  expressionsOver,
  mapInputs,
  passesAttributes,
  type Run,
  runOf,
  withSteps,
} from '../plan-tree.ts';
import { referencesOf } from '../traversal.ts';

/** Gives a plan with the same rows in `output`. */
export type Rule = (plan: Plan, context: RuleContext) => Plan;

export interface RuleContext {
  readonly output: readonly Attribute[];
  readonly environment: Environment;
  /** All the rules, for a rule that has to see what would become of a plan. */
  readonly optimize: (query: PlanWithOutput) => Plan;
}

/** The ids of the attributes that the expressions use, added to `ids`. */
export function idsIn(expressions: readonly Expression[], ids = new Set<number>()): Set<number> {
  for (const expression of expressions) for (const { id } of referencesOf(expression)) ids.add(id);
  return ids;
}

/** What is needed of a node's input, if `needed` is of the node. */
export function neededBelow(plan: Boundary, position: number, needed: ReadonlySet<number>): Set<number> {
  return idsIn(expressionsOver(plan, position), new Set(passesAttributes(plan) ? needed : []));
}

/** Rewrites each run, from the top down. `needed` has the ids of the attributes that are used above it. */
export function rewriteRuns(
  plan: Plan,
  needed: ReadonlySet<number>,
  rewrite: (run: Run, needed: ReadonlySet<number>) => Run,
): Plan {
  const { base, steps } = rewrite(runOf(plan), needed);
  const ofBase = idsIn(steps.map(expressionOf), new Set(needed));
  return withSteps(
    mapInputs(base, (input, i) => rewriteRuns(input, neededBelow(base, i, ofBase), rewrite)),
    steps,
  );
}

/** Rewrites each run, from the bottom up. */
export function rewriteUp(plan: Plan, rewrite: (run: Run) => Plan): Plan {
  const { base, steps } = runOf(plan);
  return rewrite({ base: mapInputs(base, (input) => rewriteUp(input, rewrite)), steps });
}

export const hasJoin = anyRun(({ base }) => base.kind === 'join');

/** Builds a call of a built-in function, with the casts that it needs. */
export function callsIn(environment: Environment): Analysis['call'] {
  return analysisOf('', {}, environment).call;
}
