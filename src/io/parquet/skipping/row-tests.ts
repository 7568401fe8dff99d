// Predicates over decoded values, to tell which rows of the other columns are worth decoding. The stage above filters
// again, so a test here may let a row pass that it is unsure of, but never fails one that the stage would keep.
import type { ColumnBound, ColumnTest, Predicate } from '../../../catalyst/source.ts';
import { paddedView } from '../../../columnar/bytes.ts';
import { isFloating } from '../../../columnar/type-traits.ts';
import type { DataType } from '../../../columnar/types.ts';
import { encodeUtf8 } from '../../../columnar/utf8.ts';
import { BATCH_ROWS } from '../../../columnar/vector.ts';
import { compareBytes } from '../../../runtime/text.ts';
import type { Column, Values } from '../pages/values.ts';
import type { StoredColumn } from '../table.ts';
import { flags, flagWords, keepEntries, keepFloats, keepInBitmap, keepInt32s, keepWhere, keepWide } from './flags.ts';

/** Of the first `count` flags, it clears those of the rows that fail. */
export type RowTest = (columnAt: (column: number) => Column, count: number) => void;
type ValueTest = (values: Values, count: number) => void;
type TextTest = (bytes: DataView, start: number, end: number) => boolean;

const RANGE_OPERATORS: readonly string[] = ['=', '<', '<=', '>', '>='];
/** A longer list of texts is searched only for the entries of a dictionary. */
const MOST_TEXTS = 16;
const LOW_BITS = 0xffff;

export function rowTestOf(predicate: Predicate, columns: readonly StoredColumn[]): RowTest {
  if (!('parts' in predicate)) return columnTestOf(predicate, columns[predicate.column].field.type);
  const { operator, parts } = predicate;
  if (operator === 'or') return anyOf(parts.map((part) => rowTestOf(part, columns)));
  // A number's bounds share one loop.
  const ranges = new Map<number, ColumnBound[]>();
  const tests: RowTest[] = [];
  for (const part of parts.filter((each) => !parts.some((other) => isImpliedBy(each, other)))) {
    const bound = part as ColumnBound;
    if (RANGE_OPERATORS.includes(part.operator) && typeof bound.value !== 'string')
      ranges.set(bound.column, [...(ranges.get(bound.column) ?? []), bound]);
    else tests.push(rowTestOf(part, columns));
  }
  for (const [column, bounds] of ranges) tests.push(overValues(column, rangeTest(bounds, columns[column].field.type)));
  return (columnAt, count) => {
    for (const test of tests) test(columnAt, count);
  };
}

/** A join gives both its keys and their bounds. */
function isImpliedBy(part: Predicate, other: Predicate): boolean {
  if (other.operator !== 'in bitmap' || (part.operator !== '>=' && part.operator !== '<=')) return false;
  const { column, least, bits } = other;
  const greatest = least + 32 * bits.length - 1 - Math.clz32(bits[bits.length - 1]);
  return (
    part.column === column && (part.operator === '>=' ? Number(part.value) <= least : Number(part.value) >= greatest)
  );
}

function anyOf(tests: readonly RowTest[]): RowTest {
  return (columnAt, count) => {
    const before = flags.slice(0, (count + 3) & ~3);
    const passed = new Int32Array(before.length >> 2);
    for (const test of tests) {
      flags.set(before);
      test(columnAt, count);
      for (let i = 0; i < passed.length; i++) passed[i] |= flagWords[i];
    }
    flagWords.set(passed);
  };
}

function columnTestOf(test: ColumnTest, type: DataType): RowTest {
  const { column } = test;
  switch (test.operator) {
    case 'is null':
      return (columnAt, count) => keepWhere(columnAt(column).validity, 0, count);
    case 'is not null':
      return (columnAt, count) => keepWhere(columnAt(column).validity, 1, count);
    case 'in bitmap':
      return overValues(column, bitmapTest(test.bits, test.least));
    case 'starts with': {
      const order = orderAgainst(test.value);
      const { length } = encodeUtf8(test.value);
      return overValues(
        column,
        eachText((bytes, start, end) => order(bytes, start, Math.min(end, start + length)) === 0),
      );
    }
    case 'in':
      if (type.kind === 'string') return overValues(column, listTest(test.values as readonly string[]));
      return overValues(column, isFloating(type) ? () => undefined : lowBitsTest(test.values as readonly bigint[]));
    default:
      return overValues(column, typeof test.value === 'string' ? textBoundTest(test) : rangeTest([test], type));
  }
}

