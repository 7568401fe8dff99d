// Optimises one run of filters, projections and generators, together with the expressions computed at its end.
import type { Environment } from '../analyzer/environment.ts';
import { type Attribute, constantOf, type Expression, isCallOf, traitsOf } from '../expression.ts';
import { expressionOf, type Pipeline, type Step } from '../stage.ts';
import { referencesOf, walk } from '../traversal.ts';
import { Simplifier } from './simplifier.ts';

/** Inlining stops at this depth, so that a long series of `withColumn` does not become one deep tree. */
const MAX_INLINED_DEPTH = 48;

export interface Optimized extends Pipeline {
  readonly results: readonly Expression[];
}

export function optimizePipeline(
  steps: readonly Step[],
  results: readonly Expression[],
  environment: Environment,
): Optimized {
  const used = withoutUnused(steps, results);
  const usedOnce = attributesUsedOnce(used.steps, results);
  const simplifier = new Simplifier(environment);
  const simplified: Step[] = [];
  for (const step of used.steps) {
    const expression = simplifier.simplify(expressionOf(step));
    if (step.kind === 'generate') simplified.push({ ...step, rows: expression });
    else if (step.kind === 'filter') for (const condition of conjuncts(expression)) addFilter(simplified, condition);
    else if (shouldInline(expression, usedOnce.has(step.attribute.id))) simplifier.inline(step.attribute, expression);
    else simplified.push({ ...step, expression });
  }
  return withoutUnused(
    simplified,
    results.map((result) => simplifier.simplify(result)),
  );
}

/** The pipeline as written, for checking the optimizer against. */
export function unoptimizedPipeline(steps: readonly Step[], results: readonly Expression[]): Optimized {
  return withoutUnused(steps, results);
}

function shouldInline(expression: Expression, isUsedOnce: boolean): boolean {
  const { deterministic, depth } = traitsOf(expression);
  return expression.kind !== 'call' || (isUsedOnce && deterministic && depth < MAX_INLINED_DEPTH);
}

/** Drops the bindings that nobody uses, and finds the input columns that somebody does. */
function withoutUnused(steps: readonly Step[], results: readonly Expression[]): Optimized {
  const needed = new Map<number, Attribute>();
  const need = (expression: Expression): void => {
    for (const attribute of referencesOf(expression)) needed.set(attribute.id, attribute);
  };
  results.forEach(need);
  const kept: Step[] = [];
  for (const step of steps.toReversed()) {
    if (step.kind === 'bind' && !needed.delete(step.attribute.id)) continue;
    if (step.kind === 'generate') for (const { id } of step.output) needed.delete(id);
    need(expressionOf(step));
    kept.push(step);
  }
  return { input: [...needed.values()].sort((a, b) => a.id - b.id), steps: kept.reverse(), results };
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

function conjuncts(condition: Expression): Expression[] {
  const found: Expression[] = [];
  walk(condition, (expression) => {
    const isAnd = isCallOf(expression, 'and');
    if (!isAnd && constantOf(expression) !== true) found.push(expression);
    return isAnd;
  });
  return found;
}

/** A filter moves ahead of the bindings it does not use: it sees the same rows there, and spares them the others. */
function addFilter(steps: Step[], condition: Expression): void {
  const used = new Set(referencesOf(condition).map(({ id }) => id));
  const canPass = (step: Step): boolean =>
    step.kind === 'bind' && !used.has(step.attribute.id) && traitsOf(step.expression).deterministic;
  steps.splice(steps.findLastIndex((step) => !canPass(step)) + 1, 0, { kind: 'filter', condition });
}
