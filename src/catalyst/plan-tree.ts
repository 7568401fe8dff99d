// Taking plans apart and putting them together. Runs of steps are lists, so that a chain of any length takes no stack.
import type { Expression } from './expression.ts';
import type { Binding, Plan, Step } from './plan.ts';

/** A node that needs more than one row at a time, or has no input. */
export type Boundary = Exclude<Plan, { kind: 'project' | 'filter' | 'generate' }>;

/** A boundary, and the steps that its rows then take. */
export interface Run {
  readonly base: Boundary;
  readonly steps: readonly Step[];
}

export function runOf(plan: Plan): Run {
  const steps: Step[] = [];
  let base = plan;
  for (; base.kind === 'project' || base.kind === 'filter' || base.kind === 'generate'; base = base.input) {
    if (base.kind === 'project')
      for (const binding of base.bindings.toReversed()) steps.push({ ...binding, kind: 'bind' });
    else if (base.kind === 'filter') steps.push({ kind: 'filter', condition: base.condition });
    else steps.push({ kind: 'generate', rows: base.rows, outer: base.outer, output: base.output });
  }
  return { base, steps: steps.reverse() };
}

export function withSteps(base: Plan, steps: readonly Step[]): Plan {
  let plan = base;
  let bindings: Binding[] = [];
  for (const step of steps) {
    if (step.kind !== 'bind') [plan, bindings] = [{ ...step, input: plan }, []];
    else if (bindings.push(step) === 1) plan = { kind: 'project', input: plan, bindings };
  }
  return plan;
}

export function inputsOf(plan: Boundary): readonly Plan[] {
  if (plan.kind === 'union') return plan.inputs.map((input) => input.plan);
  return 'input' in plan ? [plan.input] : [];
}

export function mapInputs(plan: Boundary, change: (input: Plan, position: number) => Plan): Boundary {
  if (plan.kind === 'union')
    return { ...plan, inputs: plan.inputs.map((each, i) => ({ ...each, plan: change(each.plan, i) })) };
  return 'input' in plan ? { ...plan, input: change(plan.input, 0) } : plan;
}

/** What the node computes from the rows of one of its inputs. */
export function expressionsOver(plan: Boundary, position: number): readonly Expression[] {
  switch (plan.kind) {
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].map(({ expression }) => expression);
    case 'sort':
      return plan.orders.map(({ key }) => key);
    case 'union':
      return plan.inputs[position].output;
    default:
      return [];
  }
}

/** Whether its inputs' attributes can still be used above it. */
export const passesAttributes = ({ kind }: Boundary): boolean => kind === 'sort' || kind === 'limit';