/** A dictionary's entries are tested once. */
function overValues(position: number, test: ValueTest): RowTest {
  let last: { dictionary: Values; passes: Uint8Array } | undefined;
  return (columnAt, count) => {
    const { values, dictionary, validity } = columnAt(position);
    if (dictionary) {
      if (last?.dictionary !== dictionary) last = { dictionary, passes: passesOf(dictionary, test, count) };
      keepEntries(values.words, last.passes, count);
    } else test(values, count);
    keepWhere(validity, 1, count);
  };
}

/** It leaves the first `rowCount` flags as they were. */
function passesOf(dictionary: Values, test: ValueTest, rowCount: number): Uint8Array {
  const before = flags.slice(0, rowCount);
  const passes = new Uint8Array(dictionary.length);
  for (let start = 0; start < passes.length; start += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, passes.length - start);
    flags.fill(1, 0, length);
    test({ ...dictionary, words: dictionary.words.subarray(start) }, length);
    passes.set(flags.subarray(0, length), start);
  }
  flags.set(before);
  return passes;
}

/** Rounding to a double keeps the order of two integers or makes them equal, so inclusive ends lose none. */
function rangeTest(bounds: readonly ColumnBound[], type: DataType): ValueTest {
  let [low, high] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const { operator, value } of bounds) {
    const step = operator.endsWith('=') || !Number.isSafeInteger(Number(value)) || isFloating(type) ? 0 : 1;
    if (operator[0] !== '<') low = Math.max(low, Number(value) + step);
    if (operator[0] !== '>') high = Math.min(high, Number(value) - step);
  }
  return ({ words, width }, count) => {
    const { buffer, byteOffset } = words;
    if (type.kind === 'float') keepFloats(new Float32Array(buffer, byteOffset, count), low, high, count);
    else if (type.kind !== 'double') (width === 1 ? keepInt32s : keepWide)(words, low, high, count, width);
    else if (width === 2) keepFloats(new Float64Array(buffer, byteOffset, count), low, high, count);
  };
}

/** Goes by the low word alone, which for a wide integer outside the bitmap may let it pass. */
function bitmapTest(bits: Int32Array, least: number): ValueTest {
  const first = Number(BigInt.asIntN(32, BigInt(least)));
  return ({ words, width }, count) => keepInBitmap(words, width, bits, first, -1, count);
}

function lowBitsTest(integers: readonly (number | bigint)[]): ValueTest {
  const bits = new Int32Array((LOW_BITS + 1) / 32);
  for (const integer of integers) {
    const low = Number(BigInt(integer) & BigInt(LOW_BITS));
    bits[low >> 5] |= 1 << low;
  }
  return ({ words, width }, count) => keepInBitmap(words, width, bits, 0, LOW_BITS, count);
}

function eachText(test: TextTest): ValueTest {
  return ({ words, bytes }, count) => {
    for (let i = 0; i < count; i++) if (flags[i] && !test(bytes, words[i], words[i + 1])) flags[i] = 0;
  };
}

/** What tells whether a text is below this one (negative), equal to it or above it. */
function orderAgainst(text: string): (bytes: DataView, start: number, end: number) => number {
  const encoded = encodeUtf8(text);
  const [own, { length }] = [paddedView(encoded), encoded];
  return (bytes, start, end) => compareBytes(bytes, start, end, own, 0, length);
}

function textBoundTest({ operator, value }: ColumnBound): ValueTest {
  const order = orderAgainst(value as string);
  const passes = [operator[0] === '<', operator.endsWith('='), operator[0] === '>'];
  return eachText((bytes, start, end) => passes[Math.sign(order(bytes, start, end)) + 1]);
}

function listTest(texts: readonly string[]): ValueTest {
  const orders = texts.map(orderAgainst);
  const test = eachText((bytes, start, end) => orders.some((order) => order(bytes, start, end) === 0));
  return (values, count) =>
    texts.length <= MOST_TEXTS || values.length <= MOST_TEXTS ** 2 ? test(values, count) : undefined;
}
