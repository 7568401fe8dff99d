import type { Batch, Vector } from '../../columnar/vector.ts';

const firstSeenIn = new WeakMap<Vector, Batch>();

/** Whether the column was in an earlier batch too. Only then is it worth an index: data that streams past never pays for one. */
export function hasComeBack(column: Vector, batch: Batch): boolean {
  if (!firstSeenIn.has(column)) firstSeenIn.set(column, batch);
  return firstSeenIn.get(column) !== batch;
}
