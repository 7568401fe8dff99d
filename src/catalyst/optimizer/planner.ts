import type { Environment } from '../analyzer/environment.ts';
import type { Attribute, Call, Expression } from '../expression.ts';
import type { Plan } from '../plan.ts';
import { expressionOf, type PhysicalPlan, type Stage, type Step } from '../stage.ts';
import { scanFilters } from './bounds.ts';
import { type Optimized, optimizePipeline } from './pipelines.ts';
import { usedFields } from './used-fields.ts';

/** A step that needs more than one row at a time, and so ends a stage. */
type Boundary = Exclude<Plan, { kind: 'project' | 'filter' | 'generate' }>;

/** A physical plan, and the attributes that its columns hold. */
interface Planned {
  readonly plan: PhysicalPlan;
  readonly output: readonly Attribute[];
}

/** Cuts a plan into stages, each of which reads and computes only what later ones need. */
export class Planner {
  readonly #environment: Environment;
  readonly #optimize: typeof optimizePipeline;

  constructor(environment: Environment, optimize = optimizePipeline) {
    this.#environment = environment;
    this.#optimize = optimize;
  }

  /** A physical plan whose columns are exactly `wanted`. */
  plan(plan: Plan, wanted: readonly Attribute[]): PhysicalPlan {
    const { input, pipeline } = this.#pipeline(plan, wanted);
    const { steps, results } = pipeline;
    const isInput = (result: Expression, i: number): boolean =>
      result.kind === 'attribute' && result.id === pipeline.input[i].id;
    if (steps.length === 0 && results.length === pipeline.input.length && results.every(isInput)) return input;
    const stage: Stage = {
      kind: 'project',
      input: pipeline.input,
      steps,
      outputs: results,
      types: wanted.map(({ type }) => type),
    };
    return { kind: 'stage', input, stage };
  }

  #pipeline(plan: Plan, results: readonly Expression[]): { input: PhysicalPlan; pipeline: Optimized } {
    const runs: Step[][] = [];
    let rest = plan;
    for (; rest.kind === 'project' || rest.kind === 'filter' || rest.kind === 'generate'; rest = rest.input) {
      if (rest.kind === 'project') runs.push(rest.bindings.map((binding) => ({ kind: 'bind', ...binding })));
      else if (rest.kind === 'filter') runs.push([{ kind: 'filter', condition: rest.condition }]);
      else runs.push([{ kind: 'generate', rows: rest.rows, outer: rest.outer, output: rest.output }]);
    }
    const pipeline = this.#optimize(runs.reverse().flat(), results, this.#environment);
    const { plan: input, output } = this.#boundary(rest, pipeline);
    return { input, pipeline: { ...pipeline, input: output } };
  }

  #boundary(plan: Boundary, { input: needed, steps, results }: Optimized): Planned {
    const neededIds = new Set(needed.map(({ id }) => id));
    const positionsIn = (output: readonly Attribute[]): number[] =>
      output.flatMap(({ id }, i) => (neededIds.has(id) ? i : []));
    switch (plan.kind) {
      case 'scan': {
        const columns = positionsIn(plan.output);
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
        return { plan: { ...plan, input: this.plan(plan.input, needed) }, output: needed };
      case 'sort': {
        const output = [...needed, ...plan.orders.map(({ key }) => key).filter(({ id }) => !neededIds.has(id))];
        const orders = plan.orders.map((order) => ({
          ...order,
          key: output.findIndex(({ id }) => id === order.key.id),
        }));
        return {
          plan: { kind: 'sort', input: this.plan(plan.input, output), orders, width: needed.length },
          output: needed,
        };
      }
      case 'union': {
        const positions = positionsIn(plan.output);
        const inputs = plan.inputs.map((input) =>
          this.plan(
            input.plan,
            positions.map((i) => input.output[i]),
          ),
        );
        return { plan: { kind: 'union', inputs }, output: positions.map((i) => plan.output[i]) };
      }
      case 'aggregate': {
        const bindings = [...plan.keys, ...plan.aggregates.filter(({ attribute }) => neededIds.has(attribute.id))];
        const { input, pipeline } = this.#pipeline(
          plan.input,
          bindings.map(({ expression }) => expression),
        );
        const keys = pipeline.results.slice(0, plan.keys.length);
        const aggregates = pipeline.results.slice(plan.keys.length) as Call[];
        const stage: Stage = { kind: 'aggregate', input: pipeline.input, steps: pipeline.steps, keys, aggregates };
        return { plan: { kind: 'stage', input, stage }, output: bindings.map(({ attribute }) => attribute) };
      }
    }
  }
}
