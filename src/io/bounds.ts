// What can be ruled out from knowing only the extent of a column's values.
import type { ColumnBound, ColumnTest, Constant, Predicate } from '../catalyst/source.ts';
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { compare } from '../interpreter/ordering.ts';

export interface Extent {
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
  /** No value lies outside these. Texts may come as their bytes. */
  readonly range?: readonly [least: Value, greatest: Value];
}

/** Follows the bytes of a text, to stand above every text that starts with them. */
export const ABOVE_ANY_BYTE = 256;

const comparable = (value: Value): Value => (typeof value === 'string' ? encodeUtf8(value) : value);

/** Whether some value from `least` to `greatest` can satisfy the bound. */
export function mayHold({ operator, value }: Omit<ColumnBound, 'column'>, least: Value, greatest: Value): boolean {
  const constant = typeof least === 'string' ? value : comparable(value);
  const [low, high] = [compare(least, constant), compare(greatest, constant)];
  return { '=': low <= 0 && high >= 0, '<': low < 0, '<=': low <= 0, '>': high > 0, '>=': high >= 0 }[operator];
}

/** Whether some row can satisfy the predicate. Of a column without an extent, nothing is known. */
export function mayMatch(predicate: Predicate, extentOf: (column: number) => Extent | undefined): boolean {
  if ('parts' in predicate) {
    const matches = (part: Predicate): boolean => mayMatch(part, extentOf);
    return predicate.operator === 'and' ? predicate.parts.every(matches) : predicate.parts.some(matches);
  }
  const extent = extentOf(predicate.column);
  if (!extent) return true;
  if (predicate.operator === 'is null') return extent.mayHaveNulls;
  return extent.mayHaveValues && (!extent.range || mayPass(predicate, ...extent.range));
}

function mayPass(test: ColumnTest, least: Value, greatest: Value): boolean {
  const mayEqual = (value: Constant): boolean => mayHold({ operator: '=', value }, least, greatest);
  switch (test.operator) {
    case 'is null':
    case 'is not null':
      return true;
    case 'in':
      return test.values.some(mayEqual);
    case 'starts with': {
      const prefix = encodeUtf8(test.value);
      return compare(comparable(greatest), prefix) >= 0 && compare(comparable(least), [...prefix, ABOVE_ANY_BYTE]) < 0;
    }
    case 'in bitmap': {
      const [first, last] = [Number(least) - test.least, Number(greatest) - test.least];
      return last >= 0 && test.bits.subarray(Math.max(0, first / 32), last / 32 + 1).some((word) => word !== 0);
    }
    default:
      return mayHold(test, least, greatest);
  }
}

export function columnsIn(predicate: Predicate): number[] {
  return 'parts' in predicate ? [...new Set(predicate.parts.flatMap(columnsIn))] : [predicate.column];
}
