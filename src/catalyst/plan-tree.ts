// Taking plans apart and putting them together. Runs of steps are lists, so that a chain of any length takes no stack.
import type { Attribute, Expression } from './expression.ts';
import { type Binding, expressionOf, type Join, type Plan, type PlanWithOutput, type Step } from './plan.ts';
import { expressionsOfWindowing, mapWindowing } from './window.ts';

/** A node that needs more than one row at a time, or has no input. */
export type Boundary = Exclude<Plan, { kind: 'project' | 'filter' | 'generate' }>;

/** A boundary, and the steps that its rows then take. */
export interface Run {
  readonly base: Boundary;
  readonly steps: readonly Step[];
}

export const isRowNode = (plan: Plan): plan is Exclude<Plan, Boundary> =>
  plan.kind === 'project' || plan.kind === 'filter' || plan.kind === 'generate';

export function runOf(plan: Plan): Run {
  const steps: Step[] = [];
  let base = plan;
  for (; isRowNode(base); base = base.input) {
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

/** The inputs whose attributes are all that the node can see of them. */
function tablesOf(plan: Boundary): readonly PlanWithOutput[] {
  return plan.kind === 'reference' ? [plan.table] : 'inputs' in plan ? plan.inputs : [];
}

export function inputsOf(plan: Boundary): readonly Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  return 'input' in plan ? [plan.input] : tablesOf(plan).map((table) => table.plan);
}

export function mapInputs(plan: Boundary, change: (input: Plan, position: number) => Plan): Boundary {
  if (plan.kind === 'join') return { ...plan, left: change(plan.left, 0), right: change(plan.right, 1) };
  if (plan.kind === 'reference') return { ...plan, table: { ...plan.table, plan: change(plan.table.plan, 0) } };
  if ('inputs' in plan)
    return { ...plan, inputs: plan.inputs.map((each, i) => ({ ...each, plan: change(each.plan, i) })) };
  return 'input' in plan ? { ...plan, input: change(plan.input, 0) } : plan;
}

/** What the node computes from the rows of one of its inputs. */
export function expressionsOver(plan: Boundary, position: number): readonly Expression[] {
  switch (plan.kind) {
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].map(({ expression }) => expression);
    case 'expand':
      return plan.rows.flat();
    case 'sort':
      return plan.orders.map(({ key }) => key);
    case 'window':
      return expressionsOfWindowing(plan);
    case 'join':
      return [...plan.conditions, ...(plan.parameters ?? []).map(({ expression }) => expression)];
    default:
      return tablesOf(plan)[position]?.output ?? [];
  }
}

/** Changes what the node computes from its inputs. Where that must be an attribute, it must stay one. */
export function mapExpressions(plan: Boundary, change: (expression: Expression) => Expression): Boundary {
  const same = change as <E extends Expression>(expression: E) => E;
  const binding = <B extends Binding>(each: B): B => ({ ...each, expression: same(each.expression) });
  const table = (each: PlanWithOutput): PlanWithOutput => ({ ...each, output: each.output.map(same) });
  switch (plan.kind) {
    case 'aggregate':
      return { ...plan, keys: plan.keys.map(binding), aggregates: plan.aggregates.map(binding) };
    case 'sort':
      return { ...plan, orders: plan.orders.map((order) => ({ ...order, key: same(order.key) })) };
    case 'window':
      return mapWindowing(plan, same);
    case 'join':
      return { ...plan, conditions: plan.conditions.map(same), parameters: plan.parameters?.map(binding) };
    case 'expand':
      return { ...plan, rows: plan.rows.map((row) => row.map(same)) };
    case 'reference':
      return { ...plan, table: table(plan.table) };
    default:
      return 'inputs' in plan ? { ...plan, inputs: plan.inputs.map(table) } : plan;
  }
}

/** Changes the attributes that the node or step itself makes. */
export function mapMade<Node extends Boundary | Step>(node: Node, change: (attribute: Attribute) => Attribute): Node {
  const binding = <B extends Binding>(each: B): B => ({ ...each, attribute: change(each.attribute) });
  if (node.kind === 'bind') return { ...node, attribute: change(node.attribute) };
  if (node.kind === 'aggregate')
    return { ...node, keys: node.keys.map(binding), aggregates: node.aggregates.map(binding) };
  if (node.kind === 'window') return { ...node, functions: node.functions.map(binding) };
  if (node.kind === 'join') return { ...node, mark: node.mark && change(node.mark) };
  return 'output' in node ? { ...node, output: node.output.map(change) } : node;
}

export function madeBy(node: Boundary | Step): Attribute[] {
  const made: Attribute[] = [];
  mapMade(node, (attribute) => made[made.push(attribute) - 1]);
  return made;
}

/** Whether its inputs' attributes can still be used above it. */
export const passesAttributes = ({ kind }: Boundary): boolean =>
  kind === 'sort' || kind === 'window' || kind === 'limit' || kind === 'expand' || kind === 'join';

const givesRightSide = ({ type }: Join): boolean => type === 'inner' || type === 'left' || type === 'full';

const visible = new WeakMap<Plan, readonly Attribute[]>();

/** Every attribute that can be used above the plan. Those of an outer join's side are as they were below it. */
export function visibleIn(plan: Plan): readonly Attribute[] {
  const known = visible.get(plan);
  if (known) return known;
  const { base, steps } = runOf(plan);
  const passed =
    base.kind === 'join' && !givesRightSide(base) ? [base.left] : passesAttributes(base) ? inputsOf(base) : [];
  const attributes = [...passed.flatMap(visibleIn), ...madeBy(base), ...steps.flatMap(madeBy)];
  visible.set(plan, attributes);
  return attributes;
}

/** Tests whether a run, or any below it, is of some kind. It remembers its answers, since a plan may stand in many places. */
export function anyRun(test: (run: Run) => boolean): (plan: Plan) => boolean {
  const answers = new WeakMap<Plan, boolean>();
  const holds = (plan: Plan): boolean => {
    const known = answers.get(plan);
    if (known !== undefined) return known;
    const run = runOf(plan);
    answers.set(plan, test(run) || inputsOf(run.base).some(holds));
    return answers.get(plan) as boolean;
  };
  return holds;
}

export function expressionsOfRun({ base, steps }: Run): Expression[] {
  const over =
    base.kind === 'join' ? expressionsOver(base, 0) : inputsOf(base).flatMap((_, i) => expressionsOver(base, i));
  return [...over, ...steps.map(expressionOf)];
}
