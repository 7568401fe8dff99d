import type { Environment } from '../../analyzer/environment.ts';
import { type Attribute, type Expression, traitsOf } from '../../expression.ts';
import { type Binding, expressionOf, type Plan, type Step, withExpression } from '../../plan.ts';
import { type Boundary, expressionsOver, mapExpressions, mapInputs, runOf, withSteps } from '../../plan-tree.ts';
import { referencesOf, walk } from '../../traversal.ts';
import { idsIn, neededBelow, type Rule } from '../rule.ts';
import { Simplifier } from '../simplifier.ts';

/** Inlining stops at this depth, so that a long series of `withColumn` does not become one deep tree. */
const MAX_INLINED_DEPTH = 48;

/** Within each run: inlines what is used once, folds constants, and makes equal expressions one object. */
export const simplifyExpressions: Rule = (plan, { output, environment }) =>
  simplifiedRun(plan, idsIn(output), [], new Simplifier(environment), environment);

/** `results` are computed at the end of the run. The bindings of `needed` stay, but come last if they were inlined. */
function simplifiedRun(
  plan: Plan,
  needed: ReadonlySet<number>,
  results: readonly Expression[],
  simplifier: Simplifier,
  environment: Environment,
): Plan {
  const { base, steps } = runOf(plan);
  const kept = steps.flatMap((step) => (step.kind === 'bind' && needed.has(step.attribute.id) ? step.attribute : []));
  const usedOnce = attributesUsedOnce(steps, [...kept, ...results]);
  const [simplified, last]: Step[][] = [[], []];
  for (const written of steps) {
    const step = withExpression(written, simplifier.simplify(expressionOf(written)));
    if (step.kind !== 'bind' || !shouldInline(step.expression, usedOnce.has(step.attribute.id))) simplified.push(step);
    else {
      simplifier.inline(step.attribute, step.expression);
      if (needed.has(step.attribute.id)) last.push(step);
    }
  }
  const ofBase = idsIn([...steps.map(expressionOf), ...results], new Set(needed));
  return withSteps(simplifiedBase(base, ofBase, environment), [...simplified, ...last]);
}

function simplifiedBase(plan: Boundary, needed: ReadonlySet<number>, environment: Environment): Plan {
  if (plan.kind !== 'aggregate') {
    const own = new Simplifier(environment);
    return mapInputs(plan.kind === 'join' ? mapExpressions(plan, (each) => own.simplify(each)) : plan, (input, i) =>
      simplifiedRun(input, neededBelow(plan, i, needed), [], new Simplifier(environment), environment),
    );
  }
  const simplifier = new Simplifier(environment);
  const input = simplifiedRun(plan.input, new Set(), expressionsOver(plan, 0), simplifier, environment);
  const simplified = <Each extends Binding>(binding: Each): Each => ({
    ...binding,
    expression: simplifier.simplify(binding.expression),
  });
  return { ...plan, input, keys: plan.keys.map(simplified), aggregates: plan.aggregates.map(simplified) };
}

function shouldInline(expression: Expression, isUsedOnce: boolean): boolean {
  const { deterministic, depth } = traitsOf(expression);
  return expression.kind !== 'call' || (isUsedOnce && deterministic && depth < MAX_INLINED_DEPTH);
}

/** A use in a lambda, or on the far side of a generator, counts as many. */
function attributesUsedOnce(steps: readonly Step[], results: readonly Expression[]): Set<number> {
  const uses = new Map<number, number>();
  const add = ({ id }: Attribute, count: number): void => {
    const before = uses.get(id);
    if (before !== undefined) uses.set(id, before + count);
  };
  const count = (root: Expression, weightOf: (attribute: Attribute) => number): void =>
    walk(root, (expression) => {
      if (expression.kind === 'attribute') add(expression, weightOf(expression));
      if (expression.kind === 'lambda') for (const attribute of referencesOf(expression)) add(attribute, 2);
      return expression.kind === 'call';
    });
  const boundSinceGenerator = new Set<number>();
  const weightOf = ({ id }: Attribute): number => (boundSinceGenerator.has(id) ? 1 : 2);
  for (const step of steps) {
    count(expressionOf(step), weightOf);
    if (step.kind === 'generate') boundSinceGenerator.clear();
    if (step.kind !== 'bind') continue;
    uses.set(step.attribute.id, 0);
    boundSinceGenerator.add(step.attribute.id);
  }
  for (const result of results) count(result, weightOf);
  return new Set([...uses].filter(([, total]) => total === 1).map(([id]) => id));
}
