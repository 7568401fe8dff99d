// The reference's rows.
import type { Attribute } from '../../../src/catalyst/expression.ts';
import type { SortOrder } from '../../../src/catalyst/syntax.ts';
import type { Value } from '../../../src/columnar/values.ts';
import { compare, keyOf } from '../../../src/interpreter/ordering.ts';

/** By attribute id. A row has the parameters from outer queries too, and lacks those that an outer join made null. */
export type Row = ReadonlyMap<number, Value>;

export const extended = (row: Row, attributes: readonly Attribute[], values: readonly Value[]): Row =>
  new Map([...row, ...attributes.map(({ id }, i) => [id, values[i]] as const)]);

export function partitioned(rows: readonly Row[], keyIn: (row: Row) => Value[]): Row[][] {
  const groups = new Map<unknown, Row[]>();
  for (const row of rows) groups.set(keyOf(keyIn(row)), [...(groups.get(keyOf(keyIn(row))) ?? []), row]);
  return [...groups.values()];
}

export const byOrders =
  (orders: readonly SortOrder<Attribute>[]) =>
  (first: Row, second: Row): number => {
    for (const { key, descending, nullsFirst } of orders) {
      const [a, b] = [first, second].map((row) => row.get(key.id) ?? null);
      const isReversed = a === null || b === null ? !nullsFirst : descending;
      if (compare(a, b) !== 0) return isReversed ? compare(b, a) : compare(a, b);
    }
    return 0;
  };
