// Generates Spark's equality and order for any two values of one type.
import { isFloating } from '../../columnar/type-traits.ts';
import { compareBytes } from '../../runtime/text.ts';
import { equalBytes } from '../../text/byte-search.ts';
import { and, andThen, binary, type Code, FALSE, hex, js, not, or, plus, TRUE } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { constantBytes } from './boxing.ts';
import { indexOfEntry, isEntry } from './entries.ts';
import { differenceByLimbs } from './limbs.ts';
import { ListCode, MapCode, ScalarCode, type StructCode, TextCode, type ValueCode } from './value-code.ts';

/** Longer literals are compared by a helper. */
const LONGEST_INLINED_TEXT = 32;

function isNaNCode(value: ScalarCode): Code {
  if (!isFloating(value.type)) return FALSE;
  return value.constant === undefined ? js`${value} !== ${value}` : Number.isNaN(value.constant) ? TRUE : FALSE;
}

/** Whether two values that are not null are equal. */
export function emitEqual(code: FunctionBuilder, a: ValueCode, b: ValueCode): Code {
  if (a instanceof ScalarCode && b instanceof ScalarCode) {
    const difference = differenceByLimbs(a, b);
    if (difference) return js`${difference} === 0`;
    return a.type.kind === 'boolean' ? js`!${a} === !${b}` : or(js`${a} === ${b}`, and(isNaNCode(a), isNaNCode(b)));
  }
  if (a instanceof TextCode && b instanceof TextCode)
    return equalTexts(code, a, b) ?? equalTexts(code, b, a) ?? js`${equalBytes}(${a}, ${b})`;
  const isEqual = code.let('isEqual', FALSE);
  code.block((differ) => {
    const require = (flag: Code): void => code.if(not(flag), differ);
    if (a instanceof MapCode)
      for (const side of ['keys', 'values'] as const) require(emitEqual(code, a[side], (b as MapCode)[side]));
    else if (a instanceof ListCode) {
      require(js`${a.length} === ${(b as ListCode).length}`);
      a.forEach(code, (element, index) => require(emitSame(code, element, (b as ListCode).at(index))));
    } else
      for (const i of (a as StructCode).type.fields.keys())
        require(emitSame(code, (a as StructCode).field(i), (b as StructCode).field(i)));
    code.set(isEqual, TRUE);
  });
  return isEqual;
}

/** Like `emitEqual`, but a null is the same as a null and differs from all else. */
export function emitSame(code: FunctionBuilder, a: ValueCode, b: ValueCode): Code {
  const eitherIsNull = or(a.isNull, b.isNull);
  if (eitherIsNull === FALSE) return emitEqual(code, a, b);
  const isSame = code.let('isSame', and(a.isNull, b.isNull));
  code.if(not(eitherIsNull), () => code.set(isSame, emitEqual(code, a, b)));
  return isSame;
}

/** Where the value first stands in the list, or -1. A null finds a null. */
export function emitIndexIn(code: FunctionBuilder, list: ListCode, sought: ValueCode): Code {
  const bytes = sought instanceof TextCode ? constantBytes(sought) : undefined;
  const byNumber = bytes && indexOfEntry(code, list, bytes);
  if (byNumber) return byNumber;
  const found = code.let('found', -1);
  list.forEach(code, (candidate, index, loop) =>
    code.if(emitIsSought(code, candidate, sought), () => {
      code.set(found, index);
      loop.break();
    }),
  );
  return code.settle(found);
}

/** `emitSame` for a search, in which most candidates differ: a jump after the first test is cheaper than the other tests. */
function emitIsSought(code: FunctionBuilder, candidate: ValueCode, sought: ValueCode): Code {
  const bytes = sought instanceof TextCode && sought.isNull === FALSE ? constantBytes(sought) : undefined;
  if (!bytes || !(candidate instanceof TextCode) || bytes.length > LONGEST_INLINED_TEXT)
    return emitSame(code, candidate, sought);
  const byNumber = isEntry(code, candidate, bytes);
  if (byNumber) return andThen(byNumber, not(candidate.isNull));
  const hasLength = js`${candidate.byteLength} === ${bytes.length}`;
  const tests = wordTests(candidate, candidate.start, bytes);
  // Longer keys tend to share a prefix, and their last word can be read only once the length is known.
  const ordered = bytes.length <= 8 ? [...tests, hasLength] : [hasLength, ...tests.reverse()];
  return andThen(not(candidate.isNull), ...ordered);
}

