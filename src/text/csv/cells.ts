// Writes text as a cell of a CSV file, in quotes where it needs them.
import type { VectorBuilder } from '../../columnar/builder.ts';
import { EACH_BYTE, firstBytes, firstMarkedByte, isWellFormed, zeroBytes } from '../byte-search.ts';
import { QUOTE, SPACE, STOPPED } from '../characters.ts';

const NEEDS_QUOTES = 1;
const IS_HIGH = 2;
/** The first byte of U+0080 to U+00BF, among which are control characters. */
const MAY_BE_CONTROL = 4;

export class CellWriter {
  readonly #classes = new Uint8Array(256);

  /** Control characters and the quote need quotes, and so do these ASCII characters. */
  constructor(special: string) {
    this.#classes.fill(NEEDS_QUOTES, 0, SPACE).fill(IS_HIGH, 0x80);
    for (const character of `"\x7f${special}`) this.#classes[character.charCodeAt(0)] = NEEDS_QUOTES;
    this.#classes[0xc2] |= MAY_BE_CONTROL;
  }

  /** Appends to the bytes of `output`. It stops at invalid UTF-8, and at what may start a formula or is a rare space. */
  write(output: VectorBuilder, at: number, bytes: DataView, start: number, end: number): number {
    let first = start;
    while (first < end && bytes.getUint8(first) === SPACE) first++;
    if (first === end || startsOddly(bytes.getUint16(first))) return STOPPED;
    const target = output.reserveBytes(at + 2 * (end - start) + 2);
    let found = first > start || bytes.getUint8(end - 1) === SPACE ? NEEDS_QUOTES : 0;
    const classes = this.#classes;
    for (let from = start; from < end && (found & NEEDS_QUOTES) === 0; from += 4) {
      let word = bytes.getInt32(from, true);
      target.setInt32(at + from - start, word, true);
      // Past the end, the first byte counts again.
      if (from + 4 > end)
        word = (word & firstBytes(end - from)) | (Math.imul(word & 255, EACH_BYTE) & ~firstBytes(end - from));
      found |= classes[word & 255] | classes[(word >>> 8) & 255] | classes[(word >>> 16) & 255] | classes[word >>> 24];
    }
    if (found === 0) return at + end - start;
    if ((found & NEEDS_QUOTES) !== 0 || ((found & MAY_BE_CONTROL) !== 0 && hasControl(bytes, start, end)))
      return writeQuoted(target, at, bytes, start, end);
    return isWellFormed(bytes, start, end) ? at + end - start : STOPPED;
  }
}

/** By the first two bytes: = + - @, their wide forms, a control character, or a space beyond ASCII. */
function startsOddly(pair: number): boolean {
  const byte = pair >> 8;
  if (byte < 0x80) return byte < SPACE || byte === 0x3d || byte === 0x2b || byte === 0x2d || byte === 0x40;
  return pair === 0xc2a0 || pair === 0xe19a || pair >> 1 === 0xe280 >> 1 || pair === 0xe380 || byte === 0xef;
}

function hasControl(bytes: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes.getUint16(at) >> 5 === 0xc280 >> 5) return true;
  return false;
}

function writeQuoted(target: DataView, from: number, bytes: DataView, start: number, end: number): number {
  let to = from + 1;
  let at = start;
  let seen = 0;
  target.setUint8(from, QUOTE);
  while (at < end) {
    const word = bytes.getInt32(at, true);
    const marks = zeroBytes(word ^ (QUOTE * EACH_BYTE));
    const length = marks === 0 ? 4 : firstMarkedByte(marks) + 1;
    target.setInt32(to, word, true);
    seen |= word;
    at += length;
    to += length;
    if (marks !== 0 && at <= end) target.setUint8(to++, QUOTE);
  }
  to -= at - end;
  target.setUint8(to, QUOTE);
  return (seen & 0x80808080) === 0 || isWellFormed(bytes, start, end) ? to + 1 : STOPPED;
}
