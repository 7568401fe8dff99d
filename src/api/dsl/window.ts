import type { FrameBound, FrameSyntax, WindowSyntax } from '../../catalyst/syntax.ts';
import { described, invalidArgument } from '../arguments.ts';
import { Column, valueSyntax } from './column.ts';
import { columnSyntaxes, sortOrderOf } from './column-arguments.ts';
import type { ColumnTerm, Termed } from './types/inputs.ts';

type Key = string | Termed;
/** Keys are given one by one, or in an array. */
type Keys = readonly Key[] | readonly [readonly Key[]];
type KeyTerms<Given extends readonly unknown[]> = Given extends readonly [infer Listed extends readonly unknown[]]
  ? KeyTerms<Listed>
  : { -readonly [I in keyof Given]: ColumnTerm<Given[I]> };

/** What `Column.over` takes. Each method gives a new one. */
export class WindowSpec<
  Partition extends readonly unknown[] = readonly unknown[],
  Order extends readonly unknown[] = readonly unknown[],
> {
  /** For the type checker only. */
  declare readonly terms: [...Partition, ...Order];
  /** @internal */
  readonly syntax: WindowSyntax;

  /** @internal */
  constructor(syntax: WindowSyntax) {
    this.syntax = syntax;
  }

  partitionBy<const Given extends Keys>(...keys: Given): WindowSpec<KeyTerms<Given>, Order> {
    return new WindowSpec({ ...this.syntax, partitionBy: columnSyntaxes('partitionBy', keys) });
  }

  /** With an order and no frame, a row's frame reaches from the start of its partition to the last row that ties with it. */
  orderBy<const Given extends Keys>(...keys: Given): WindowSpec<Partition, KeyTerms<Given>> {
    return new WindowSpec({ ...this.syntax, orderBy: keys.flat().map(sortOrderOf) });
  }

  /** Counted in rows from the current one, which is 0. Both ends are included. */
  rowsBetween(start: number | bigint, end: number | bigint): WindowSpec<Partition, Order> {
    return this.#framed('ROWS', [start, end]);
  }

  /** Measured on the order's key, from the current row's. A bound may be a constant such as `expr('INTERVAL -1 HOUR')`. */
  rangeBetween(start: number | bigint | Termed, end: number | bigint | Termed): WindowSpec<Partition, Order> {
    return this.#framed('RANGE', [start, end]);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'WindowSpec';
  }

  #framed(unit: FrameSyntax['unit'], bounds: readonly unknown[]): WindowSpec<Partition, Order> {
    return new WindowSpec({ ...this.syntax, frame: { unit, bounds: bounds.map(frameBound) } });
  }
}

function frameBound(bound: unknown): FrameBound {
  if (bound instanceof Column) return { offset: valueSyntax(bound), side: 'FOLLOWING' };
  const offset = typeof bound === 'number' || typeof bound === 'bigint' ? Number(bound) : Number.NaN;
  if (Number.isNaN(offset))
    throw invalidArgument(`A frame's bound is a number, such as -3 or Window.currentRow, not ${described(bound)}.`);
  if (Math.abs(offset) >= 2 ** 63) return offset < 0 ? 'UNBOUNDED PRECEDING' : 'UNBOUNDED FOLLOWING';
  return offset === 0
    ? 'CURRENT ROW'
    : { offset: valueSyntax(offset === (offset | 0) ? offset : bound), side: 'FOLLOWING' };
}

class WholeTable extends WindowSpec<[], []> {
  readonly unboundedPreceding: number = Number.NEGATIVE_INFINITY;
  readonly currentRow: number = 0;
  readonly unboundedFollowing: number = Number.POSITIVE_INFINITY;
}

/** Where a window starts, as in `Window.partitionBy('shop').orderBy('day').rowsBetween(-6, Window.currentRow)`. */
export const Window: WindowSpec<[], []> &
  Readonly<Record<'unboundedPreceding' | 'currentRow' | 'unboundedFollowing', number>> = /* @__PURE__ */ new WholeTable(
  { partitionBy: [], orderBy: [] },
);
