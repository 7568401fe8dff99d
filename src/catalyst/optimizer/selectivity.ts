// The share of rows that conditions keep.

import { constantOf, type Expression, isCallOf } from '../expression.ts';
import { referencesOf } from '../traversal.ts';
import { conjuncts, disjuncts } from './conditions.ts';
import { idsIn } from './rule.ts';

/** Of a column before any filter. */
export interface ColumnEstimate {
  readonly distinct: number;
  readonly min?: number;
  readonly max?: number;
  readonly nullShare?: number;
  /** The same object for all columns of one scan. */
  readonly table: { readonly rows: number };
}

export type Columns = (id: number) => ColumnEstimate | undefined;

const UNKNOWN = 1 / 3;
const UNKNOWN_EQUALITY = 1 / 10;
/** Statistics come from samples, which miss a column's ends. */
const LEAST_OF_A_RANGE = 1 / 5000;

export function selectivityOf(conditions: readonly Expression[], columns: Columns): number {
  // The bounds on one column are not independent: each cuts off its own end.
  const cuts = new Map<ColumnEstimate, { below: number; above: number }>();
  const others: { ids: ReadonlySet<number>; share: number }[] = [];
  for (const condition of conditions.flatMap(conjuncts)) {
    const bound = boundOf(condition, columns);
    if (!bound) others.push({ ids: idsIn(referencesOf(condition)), share: shareOf(condition, columns) });
    else {
      const cut = cuts.get(bound.column) ?? { below: 0, above: 0 };
      cuts.set(bound.column, { ...cut, [bound.end]: Math.max(cut[bound.end], bound.share) });
    }
  }
  // Nor are other tests of the same columns, one of which often follows from another. The strictest counts.
  const counted = new Set<number>();
  let share = 1;
  for (const { ids, share: own } of others.sort((a, b) => a.share - b.share)) {
    if (ids.size === 0 || [...ids].some((id) => !counted.has(id))) share *= own;
    for (const id of ids) counted.add(id);
  }
  for (const [{ distinct }, { below, above }] of cuts)
    share *= Math.max(1 - below - above, 1 / distinct, LEAST_OF_A_RANGE);
  return share;
}

/** The column under a cast, and by what the cast multiplies a decimal's unscaled value. */
function subjectOf(expression: Expression, columns: Columns): [ColumnEstimate | undefined, number] {
  const scaleOf = ({ type }: Expression): number => (type.kind === 'decimal' ? type.scale : 0);
  const inner = isCallOf(expression, '$cast') ? expression.args[0] : expression;
  return [inner.kind === 'attribute' ? columns(inner.id) : undefined, 10 ** (scaleOf(expression) - scaleOf(inner))];
}

function boundOf(
  condition: Expression,
  columns: Columns,
): { column: ColumnEstimate; end: 'below' | 'above'; share: number } | undefined {
  if (condition.kind !== 'call' || !/^[<>]=?$/.test(condition.function)) return undefined;
  const side = constantOf(condition.args[0]) === undefined ? 0 : 1;
  const [column, factor] = subjectOf(condition.args[side], columns);
  const constant = constantOf(condition.args[1 - side]);
  if (
    column?.min === undefined ||
    column.max === undefined ||
    (typeof constant !== 'number' && typeof constant !== 'bigint')
  )
    return undefined;
  const [value, excluded] = [Number(constant) / factor, Number(!condition.function.endsWith('='))];
  const isLower = condition.function.startsWith('>') === (side === 0);
  const share = ((isLower ? value - column.min : column.max - value) + excluded) / (column.max - column.min + 1);
  return Number.isNaN(share) ? undefined : { column, end: isLower ? 'below' : 'above', share: Math.max(0, share) };
}

function shareOf(condition: Expression, columns: Columns): number {
  if (condition.kind !== 'call') return condition.kind === 'literal' ? Number(condition.value === true) : 1 / 2;
  const { function: name, args } = condition;
  const known = args.slice(0, 2).flatMap((arg) => subjectOf(arg, columns)[0] ?? []);
  const ofOneValue = known.length > 0 ? 1 / Math.max(...known.map(({ distinct }) => distinct)) : UNKNOWN_EQUALITY;
  switch (name) {
    case 'or':
      return 1 - disjuncts(condition).reduce((none, side) => none * (1 - selectivityOf([side], columns)), 1);
    case 'not':
      return Math.max(UNKNOWN_EQUALITY, 1 - selectivityOf(args, columns));
    case '=':
    case '<=>':
      return ofOneValue;
    case 'in':
      return Math.min(1, (args.length - 1) * ofOneValue);
    case '$in_set':
      return Math.min(1, (constantOf(args[1]) as unknown[]).length * ofOneValue);
    case 'isnull':
      return known[0]?.nullShare || UNKNOWN_EQUALITY;
    case 'isnotnull':
      return 1 - (known[0]?.nullShare ?? 0);
    case 'like':
    case 'startswith':
    case 'endswith':
    case 'contains':
      return UNKNOWN_EQUALITY;
    default:
      return UNKNOWN;
  }
}
