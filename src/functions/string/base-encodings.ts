// Base 64 and base 32: bytes as digits of six or five bits.
import { constant, js, TextWriter, TRUE } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize } from '../limits.ts';
import { binary, string } from '../parameters.ts';
import { failIfTooLarge } from './emitting.ts';
import { joinStrings } from './joining.ts';

const BASE_32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const EQUALS_SIGN = 0x3d;

/** Padded with = to a whole number of groups. */
function toDigits(bytes: Uint8Array, alphabet: string, groupLength: number): string {
  const bits = Math.log2(alphabet.length);
  const count = Math.ceil((8 * bytes.length) / bits);
  const size = Math.ceil(count / groupLength) * groupLength;
  checkTextSize(size);
  const digits = new Uint8Array(size).fill(EQUALS_SIGN);
  for (let i = 0; i < count; i++) {
    const at = (i * bits) >> 3;
    const pair = (bytes[at] << 8) | (bytes[at + 1] ?? 0);
    digits[i] = alphabet.charCodeAt((pair >> (16 - bits - ((i * bits) & 7))) & (alphabet.length - 1));
  }
  return decodeUtf8(digits);
}

/** Bits that do not fill a last byte are dropped. */
function fromDigits(digits: string, alphabet: string): Uint8Array {
  const bits = Math.log2(alphabet.length);
  const bytes = new Uint8Array(Math.floor((digits.length * bits) / 8));
  for (let i = 0, pending = 0, pendingBits = 0, at = 0; i < digits.length; i++) {
    pending = (pending << bits) | alphabet.indexOf(digits[i]);
    pendingBits += bits;
    if (pendingBits < 8) continue;
    pendingBits -= 8;
    bytes[at++] = pending >> pendingBits;
  }
  return bytes;
}

/** As MIME has it: foreign characters are skipped and padding may be missing, but it may not be wrong. */
export function fromBase64(text: string): Uint8Array | null {
  const paddingAt = text.includes('=') ? text.indexOf('=') : text.length;
  const digits = text.slice(0, paddingAt).replace(/[^A-Za-z\d+/]/g, '');
  const padding = text.slice(paddingAt);
  const left = digits.length % 4;
  const isPaddingRight = left > 0 && padding.startsWith('='.repeat(4 - left)) && !/[A-Za-z\d+/]/.test(padding);
  return left !== 1 && (padding === '' || isPaddingRight) ? fromDigits(digits, BASE_64) : null;
}

/** Three bytes make four digits, and 57 make a line. */
function writeBase64(
  bytes: DataView,
  start: number,
  end: number,
  target: DataView,
  at: number,
  digits: Uint8Array,
): number {
  let to = at;
  for (let from = start, lineEnd = start + 57; from < end; from += 3, to += 4) {
    if (from === lineEnd) {
      target.setUint16(to, 0x0d0a);
      to += 2;
      lineEnd += 57;
    }
    let group = bytes.getInt32(from);
    if (end - from < 3) group &= ~(-1 >>> (8 * (end - from)));
    const firstTwo = (digits[group >>> 26] << 8) | digits[(group >> 20) & 63];
    target.setInt32(to, (firstTwo << 16) | (digits[(group >> 14) & 63] << 8) | digits[(group >> 8) & 63]);
  }
  for (let missing = 2 - ((end - start + 2) % 3); missing > 0; missing--) target.setUint8(to - missing, EQUALS_SIGN);
  return to;
}

export const base64 = defineFunction({
  name: 'base64',
  usage: 'base64(bytes)',
  summary: 'A binary in base 64, in lines of 76 characters.',
  examples: { "base64('ore!')": 'b3JlIQ==' },
  takes: [binary],
  returns: STRING,
  evaluate: ([bytes]) => joinStrings(toDigits(bytes, BASE_64, 4).match(/.{1,76}/g) ?? [], '\r\n'),
  emit([bytes], context) {
    const digits = constant('digits', encodeUtf8(BASE_64));
    const writer = new TextWriter(context.code, STRING, context.destination);
    writer.write(
      js`2 * ${bytes.byteLength} + 4`,
      (target, at) => js`${writeBase64}(${bytes}, ${target}, ${at}, ${digits})`,
    );
    failIfTooLarge(writer, context);
    return writer.finish(TRUE);
  },
});

export const unbase64 = defineFunction({
  name: 'unbase64',
  usage: 'unbase64(text)',
  summary: 'The binary that a string holds in base 64. Characters outside its alphabet are skipped.',
  examples: { "CAST(unbase64('b3JlIQ==') AS STRING)": 'ore!' },
  takes: [string],
  returns: BINARY,
  evaluate: ([text], { fail }) =>
    fromBase64(text) ??
    fail(
      'CONVERSION_INVALID_INPUT',
      "The base 64 is cut short or wrongly padded. try_to_binary(text, 'base64') gives null.",
    ),
});

export const toBase32 = defineFunction({
  name: 'to_base32',
  usage: 'to_base32(bytes)',
  summary: 'A binary in base 32.',
  examples: { "to_base32('ore')": 'N5ZGK===' },
  takes: [binary],
  returns: STRING,
  evaluate: ([bytes]) => toDigits(bytes, BASE_32, 8),
});

export const fromBase32 = defineFunction({
  name: 'from_base32',
  usage: 'from_base32(text)',
  summary: 'The binary that a string holds in base 32, up to any padding. Characters outside its alphabet are skipped.',
  examples: { "CAST(from_base32('N5ZGK===') AS STRING)": 'ore' },
  takes: [string],
  returns: BINARY,
  evaluate([text]) {
    const digits = text
      .split('=', 1)[0]
      .replace(/[^A-Za-z2-7]/g, '')
      .toUpperCase();
    if (digits.length % 8 !== 1) return fromDigits(digits, BASE_32);
    // A lone last digit makes a byte in Spark, together with the digit before it.
    return fromDigits(digits.slice(0, -1) + digits.slice(-2).padStart(2, BASE_32[0]), BASE_32);
  },
});
