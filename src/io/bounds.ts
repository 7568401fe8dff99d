import type { ColumnBound } from '../catalyst/source.ts';
import type { Value } from '../columnar/values.ts';
import { compare } from '../interpreter/ordering.ts';

/** Whether some value from `least` to `greatest` can satisfy the bound. */
export function mayHold({ operator, value }: ColumnBound, least: Value, greatest: Value): boolean {
  const [low, high] = [compare(least, value), compare(greatest, value)];
  return { '=': low <= 0 && high >= 0, '<': low < 0, '<=': low <= 0, '>': high > 0, '>=': high >= 0 }[operator];
}
