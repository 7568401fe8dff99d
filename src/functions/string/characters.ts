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

/** What positions count, as something to index and slice. Most strings need no array for that. */
export function unitsOf<Text extends string | Uint8Array>(text: Text): Text | string[] {
  return typeof text === 'string' && /[\ud800-\udfff]/.test(text) ? charactersOf(text) : text;
}

export function sliceOf<Text extends string | Uint8Array>(units: Text | string[], start: number, end: number): Text {
  const part = units.slice(start, end);
  return (Array.isArray(part) ? part.join('') : part) as Text;
}

const countTopBits = (bits: number): number => Math.imul(bits >>> 7, 0x01010101) >>> 24;

/** 1 for a byte that continues a character, and otherwise 0. */
export const continues = (byte: number): number => (byte >> 7) & ~(byte >> 6);

/** Counts four bytes at a time. Gives -1 unless the bytes that continue a character are just where they are due. */
export function countWholeCharacters(bytes: DataView, start: number, end: number): number {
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
    continuing += countTopBits(followers);
  }
  return (faults | due) === 0 ? end - start - continuing : -1;
}

function countCharacters(bytes: DataView, start: number, end: number): number {
  const whole = countWholeCharacters(bytes, start, end);
  if (whole >= 0) return whole;
  let count = 0;
  for (let at = start; at < end; at += widthOf(bytes.getUint8(at))) count++;
  return count;
}

/** The position `count` characters after `start`, or `end` if there are too few. */
function skipCharacters(bytes: DataView, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  // Goes by the bytes that begin a character, which is right if the count of what it passed agrees.
  let at = start;
  let left = count;
  for (; left >= 4 && at + 4 <= end; at += 4) {
    const word = bytes.getInt32(at, true);
    left -= 4 - countTopBits(word & ~(word << 1) & TOP_BITS);
  }
  for (; at < end; at++) {
    const begins = 1 - continues(bytes.getUint8(at));
    if (left < begins) break;
    left -= begins;
  }
  if (countWholeCharacters(bytes, start, at) >= 0) return at;
  for (at = start, left = count; left > 0 && at < end; left--) at += widthOf(bytes.getUint8(at));
  return Math.min(at, end);
}

/** The position `count` characters before `end`, or `start` if there are too few. */
function skipCharactersBack(bytes: DataView, start: number, end: number, count: number): number {
  if (count >= end - start) return start;
  let at = end;
  for (let left = count; left > 0 && at > start; ) left -= 1 - continues(bytes.getUint8(--at));
  // In invalid UTF-8, a lead byte up to three places earlier may claim the byte that was reached.
  let isClaimed = false;
  for (let lead = Math.max(start, at - 3); lead < at; lead++) isClaimed ||= lead + widthOf(bytes.getUint8(lead)) > at;
  if (!isClaimed && countWholeCharacters(bytes, at, end) >= 0) return at;
  return skipCharacters(bytes, start, end, Math.max(countCharacters(bytes, start, end) - count, 0));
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

/** `skipCharactersBack`, for a count that is not negative. */
export function skipBackCode(text: TextCode, count: Hole): Code {
  const narrow = js`${text.end} - Math.min(${count}, ${text.byteLength})`;
  return choose(hasNarrowCharacters(text), narrow, js`${skipCharactersBack}(${text}, ${count})`);
}
