// Quotes inside the quotes of a CSV cell.
import { controlBytes, EACH_BYTE, firstMarkedByte, TOP_BITS, zeroBytes } from '../byte-search.ts';

/**
 * From inside quotes to the first control character, or to just after the quote that closes them. It counts quotes
 * without a jump, since cells that hold JSON are full of doubled ones. For a text that ends in a line feed.
 */
function findAfterQuotes(view: DataView, start: number, quote: number): number {
  const quotes = Math.imul(quote, EACH_BYTE);
  for (let at = start, outside = 0; ; at += 4) {
    const word = view.getInt32(at, true);
    const found = zeroBytes(word ^ quotes);
    const pairs = found ^ (found << 8);
    outside ^= pairs ^ (pairs << 16);
    const marks = (outside & ~found) | controlBytes(word);
    if (marks !== 0) return at + firstMarkedByte(marks);
    outside = (outside >> 31) & TOP_BITS;
  }
}

/** From inside quotes to the one that closes them, or to a control character. */
export function skipDoubled(view: DataView, start: number, quote: number): number {
  const after = findAfterQuotes(view, start, quote);
  let first = after;
  while (first > start && view.getUint8(first - 1) === quote) first--;
  return after - ((after - first) & 1);
}

export function copyWithoutEscapes(
  view: DataView,
  start: number,
  end: number,
  quote: number,
  escapeByte: number,
  target: DataView,
  at: number,
): number {
  const escapes = Math.imul(escapeByte, EACH_BYTE);
  let from = start;
  let to = at;
  while (from < end) {
    const word = view.getInt32(from, true);
    const marks = zeroBytes(word ^ escapes);
    const plain = marks === 0 ? 4 : firstMarkedByte(marks);
    target.setInt32(to, word, true);
    from += plain;
    to += plain;
    if (marks === 0 || from >= end) continue;
    const next = view.getUint8(from + 1);
    const isEscaped = next === quote || next === escapeByte;
    target.setUint8(to++, isEscaped ? next : escapeByte);
    from += isEscaped ? 2 : 1;
  }
  return to - (from - end);
}
