import { isAtomic, isDatetime, isNumeric } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';

/** Whether an argument is cast, unasked, to the type that a function wants. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (to.kind === 'string') return isAtomic(from);
  if (from.kind === 'string') return isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
