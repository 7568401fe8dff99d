/**
 * A value as the interpreter sees it. Nothing is lost:
 * - number: tinyint, smallint, int, float, double, date (days), year-month interval (months)
 * - bigint: bigint, decimal (unscaled), timestamps and day-time intervals (microseconds)
 * - string: with each byte of invalid UTF-8 as a lone surrogate (see utf8.ts)
 * - array: an array's elements, or a struct's fields by position
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue;

export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}
