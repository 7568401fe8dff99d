// For `evaluate`, where a string has each byte of invalid UTF-8 as a lone surrogate.
import { encodeUtf8 } from '../../columnar/utf8.ts';

export function countBytes(text: string | Uint8Array): number {
  return typeof text === 'string' && /[^\0-\x7f]/.test(text) ? encodeUtf8(text).length : text.length;
}

/** Few enough to pass as arguments. */
const CODES_AT_ONCE = 4096;

export function fromCodePoints(codes: Uint8Array | Uint16Array | Uint32Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_AT_ONCE)
    text += Reflect.apply(String.fromCodePoint, undefined, codes.subarray(at, at + CODES_AT_ONCE));
  return text;
}

/** A string with one UTF-16 unit for each byte. In a result, the engine joins them into characters again. */
export function takenApart(text: string | Uint8Array): string {
  const bytes = typeof text === 'string' ? encodeUtf8(text) : text;
  return fromCodePoints(new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : 0xdc00 + byte)));
}

/** Two strings in which a search finds what one by bytes would. Only invalid bytes can match part of a character. */
export function searchable(text: string | Uint8Array, needle: string | Uint8Array): [text: string, needle: string] {
  const isSafe = typeof text === 'string' && typeof needle === 'string' && needle.isWellFormed();
  return isSafe ? [text, needle] : [takenApart(text), takenApart(needle)];
}