function equalTexts(code: FunctionBuilder, text: TextCode, literal: TextCode): Code | undefined {
  const bytes = constantBytes(literal);
  const byNumber = bytes && isEntry(code, text, bytes);
  if (byNumber || !bytes || bytes.length > LONGEST_INLINED_TEXT) return byNumber;
  const hasLength = js`${text.byteLength} === ${bytes.length}`;
  // Up to eight bytes can be read whatever the length, which saves a jump.
  return (bytes.length <= 8 ? and : andThen)(hasLength, hasBytesAt(text, text.start, bytes));
}

/** Whether these bytes stand at the position, compared a word at a time. They must not reach past the padding. */
export function hasBytesAt(text: TextCode, position: Code, bytes: Uint8Array): Code {
  return and(...wordTests(text, position, bytes));
}

function wordTests(text: TextCode, position: Code, bytes: Uint8Array): Code[] {
  const word = (at: number): Code =>
    hex(bytes.subarray(at, at + 4).reduce((sum, byte, i) => sum | (byte << (8 * i)), 0));
  const read = (at: number): Code => js`${text.bytes}.getInt32(${plus(position, at)}, true)`;
  if (bytes.length === 0) return [];
  if (bytes.length < 4) return [js`(${read(0)} & ${hex(2 ** (8 * bytes.length) - 1)}) === ${word(0)}`];
  // The last word overlaps the one before it.
  const starts = Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) => Math.min(4 * i, bytes.length - 4));
  return starts.map((at) => js`${read(at)} === ${word(at)}`);
}

export type Ordering = '<' | '<=' | '>' | '>=';

/** Whether two values that are not null stand in this order. */
export function emitOrdered(code: FunctionBuilder, a: ValueCode, operator: Ordering, b: ValueCode): Code {
  if (!(a instanceof ScalarCode && b instanceof ScalarCode)) return binary(emitCompare(code, a, b), operator, 0);
  const difference = differenceByLimbs(a, b);
  if (difference) return binary(difference, operator, 0);
  const [lesser, greater] = operator[0] === '<' ? [a, b] : [b, a];
  // NaN is greater than any other number.
  return or(
    binary(a, operator, b),
    operator.length === 2 ? isNaNCode(greater) : and(isNaNCode(greater), not(isNaNCode(lesser))),
  );
}

/** A number that is negative, zero or positive as `a` is before, equal to or after `b`. Neither is null. */
export function emitCompare(code: FunctionBuilder, a: ValueCode, b: ValueCode): Code {
  if (a instanceof ScalarCode) return js`${emitOrdered(code, a, '>', b)} - ${emitOrdered(code, a, '<', b)}`;
  if (a instanceof TextCode) return js`${compareBytes}(${a}, ${b as TextCode})`;
  const order = code.let('order', 0);
  code.block((decided) => {
    const compareParts = (x: ValueCode, y: ValueCode): void => {
      code.if(
        or(x.isNull, y.isNull),
        () => code.set(order, js`${y.isNull} - ${x.isNull}`),
        () => code.set(order, emitCompare(code, x, y)),
      );
      code.if(js`${order} !== 0`, decided);
    };
    if (a instanceof ListCode && b instanceof ListCode) {
      code.for('j', 0, js`Math.min(${a.length}, ${b.length})`, (index) => compareParts(a.at(index), b.at(index)));
      code.set(order, js`${a.length} - ${b.length}`);
    } else
      for (const i of (a as StructCode).type.fields.keys())
        compareParts((a as StructCode).field(i), (b as StructCode).field(i));
  });
  return order;
}
