import { isWide } from '../../columnar/storage.ts';
import type { DataType } from '../../columnar/types.ts';
import type { ScalarCode } from './value-code.ts';

const INTEGER_BOUNDS: Partial<Record<DataType['kind'], number>> = { boolean: 1, tinyint: 2 ** 7, smallint: 2 ** 15 };

/** No value of this integer, or unscaled decimal, is larger in magnitude. */
export function boundOf({ type, facts }: ScalarCode): number {
  if (facts.bound !== undefined) return facts.bound;
  if (type.kind === 'decimal') return 10 ** type.precision;
  return INTEGER_BOUNDS[type.kind] ?? (isWide(type) ? 2 ** 63 : 2 ** 31);
}
