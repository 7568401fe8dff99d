// Reads the usual ways to write a date or a time from bytes. NaN leaves any other text to `evaluate`.
import { and, type Code, type EmitContext, js, type TextCode } from '../../../codegen/toolkit.ts';
import type { Token } from '../patterns/tokens.ts';
import { dateOfParts, timeOfParts } from './calendar.ts';
import { DAY } from './instants.ts';

const [SPACE, DASH, POINT, ZERO, COLON, LETTER_T] = [32, 45, 46, 48, 58, 84];
/** Out of range for every field. */
const NOT_DIGITS = 100_000;
const MOST_TOKENS = 40;

function twoDigitsAt(bytes: DataView, at: number): number {
  const tens = bytes.getUint8(at) - ZERO;
  const ones = bytes.getUint8(at + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : NOT_DIGITS;
}

function yearAt(bytes: DataView, at: number): number {
  return twoDigitsAt(bytes, at) * 100 + twoDigitsAt(bytes, at + 2);
}

/** In microseconds. */
function fractionAt(bytes: DataView, start: number, end: number): number {
  let micros = 0;
  for (let at = start; at < end || at < start + 6; at++) {
    const digit = at < end ? bytes.getUint8(at) - ZERO : 0;
    if (digit >>> 0 > 9) return Number.NaN;
    if (at < start + 6) micros = micros * 10 + digit;
  }
  return micros;
}

/** Reads yyyy-MM-dd, before the end, a space or a T. */
export function readDate(bytes: DataView, start: number, end: number): number {
  if (end - start < 10 || bytes.getUint8(start + 4) !== DASH || bytes.getUint8(start + 7) !== DASH) return Number.NaN;
  const next = end - start === 10 ? SPACE : bytes.getUint8(start + 10);
  if (next !== SPACE && next !== LETTER_T) return Number.NaN;
  return dateOfParts(yearAt(bytes, start), twoDigitsAt(bytes, start + 5), twoDigitsAt(bytes, start + 8));
}

/** Reads a date, alone or with HH:mm:ss and perhaps a fraction. */
export function readLocalTime(bytes: DataView, start: number, end: number): number {
  const midnight = readDate(bytes, start, end) * DAY;
  if (end - start === 10) return midnight;
  if (end - start < 19 || bytes.getUint8(start + 13) !== COLON || bytes.getUint8(start + 16) !== COLON)
    return Number.NaN;
  const fraction =
    end - start === 19 ? 0 : bytes.getUint8(start + 19) === POINT ? fractionAt(bytes, start + 20, end) : Number.NaN;
  const micros = twoDigitsAt(bytes, start + 17) * 1e6 + fraction;
  return midnight + timeOfParts(twoDigitsAt(bytes, start + 11), twoDigitsAt(bytes, start + 14), micros);
}

/** Whether each field has a fixed place, and comes once. */
export function isReadable(tokens: readonly Token[]): boolean {
  const letters = tokens.flatMap((token) => (token.kind === 'field' ? token.letter : []));
  const isFixed = (token: Token, i: number): boolean => {
    if (token.kind !== 'field') return token.kind === 'text' && /^[ -/:-~]{1,9}$/.test(token.text);
    if (token.letter === 'S') return tokens[i - 1]?.kind === 'text' && tokens[i + 1]?.kind !== 'field';
    return token.letter === 'y' ? token.count === 4 : token.count === 2 && 'MdHms'.includes(token.letter);
  };
  return tokens.length <= MOST_TOKENS && tokens.every(isFixed) && new Set(letters).size === letters.length;
}

/** The local time in a text, by tokens that are readable. */
export function emitRead({ code }: EmitContext, text: TextCode, tokens: readonly Token[]): Code {
  const fields: Record<string, Code | number> = { y: 1970, M: 1, d: 1, H: 0, m: 0, s: 0, S: 0 };
  const matches: Code[] = [];
  let length = 0;
  const place = (offset: number): Code => js`${text.start} + ${offset}`;
  for (const token of tokens) {
    if (token.kind === 'text')
      for (const character of token.text)
        matches.push(js`${text.byteAt(place(length++))} === ${character.charCodeAt(0)}`);
    if (token.kind !== 'field') continue;
    const { letter, count } = token;
    fields[letter] =
      letter === 'S'
        ? js`${fractionAt}(${text.bytes}, ${place(length)}, ${place(length + count)})`
        : js`${letter === 'y' ? yearAt : twoDigitsAt}(${text.bytes}, ${place(length)})`;
    length += count;
  }
  const { y, M, d, H, m, s, S } = fields;
  const local = js`${dateOfParts}(${y}, ${M}, ${d}) * ${DAY} + ${timeOfParts}(${H}, ${m}, ${s} * 1e6 + ${S})`;
  return code.const('local', js`${text.byteLength} === ${length} && ${and(...matches)} ? ${local} : NaN`);
}
