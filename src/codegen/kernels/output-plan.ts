// The first level of method splitting: which outputs are computed in which loop.
import { type Attribute, type Expression, isCallOf, traitsOf } from '../../catalyst/expression.ts';
import { expressionOf, type Step } from '../../catalyst/plan.ts';
import { keepsRows } from '../../catalyst/stage.ts';
import { referencesOf, walk } from '../../catalyst/traversal.ts';
import type { DataType } from '../../columnar/types.ts';
import { type Vector, vectorOf } from '../../columnar/vector.ts';

export interface Output {
  readonly expression: Expression;
  readonly type: DataType;
}

/** Puts a column together from the input's columns and the vectors computed for it. */
export type Assemble = (
  input: (position: number) => Vector,
  computed: ReadonlyMap<Output, Vector>,
  length: number,
) => Vector;

/**
 * Breaks an output down into what has to be computed. A struct is its fields, since it is never null, and a column
 * for which `handOn` has a position is passed on as it is.
 */
export function planOutput(
  output: Output,
  computed: Output[],
  handOn: (attribute: Attribute) => number | undefined,
): Assemble {
  const { expression, type } = output;
  const position = expression.kind === 'attribute' ? handOn(expression) : undefined;
  if (position !== undefined) return (input) => input(position);
  if (isCallOf(expression, 'named_struct') && type.kind === 'struct') {
    const fields = type.fields.map((field, i) =>
      planOutput({ expression: expression.args[2 * i + 1], type: field.type }, computed, handOn),
    );
    return (input, vectors, length) =>
      vectorOf({ type, length, children: fields.map((field) => field(input, vectors, length)) });
  }
  computed.push(output);
  return (_, vectors) => vectors.get(output) as Vector;
}

export interface OutputLoop {
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
}

/** Outputs that share a binding or a costly call stay in one loop, so that it is computed once. */
export function planLoops(steps: readonly Step[], outputs: readonly Output[], outputsPerLoop: number): OutputLoop[] {
  if (!keepsRows(steps) || steps.some((step) => !traitsOf(expressionOf(step)).deterministic))
    return [{ steps, outputs }];
  const loops: Output[][] = [];
  for (const group of groupsSharingWork(steps, outputs)) {
    const last = loops.at(-1);
    if (last && last.length + group.length <= outputsPerLoop) last.push(...group);
    else loops.push(group);
  }
  return loops.map((loop) => ({ steps: bindingsFor(loop, steps), outputs: loop }));
}

function groupsSharingWork(steps: readonly Step[], outputs: readonly Output[]): Output[][] {
  const bound = new Map(
    steps.flatMap((step) => (step.kind === 'bind' ? [[step.attribute.id, step.expression] as const] : [])),
  );
  const leaders = outputs.map((_, i) => i);
  const leaderOf = (start: number): number => {
    let i = start;
    for (; leaders[i] !== i; i = leaders[i]) leaders[i] = leaders[leaders[i]];
    return i;
  };
  const firstUser = new Map<Expression, number>();
  for (const [user, output] of outputs.entries()) {
    const pending = new Set([output.expression]);
    for (const root of pending) {
      walk(root, (expression) => {
        const binding = expression.kind === 'attribute' && bound.get(expression.id);
        if (binding) pending.add(binding);
        if (expression.kind !== 'call' || (expression.overload.speculative && expression.traits.size <= 8)) return true;
        const other = firstUser.get(expression);
        if (other === undefined) firstUser.set(expression, user);
        else leaders[leaderOf(user)] = leaderOf(other);
        return other === undefined;
      });
    }
  }
  const groups = new Map<number, Output[]>();
  for (const [i, output] of outputs.entries()) {
    const group = groups.get(leaderOf(i)) ?? [];
    group.push(output);
    groups.set(leaderOf(i), group);
  }
  return [...groups.values()];
}

function bindingsFor(outputs: readonly Output[], steps: readonly Step[]): Step[] {
  if (steps.length === 0) return [];
  const needed = new Set(outputs.flatMap(({ expression }) => referencesOf(expression)).map(({ id }) => id));
  const isNeeded = (step: Step): boolean => {
    if (step.kind !== 'bind' || !needed.has(step.attribute.id)) return false;
    for (const { id } of referencesOf(step.expression)) needed.add(id);
    return true;
  };
  return steps.toReversed().filter(isNeeded).reverse();
}
