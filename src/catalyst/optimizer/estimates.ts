// How many rows a plan gives. A wrong estimate costs time, and never changes an answer.
import type { Expression } from '../expression.ts';
import type { Binding, Join, Plan, PlanWithOutput } from '../plan.ts';
import { type Boundary, inputsOf, runOf, visibleIn } from '../plan-tree.ts';
import { referencesOf } from '../traversal.ts';
import { keysOf } from './conditions.ts';
import { idsIn } from './rule.ts';
import { type ColumnEstimate, type Columns, selectivityOf } from './selectivity.ts';

/** For a source that has no statistics. */
const UNKNOWN_ROWS = 100_000;
const ROWS_PER_GENERATOR = 4;
/** Nobody groups by keys that are all different, whatever the statistics allow. */
const FEWEST_PER_GROUP = 4;

export interface Estimate {
  readonly rows: number;
  readonly column: Columns;
}

const estimates = new WeakMap<Plan, Estimate>();

export function estimateOf(plan: Plan): Estimate {
  const known = estimates.get(plan);
  if (known) return known;
  const { base, steps } = runOf(plan);
  const below = steps.length > 0 ? estimateOf(base) : boundaryEstimate(base);
  const bound = new Map(
    steps.flatMap((step) => (step.kind === 'bind' ? [[step.attribute.id, step.expression] as const] : [])),
  );
  const found = new Map<number, ColumnEstimate | undefined>();
  const column: Columns = (id) => {
    if (!found.has(id)) {
      const value = bound.get(id);
      // Followed only one step, so that a long chain of bindings takes no stack.
      found.set(id, value ? columnOf(value, below.column) : below.column(id));
    }
    return found.get(id);
  };
  const conditions = steps.flatMap((step) => (step.kind === 'filter' ? step.condition : []));
  const generators = steps.filter(({ kind }) => kind === 'generate').length;
  const estimate = {
    rows: Math.max(1, below.rows * selectivityOf(conditions, column) * ROWS_PER_GENERATOR ** generators),
    column,
  };
  estimates.set(plan, estimate);
  return estimate;
}

/** What is computed from one column has at most its different values. */
export function columnOf(expression: Expression, column: Columns): ColumnEstimate | undefined {
  if (expression.kind === 'attribute') return column(expression.id);
  const [first, other] = referencesOf(expression);
  if (!first) return { distinct: 1, table: { rows: 1 } };
  const source = other ? undefined : column(first.id);
  return source && { ...source, min: undefined, max: undefined };
}

export function rowsRead(plan: Plan): number {
  const { base } = runOf(plan);
  const inputs = inputsOf(base);
  return inputs.length === 0 ? estimateOf(base).rows : inputs.reduce((sum, input) => sum + rowsRead(input), 0);
}

function boundaryEstimate(plan: Boundary): Estimate {
  const through = (tables: readonly PlanWithOutput[], output: PlanWithOutput['output']): Estimate => ({
    rows: tables.reduce((sum, table) => sum + estimateOf(table.plan).rows, 0),
    column(id) {
      const source = tables[0]?.output[output.findIndex((each) => each.id === id)];
      return source && estimateOf(tables[0].plan).column(source.id);
    },
  });
  switch (plan.kind) {
    case 'scan': {
      const statistics = plan.source.statistics?.();
      const table = { rows: statistics?.rows ?? UNKNOWN_ROWS };
      const column: Columns = (id) => {
        const position = plan.output.findIndex((each) => each.id === id);
        if (position < 0) return undefined;
        const { min, max, distinct, nulls = 0 } = statistics?.columns(position) ?? {};
        const range = min === undefined || max === undefined ? Number.POSITIVE_INFINITY : max - min + 1;
        return {
          min,
          max,
          distinct: Math.max(1, Math.min(distinct ?? table.rows, range)),
          nullShare: nulls / (table.rows || 1),
          table,
        };
      };
      return { rows: table.rows, column };
    }
    case 'shared':
      return through([{ plan: plan.table.optimized, output: plan.table.output }], plan.output);
    case 'reference':
      return through([plan.table], plan.output);
    case 'union':
    case 'recursion':
      return through(plan.inputs, plan.output);
    case 'previous':
      return { rows: 1, column: () => undefined };
    case 'aggregate':
      return groupsEstimate(plan.keys, estimateOf(plan.input));
    case 'join':
      return joinEstimate(plan);
    case 'expand': {
      const input = estimateOf(plan.input);
      const column: Columns = (id) => {
        const cell = plan.rows[0][plan.output.findIndex((each) => each.id === id)];
        return cell?.kind === 'literal'
          ? { distinct: plan.rows.length, table: { rows: plan.rows.length } }
          : input.column(cell?.id ?? id);
      };
      return { rows: input.rows * plan.rows.length, column };
    }
    case 'limit':
      return { ...estimateOf(plan.input), rows: Math.min(plan.limit, estimateOf(plan.input).rows) };
    default:
      return estimateOf(plan.input);
  }
}

