import type { Environment } from '../analyzer/environment.ts';
import type { Analysis } from '../definition.ts';
import type { Expression } from '../expression.ts';
import { filtered, type PlanOf, type PlanWithOutput, type SharedTable } from '../plan.ts';
import { anyRun } from '../plan-tree.ts';
import type { PhysicalPlan, SharedResult } from '../stage.ts';
import { referencesOf, substituted } from '../traversal.ts';
import { impliedByOr, isDeterministic, mayFail } from './conditions.ts';
import { failingColumnsOf } from './failing-columns.ts';
import { callsIn } from './rule.ts';

interface Demands {
  readonly table: SharedTable;
  /** The columns that may fail, of those that its readers use. Others get a result of their own, so that none meets an error of another's. */
  readonly failing: string;
  readonly result: SharedResult;
  /** Positions in the table's output, in the order that the result has them. */
  readonly columns: number[];
  /** For each reader, what its rows must pass. */
  readonly filters: (readonly Expression[])[];
}

/** Collects what the readers of each shared table need, so that it computes no other columns or rows. */
export class SharedTables {
  readonly #pending = new Set<Demands>();
  readonly #environment: Environment;

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  read(
    { table, output }: PlanOf<'shared'>,
    positions: readonly number[],
    filters: readonly Expression[],
  ): PhysicalPlan {
    const failingIds = failingColumnsOf(table.plan);
    const failing = String(positions.filter((i) => failingIds.has(table.output[i].id)).sort());
    const demands: Demands = [...this.#pending].find((each) => each.table === table && each.failing === failing) ?? {
      table,
      failing,
      result: { plan: { kind: 'union', inputs: [] } },
      columns: [],
      filters: [],
    };
    this.#pending.add(demands);
    const { result, columns } = demands;
    const overTable = (filter: Expression): Expression =>
      substituted(filter, ({ id }) => table.output[output.findIndex((each) => each.id === id)]);
    demands.filters.push(filters.every(isDeterministic) ? filters.filter((each) => !mayFail(each)).map(overTable) : []);
    columns.push(...positions.filter((position) => !columns.includes(position)));
    return { kind: 'shared', result, columns: positions.map((position) => columns.indexOf(position)) };
  }

  /** A table is planned after all those that read it. */
  planAll(plan: (query: PlanWithOutput) => PhysicalPlan): void {
    const call = callsIn(this.#environment);
    while (this.#pending.size > 0) {
      const demands = [...this.#pending].reduce((a, b) => (depthOf(b.table) > depthOf(a.table) ? b : a));
      const { table, result, columns, filters } = demands;
      this.#pending.delete(demands);
      const each = filters.every(({ length }) => length > 0)
        ? filters.map((parts) => parts.reduce((a, b) => call('and', a, b)))
        : [];
      const any = each.length > 0 ? [each.reduce((a, b) => call('or', a, b))] : [];
      result.plan = plan({
        plan: filtered(table.plan, [...any, ...any.flatMap((either) => narrowings(either, call))]),
        output: columns.map((i) => table.output[i]),
      });
    }
  }
}

/** What an OR says of each column alone, which can move where the whole cannot. */
function narrowings(either: Expression, call: Analysis['call']): Expression[] {
  return referencesOf(either).flatMap(({ id }) => impliedByOr(either, new Set([id]), call));
}

const depths = new WeakMap<SharedTable, number>();

/** How many shared tables lie within one another below it. */
function depthOf(table: SharedTable): number {
  let depth = depths.get(table) ?? 0;
  const measure = anyRun(({ base }) => {
    if (base.kind === 'shared') depth = Math.max(depth, 1 + depthOf(base.table));
    return false;
  });
  if (!depths.has(table)) measure(table.plan);
  depths.set(table, depth);
  return depth;
}
