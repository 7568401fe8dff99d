// The last step: cuts a plan into stages, and turns attributes into the positions of columns.
import { type Attribute, type Call, type Expression, traitsOf } from '../expression.ts';
import { expressionOf, type Plan, type Step } from '../plan.ts';
import { type Boundary, expressionsOver, type Run, runOf } from '../plan-tree.ts';
import type { PhysicalPlan, Pipeline, Stage } from '../stage.ts';
import { referencesOf } from '../traversal.ts';
import { scanFilters } from './bounds.ts';
import { idsIn } from './rule.ts';
import { usedFields } from './used-fields.ts';

/** A physical plan, and the attributes that its columns hold. */
interface Planned {
  readonly plan: PhysicalPlan;
  readonly output: readonly Attribute[];
}

/** What a stage asks of the node below it. */
interface Reader {
  readonly needed: readonly Attribute[];
  readonly steps: readonly Step[];
  readonly results: readonly Expression[];
}

/** Its columns are exactly `wanted`. */
export function physicalPlan(plan: Plan, wanted: readonly Attribute[]): PhysicalPlan {
  const [run, outputs] = withOutputsInlined(runOf(plan), wanted);
  const [input, pipeline] = pipelineOf(run, outputs);
  const isInput = (output: Expression, i: number): boolean =>
    output.kind === 'attribute' && output.id === pipeline.input[i].id;
  if (run.steps.length === 0 && outputs.length === pipeline.input.length && outputs.every(isInput)) return input;
  return {
    kind: 'stage',
    input,
    stage: { kind: 'project', ...pipeline, outputs, types: wanted.map(({ type }) => type) },
  };
}

/** A last binding that no step uses is computed straight into its column. */
function withOutputsInlined({ base, steps }: Run, wanted: readonly Attribute[]): [Run, Expression[]] {
  const first = steps.findLastIndex(({ kind }) => kind !== 'bind') + 1;
  const used = idsIn(steps.slice(first).map(expressionOf));
  const inlined = new Map<number, Expression>();
  const rest = steps.filter((step, i) => {
    if (i < first || step.kind !== 'bind' || used.has(step.attribute.id) || !traitsOf(step.expression).deterministic)
      return true;
    inlined.set(step.attribute.id, step.expression);
    return false;
  });
  return [{ base, steps: rest }, wanted.map((attribute) => inlined.get(attribute.id) ?? attribute)];
}

function pipelineOf({ base, steps }: Run, results: readonly Expression[]): [PhysicalPlan, Pipeline] {
  const used = new Map([...steps.map(expressionOf), ...results].flatMap(referencesOf).map((each) => [each.id, each]));
  for (const step of steps) {
    for (const { id } of step.kind === 'bind' ? [step.attribute] : step.kind === 'generate' ? step.output : [])
      used.delete(id);
  }
  const { plan, output } = planBoundary(base, {
    needed: [...used.values()].sort((a, b) => a.id - b.id),
    steps,
    results,
  });
  return [plan, { input: output, steps }];
}

function planBoundary(plan: Boundary, { needed, steps, results }: Reader): Planned {
  const neededIds = idsIn(needed);
  switch (plan.kind) {
    case 'scan': {
      const columns = plan.output.flatMap(({ id }, i) => (neededIds.has(id) ? i : []));
      const expressions = steps.map(expressionOf);
      const firstOther = steps.findIndex(({ kind }) => kind !== 'filter');
      const request = {
        columns,
        ...scanFilters(firstOther < 0 ? expressions : expressions.slice(0, firstOther), plan.output),
        fields: usedFields([...expressions, ...results], plan.output),
      };
      return { plan: { kind: 'scan', source: plan.source, request }, output: columns.map((i) => plan.output[i]) };
    }
    case 'limit':
      return { plan: { ...plan, input: physicalPlan(plan.input, needed) }, output: needed };
    case 'sort': {
      const columns = [...needed, ...plan.orders.map(({ key }) => key).filter(({ id }) => !neededIds.has(id))];
      const orders = plan.orders.map((order) => ({
        ...order,
        key: columns.findIndex(({ id }) => id === order.key.id),
      }));
      return {
        plan: { kind: 'sort', input: physicalPlan(plan.input, columns), orders, width: needed.length },
        output: needed,
      };
    }
    case 'union':
      return {
        plan: { kind: 'union', inputs: plan.inputs.map((each) => physicalPlan(each.plan, each.output)) },
        output: plan.output,
      };
    case 'aggregate': {
      const computed = expressionsOver(plan, 0);
      const [input, pipeline] = pipelineOf(runOf(plan.input), computed);
      const keys = computed.slice(0, plan.keys.length);
      const stage: Stage = { kind: 'aggregate', ...pipeline, keys, aggregates: computed.slice(keys.length) as Call[] };
      return {
        plan: { kind: 'stage', input, stage },
        output: [...plan.keys, ...plan.aggregates].map(({ attribute }) => attribute),
      };
    }
  }
}
