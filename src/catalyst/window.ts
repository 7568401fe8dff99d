// Windows, as the analyzer, the optimizer and the engines see them.
import type { Value } from '../columnar/values.ts';
import type { Attribute, Call, Expression } from './expression.ts';
import type { SortOrder } from './syntax.ts';

/** Where a row's frame starts or ends: with its partition, with its peers, so many rows on, or at a value of the order's key. */
export type Edge<Key = Attribute> =
  | { readonly kind: 'partition' | 'peers' }
  | { readonly kind: 'rows'; readonly offset: number }
  | { readonly kind: 'value'; readonly value: Key };

export type Frame<Key = Attribute> = readonly [start: Edge<Key>, end: Edge<Key>];

/** An aggregate or a window function. Its arguments are attributes or literals, and its filter is an attribute. */
export interface WindowFunction {
  readonly attribute: Attribute;
  readonly expression: Call;
  readonly frame: Frame;
}

/** Functions that share a sort. Rows come out in the order of the partitions and then of `orderBy`, and ties as they came. */
export interface Windowing {
  readonly partitionBy: readonly Attribute[];
  readonly orderBy: readonly SortOrder<Attribute>[];
  readonly functions: readonly WindowFunction[];
  /** Set only where all the functions are ranks: it gives just the rows where this one is at most `limit`. */
  readonly top?: { readonly rank: Call; readonly limit: number };
}

/** What a call with OVER holds until it becomes part of a plan. */
export interface WindowUse {
  readonly call: Call;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder<Expression>[];
  /** The one attribute in an edge's value stands for the order's key. */
  readonly frame: Frame<Expression>;
}

export interface RowRange {
  readonly start: number;
  /** The first row after it. */
  readonly end: number;
}

/** What a window function's reference knows of a row. Rows are counted from the start of their partition. */
export interface Place {
  readonly row: number;
  /** The arguments, for each row of the partition. */
  readonly rows: readonly (readonly Value[])[];
  /** The rows that tie with it in the order. */
  readonly peers: RowRange;
  readonly peerGroupsBefore: number;
  readonly frame: RowRange;
}

export function mapEdges<From, To>([start, end]: Frame<From>, change: (value: From) => To): Frame<To> {
  const changed = (edge: Edge<From>): Edge<To> =>
    edge.kind === 'value' ? { ...edge, value: change(edge.value) } : edge;
  return [changed(start), changed(end)];
}

/** Changes what it computes from a row. An attribute must stay one. */
export function mapWindowing<W extends Windowing>(window: W, change: <E extends Expression>(expression: E) => E): W {
  return {
    ...window,
    partitionBy: window.partitionBy.map(change),
    orderBy: window.orderBy.map((order) => ({ ...order, key: change(order.key) })),
    functions: window.functions.map((each) => ({
      ...each,
      expression: change(each.expression),
      frame: mapEdges(each.frame, change),
    })),
  };
}

export function expressionsOfWindowing(window: Windowing): Expression[] {
  const found: Expression[] = [];
  mapWindowing(window, (expression) => {
    found.push(expression);
    return expression;
  });
  return found;
}

/** The same text for windows that sort their rows alike. */
export const sortKeyOf = ({ partitionBy, orderBy }: Pick<Windowing, 'partitionBy' | 'orderBy'>): string =>
  `${partitionBy.map(({ id }) => id)} by ${orderBy.map(({ key, descending, nullsFirst }) => `${key.id} ${descending} ${nullsFirst}`)}`;
