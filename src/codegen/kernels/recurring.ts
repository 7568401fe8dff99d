import type { Batch, Vector } from '../../columnar/vector.ts';

/** By its list of columns, which a batch keeps when its rows are selected. */
const firstSeenIn = new WeakMap<Vector, Batch['columns']>();

/** Whether the column was in an earlier batch too. Only then is it worth an index: data that streams past never pays for one. */
export function hasComeBack(column: Vector, { columns }: Batch): boolean {
  if (!firstSeenIn.has(column)) firstSeenIn.set(column, columns);
  return firstSeenIn.get(column) !== columns;
}
