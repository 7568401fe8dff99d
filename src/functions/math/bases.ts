import { bytesToHex } from '@noble/hashes/utils.js';
import { js, TextCode, TextWriter, TRUE } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { bigint, binary, int, oneOf, string } from '../parameters.ts';

function writeHex(bytes: DataView, start: number, end: number, target: DataView, at: number): number {
  for (let i = start; i < end; i++) {
    const byte = bytes.getUint8(i);
    const nibbles = ((byte << 4) & 0xf00) | (byte & 0xf);
    // Both digits at once: a nibble of 10 or more carries when 6 is added, and then skips from '9' to 'A'.
    target.setUint16(at + 2 * (i - start), nibbles + 0x3030 + 7 * (((nibbles + 0x606) >> 4) & 0x101));
  }
  return at + 2 * (end - start);
}

export const hex = defineFunction({
  name: 'hex',
  usage: 'hex(value)',
  summary: "A bigint, or a string's or binary's bytes, in hexadecimal.",
  examples: { 'hex(255)': 'FF', "hex('Az')": '417A' },
  takes: [oneOf(bigint, binary, string)],
  returns: STRING,
  evaluate([value]) {
    if (typeof value === 'bigint') return BigInt.asUintN(64, value).toString(16).toUpperCase();
    const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
    checkTextSize(2 * bytes.length);
    return bytesToHex(bytes).toUpperCase();
  },
  emit([value], { code, destination, failIf }) {
    if (!(value instanceof TextCode)) return undefined;
    const size = code.const('size', js`2 * ${value.byteLength}`);
    failIf(js`${size} > ${MAX_TEXT_BYTES}`);
    const writer = new TextWriter(code, STRING, destination);
    writer.write(size, (target, at) => js`${writeHex}(${value}, ${target}, ${at})`);
    return writer.finish(TRUE);
  },
});

/** An odd number of digits has a zero put before it. */
export function bytesOfHex(text: string): Uint8Array | null {
  if (/[^\da-f]/i.test(text)) return null;
  const digits = text.length % 2 === 0 ? text : `0${text}`;
  return new Uint8Array(digits.length / 2).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

export const unhex = defineFunction({
  name: 'unhex',
  usage: 'unhex(text)',
  summary: 'The bytes that hexadecimal digits stand for, or null if the text has anything else.',
  examples: { "string(unhex('417a'))": 'Az' },
  takes: [string],
  returns: BINARY,
  nullable: true,
  evaluate: ([text]) => bytesOfHex(text),
});

export const bin = defineFunction({
  name: 'bin',
  usage: 'bin(value)',
  summary: "A bigint in binary digits, a negative one in two's complement.",
  examples: { 'bin(13)': '1101' },
  takes: [bigint],
  returns: STRING,
  evaluate: ([value]) => BigInt.asUintN(64, value).toString(2),
});

const LARGEST_UNSIGNED = 2n ** 64n - 1n;

/** Reads up to the first character that is no digit, or until the number has more than 64 bits. */
function leadingNumber(digits: string, base: number): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit) || value > LARGEST_UNSIGNED) break;
    value = value * BigInt(base) + BigInt(digit);
  }
  return value;
}

const isBase = (base: number): boolean => base >= 2 && base <= 36;

export const conv = defineFunction({
  name: 'conv',
  usage: 'conv(digits, from, to)',
  summary: 'A 64-bit number in another base, from 2 to 36. It is unsigned, unless `to` is negative.',
  examples: { "conv('ff', 16, 2)": '11111111', "conv('-10', 10, -16)": '-A' },
  takes: [string, int, int],
  returns: STRING,
  nullable: true,
  evaluate([text, from, to], { options, fail }) {
    const start = text.search(/[^ ]/);
    if (!isBase(from) || !isBase(Math.abs(to)) || start < 0) return null;
    const hasMinus = text[start] === '-';
    const read = leadingNumber(text.slice(hasMinus ? start + 1 : start), from);
    if (read > LARGEST_UNSIGNED && options.ansi)
      return fail('ARITHMETIC_OVERFLOW', 'The number has more than 64 bits.');
    const signed = read > LARGEST_UNSIGNED ? -1n : BigInt.asIntN(64, read);
    const digits = (value: bigint): string => BigInt.asUintN(64, value).toString(Math.abs(to)).toUpperCase();
    if (to < 0) return signed < 0n ? `-${digits(-signed)}` : `${hasMinus ? '-' : ''}${digits(signed)}`;
    return digits(!hasMinus ? signed : signed < 0n ? -1n : -signed);
  },
});
