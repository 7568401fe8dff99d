// The last step: cuts a plan into stages, and turns attributes into the positions of columns.
import type { Environment } from '../analyzer/environment.ts';
import { type Attribute, type Call, type Expression, traitsOf } from '../expression.ts';
import { attributesOf, expressionOf, type Plan, type PlanWithOutput, type Step } from '../plan.ts';
import { type Boundary, expressionsOver, madeBy, type Run, runOf } from '../plan-tree.ts';
import type { PhysicalPlan, Pipeline, Stage } from '../stage.ts';
import { referencesOf } from '../traversal.ts';
import { scanFilters } from './bounds.ts';
import { planJoin } from './join-planner.ts';
import { idsIn } from './rule.ts';
import { SharedTables } from './shared-tables.ts';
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

export class Planner {
  readonly #optimize: (query: PlanWithOutput) => Plan;
  readonly #shared: SharedTables;

  constructor(optimize: (query: PlanWithOutput) => Plan, environment: Environment) {
    this.#optimize = optimize;
    this.#shared = new SharedTables(environment);
  }

  planQuery(query: PlanWithOutput): PhysicalPlan {
    const whole = (each: PlanWithOutput): PhysicalPlan => this.plan(this.#optimize(each), each.output);
    const plan = whole(query);
    this.#shared.planAll(whole);
    return plan;
  }

  /** Its columns are exactly `wanted`. */
  plan(plan: Plan, wanted: readonly Attribute[]): PhysicalPlan {
    const [run, outputs] = withOutputsInlined(runOf(plan), wanted);
    const [input, pipeline] = this.pipeline(run, outputs);
    const isInput = (output: Expression, i: number): boolean =>
      output.kind === 'attribute' && output.id === pipeline.input[i].id;
    if (run.steps.length === 0 && outputs.length === pipeline.input.length && outputs.every(isInput)) return input;
    return {
      kind: 'stage',
      input,
      stage: { kind: 'project', ...pipeline, outputs, types: wanted.map(({ type }) => type) },
    };
  }

  /** The run's steps, over a plan that has what they and `results` use. */
  pipeline({ base, steps }: Run, results: readonly Expression[]): [PhysicalPlan, Pipeline] {
    const used = new Map([...steps.map(expressionOf), ...results].flatMap(referencesOf).map((each) => [each.id, each]));
    for (const { id } of steps.flatMap(madeBy)) used.delete(id);
    // Above a join any order will do, and that of the results may spare a stage.
    const needed = base.kind === 'join' ? [...used.values()] : [...used.values()].sort((a, b) => a.id - b.id);
    const { plan, output } = this.#boundary(base, { needed, steps, results });
    return [plan, { input: output, steps }];
  }

  #boundary(plan: Boundary, { needed, steps, results }: Reader): Planned {
    const neededIds = idsIn(needed);
    const positionsIn = (output: readonly Attribute[]): number[] =>
      output.flatMap(({ id }, i) => (neededIds.has(id) ? i : []));
    const firstOther = steps.findIndex(({ kind }) => kind !== 'filter');
    const filters = steps.slice(0, firstOther < 0 ? steps.length : firstOther).map(expressionOf);
    const planEach = (inputs: readonly PlanWithOutput[]): PhysicalPlan[] =>
      inputs.map((each) => this.plan(each.plan, each.output));
    switch (plan.kind) {
      case 'scan': {
        const columns = positionsIn(plan.output);
        const request = {
          columns,
          ...scanFilters(filters, plan.output),
          fields: usedFields([...steps.map(expressionOf), ...results], plan.output),
        };
        return { plan: { kind: 'scan', source: plan.source, request }, output: columns.map((i) => plan.output[i]) };
      }
      case 'shared': {
        const columns = positionsIn(plan.output);
        return { plan: this.#shared.read(plan, columns, filters), output: columns.map((i) => plan.output[i]) };
      }
      case 'limit':
        return { plan: { ...plan, input: this.plan(plan.input, needed) }, output: needed };
      case 'sort': {
        const columns = [...needed, ...plan.orders.map(({ key }) => key).filter(({ id }) => !neededIds.has(id))];
        const orders = plan.orders.map((order) => ({
          ...order,
          key: columns.findIndex(({ id }) => id === order.key.id),
        }));
        return {
          plan: { kind: 'sort', input: this.plan(plan.input, columns), orders, width: needed.length },
          output: needed,
        };
      }
      case 'expand': {
        const rows = plan.rows.map((row) =>
          needed.map((column) => row[plan.output.findIndex(({ id }) => id === column.id)] ?? column),
        );
        const columns = [
          ...new Map(
            rows.flat().flatMap((cell) => (cell.kind === 'attribute' ? [[cell.id, cell] as const] : [])),
          ).values(),
        ];
        const placed = rows.map((row) =>
          row.map((cell) => (cell.kind === 'literal' ? cell : columns.findIndex(({ id }) => id === cell.id))),
        );
        return { plan: { kind: 'expand', input: this.plan(plan.input, columns), rows: placed }, output: needed };
      }
      case 'window': {
        const made = attributesOf(plan.functions);
        const passed = needed.filter(({ id }) => !made.some((each) => each.id === id));
        const columns = [
          ...new Map(
            [...passed, ...expressionsOver(plan, 0).flatMap(referencesOf)].map((each) => [each.id, each]),
          ).values(),
        ];
        return {
          plan: { ...plan, input: this.plan(plan.input, columns), columns, width: passed.length },
          output: [...passed, ...made],
        };
      }
      case 'union':
        return { plan: { kind: 'union', inputs: planEach(plan.inputs) }, output: plan.output };
      case 'recursion':
        return {
          plan: { kind: 'recursion', name: plan.name, maxLevel: plan.maxLevel, inputs: planEach(plan.inputs) },
          output: plan.output,
        };
      case 'previous':
        return { plan: { kind: 'previous', recursion: plan.recursion }, output: plan.output };
      case 'join':
        return { plan: planJoin(plan, needed, this), output: needed };
      case 'aggregate': {
        const computed = expressionsOver(plan, 0);
        const [input, pipeline] = this.pipeline(runOf(plan.input), computed);
        const keys = computed.slice(0, plan.keys.length);
        const stage: Stage = {
          kind: 'aggregate',
          ...pipeline,
          keys,
          aggregates: computed.slice(keys.length) as Call[],
        };
        return { plan: { kind: 'stage', input, stage }, output: attributesOf([...plan.keys, ...plan.aggregates]) };
      }
      case 'reference':
        throw new TypeError('A reference must be inlined before it is planned.');
    }
  }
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
