// Spark's order and equality over plain values: NaN is the greatest number and equals itself, and -0.0 equals 0.0.
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { MapValue, Value } from '../columnar/values.ts';

/** Orders two values of one type, nulls first. */
export function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === 'string') return compareStrings(a, b as string);
  if (typeof a !== 'object') {
    const other = b as typeof a;
    return a < other ? -1 : a > other ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(other));
  }
  if ('length' in a) return compareSequences(a, b as ArrayLike<Value>);
  return compareSequences(a.keys, (b as MapValue).keys) || compareSequences(a.values, (b as MapValue).values);
}

export function equal(a: Value, b: Value): boolean {
  return a === b || (typeof a !== 'string' && compare(a, b) === 0);
}

function compareSequences(a: ArrayLike<Value>, b: ArrayLike<Value>): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}

/** In the order of their UTF-8 bytes, which differs from JavaScript's only from the surrogates up. */
function compareStrings(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (a.charCodeAt(i) >= 0xd800 || b.charCodeAt(i) >= 0xd800) return compareSequences(encodeUtf8(a), encodeUtf8(b));
  return a < b ? -1 : 1;
}

/** A key for a JavaScript Map or Set: values of one type have the same key just when they are equal. */
export function keyOf(value: Value): unknown {
  return typeof value === 'object' && value !== null ? keyText(value) : value;
}

function keyText(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return 'length' in value ? `[${Array.from<Value, string>(value, keyText)}]` : keyText([value.keys, value.values]);
}

/** With every -0.0 as 0.0, as a grouping key is. */
export function withoutNegativeZeros(value: Value): Value {
  if (typeof value === 'number') return value + 0;
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if ('length' in value) return value.map(withoutNegativeZeros);
  return { keys: value.keys.map(withoutNegativeZeros), values: value.values.map(withoutNegativeZeros) };
}
