// Characters as Spark counts them: a lead byte says how many bytes its character has, whatever those turn out to be.
import { type Code, choose, type Hole, js, type TextCode, TRUE } from '../../codegen/toolkit.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';

export const TOP_BITS = 0x80808080 | 0;

export function widthOf(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
}

/** The code point of two to four bytes that a little-endian word starts with, or -1 if they are not valid UTF-8. */
export function decodeWord(word: number): number {
  const second = (word >> 8) & 0x3f;
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) === 0 ? -1 : ((word & 0x1f) << 6) | second;
  const firstThree = ((word & 0x0f) << 12) | (second << 6) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) return firstThree < 0x800 || firstThree >> 11 === 0x1b ? -1 : firstThree;
  const all = (firstThree << 6) | ((word >> 24) & 0x3f);
  return (word & 0xc0c0c0f8) === (0x808080f0 | 0) && all >= 0x10000 && all <= 0x10ffff ? all : -1;
}

export function charactersOf(text: string): string[] {
  if (text.isWellFormed()) return [...text];
  const bytes = encodeUtf8(text);
  const characters: string[] = [];
  for (let at = 0; at < bytes.length; at += widthOf(bytes[at]))
    characters.push(decodeUtf8(bytes.subarray(at, at + widthOf(bytes[at]))));
  return characters;
}

/** Counts the bytes that continue a character, four at a time, and checks on the way that each is where it is due. */
export function countCharacters(bytes: DataView, start: number, end: number): number {
  let continuing = 0;
  let due = 0;
  let faults = 0;
  for (let at = start; at < end; at += 4) {
    let word = bytes.getInt32(at, true);
    if (end - at < 4) word &= ~(-1 << ((end - at) << 3));
    const high = word & TOP_BITS;
    if ((high | due) === 0) continue;
    const leads = high & (word << 1);
    const leadsOfThree = leads & (word << 2);
    const leadsOfFour = leadsOfThree & (word << 3);
    const followers = high ^ leads;
    const isBelowC2 = leads & ~((word & 0x3e3e3e3e) + 0x7f7f7f7f);
    const isAboveF4 = high & ((word & 0x7f7f7f7f) + 0x0b0b0b0b);
    faults |= (followers ^ (due | (leads << 8) | (leadsOfThree << 16) | (leadsOfFour << 24))) | isBelowC2 | isAboveF4;
    due = (leads >>> 24) | (leadsOfThree >>> 16) | (leadsOfFour >>> 8);
    continuing += Math.imul(followers >>> 7, 0x01010101) >>> 24;
  }
  return faults === 0 ? end - start - continuing : countOneByOne(bytes, start, end);
}

function countOneByOne(bytes: DataView, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at += widthOf(bytes.getUint8(at))) count++;
  return count;
}

/** The position `count` characters after `start`, or `end` if there are too few. */
export function skipCharacters(bytes: DataView, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  let at = start;
  for (let left = count; left > 0 && at < end; ) {
    const word = bytes.getInt32(at, true);
    if (left >= 4 && (word & TOP_BITS) === 0) {
      at += 4;
      left -= 4;
    } else {
      at += widthOf(word & 0xff);
      left--;
    }
  }
  return Math.min(at, end);
}

/** A flag that says that each character is one byte. */
export const hasNarrowCharacters = (text: TextCode): Code => (text.type.kind === 'binary' ? TRUE : text.isAscii);

export function lengthCode(text: TextCode): Code {
  return choose(hasNarrowCharacters(text), text.byteLength, js`${countCharacters}(${text})`);
}

/** `skipCharacters`, for a count that is not negative. */
export function skipCode(text: TextCode, count: Hole): Code {
  const narrow = js`${text.start} + Math.min(${count}, ${text.byteLength})`;
  return choose(hasNarrowCharacters(text), narrow, js`${skipCharacters}(${text}, ${count})`);
}