function groupsEstimate(keys: readonly Binding[], input: Estimate): Estimate {
  const columns = keys.map(({ expression }) => columnOf(expression, input.column));
  // The columns of one table have no more combinations than it has rows.
  const byTable = new Map<ColumnEstimate['table'], number>();
  for (const { table, distinct } of columns.map((each) => each ?? { table: input, distinct: input.rows }))
    byTable.set(table, Math.min(table.rows, (byTable.get(table) ?? 1) * distinct));
  const combinations = [...byTable.values()].reduce((a, b) => a * b, 1);
  return {
    rows: Math.max(1, Math.min(input.rows / FEWEST_PER_GROUP, combinations)),
    column: (id) => columns[keys.findIndex(({ attribute }) => attribute.id === id)],
  };
}

export type KeyPair = readonly [ColumnEstimate | undefined, ColumnEstimate | undefined];

/** The share of all pairs of rows whose keys are equal. */
export function matchingShare(pairs: readonly KeyPair[], leftRows: number, rightRows: number): number {
  const domains: { tables: readonly ColumnEstimate['table'][]; size: number }[] = [];
  const unknown = [leftRows, rightRows].map((rows) => ({ distinct: Math.min(leftRows, rightRows), table: { rows } }));
  for (const [a = unknown[0], b = unknown[1]] of pairs) {
    // A filter may have left just the values that the other side has, or any others.
    const size = Math.max(
      Math.min(a.distinct, b.distinct),
      Math.min(a.distinct, leftRows),
      Math.min(b.distinct, rightRows),
    );
    const same = domains.find(({ tables }) => tables[0] === a.table && tables[1] === b.table);
    // Several keys between two tables are taken for one key of the smaller.
    if (same) same.size = Math.max(same.size, size, Math.min(same.size * size, a.table.rows, b.table.rows));
    else domains.push({ tables: [a.table, b.table], size });
  }
  return domains.reduce((share, { size }) => share / Math.max(1, size), 1);
}

function joinEstimate({ type, conditions, ...sides }: Join): Estimate {
  const [left, right] = [estimateOf(sides.left), estimateOf(sides.right)];
  const leftIds = idsIn(visibleIn(sides.left));
  const column: Columns = (id) => (leftIds.has(id) ? left : right).column(id);
  const keys = conditions.map((condition) => keysOf(condition, leftIds));
  const pairs = keys.flatMap((pair): KeyPair[] =>
    pair ? [[columnOf(pair[0], column), columnOf(pair[1], column)]] : [],
  );
  const share =
    matchingShare(pairs, left.rows, right.rows) *
    selectivityOf(
      conditions.filter((_, i) => !keys[i]),
      column,
    );
  const matches = left.rows * right.rows * share;
  const rows = {
    inner: matches,
    left: Math.max(left.rows, matches),
    full: Math.max(left.rows, right.rows, matches),
    semi: Math.min(left.rows, matches),
    anti: Math.max(left.rows / 4, left.rows - matches),
    mark: left.rows,
  }[type];
  const unmatched = type === 'left' ? 1 - matches / rows : 0;
  const padded = new Map<number, ColumnEstimate | undefined>();
  const withNulls: Columns = (id) => {
    const own = column(id);
    if (!own || leftIds.has(id)) return own;
    if (!padded.has(id)) padded.set(id, { ...own, nullShare: Math.max(own.nullShare ?? 0, unmatched) });
    return padded.get(id);
  };
  return { rows: Math.min(rows, Number.MAX_SAFE_INTEGER), column: unmatched > 0 ? withNulls : column };
}
