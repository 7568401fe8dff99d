// The seven character sets that Spark allows. Each direction gives undefined for what the set cannot hold.
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import { fromCharCodes } from './plain-text.ts';

export interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

const BYTE_ORDER_MARK = 0xfeff;

const unitsOf = (text: string): number[] => Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
const ifWellFormed = (text: string): string | undefined => (text.isWellFormed() ? text : undefined);

function writeUnits(units: readonly number[], width: number, isLittleEndian: boolean): Uint8Array {
  return Uint8Array.from({ length: units.length * width }, (_, i) => {
    const place = isLittleEndian ? i % width : width - 1 - (i % width);
    return units[Math.floor(i / width)] >> (8 * place);
  });
}

/** With no order given, a leading byte order mark decides it and is dropped. Without one it is big-endian. */
function readUnits(bytes: Uint8Array, width: 2 | 4, isLittleEndian?: boolean): number[] | undefined {
  if (bytes.length % width !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (little: boolean): number[] =>
    Array.from({ length: bytes.length / width }, (_, i) =>
      view[width === 2 ? 'getUint16' : 'getUint32'](i * width, little),
    );
  if (isLittleEndian !== undefined) return read(isLittleEndian);
  return (
    [true, false]
      .map(read)
      .find((units) => units[0] === BYTE_ORDER_MARK)
      ?.slice(1) ?? read(false)
  );
}

const singleByte = (highest: number): Charset => ({
  encode: (text) => (unitsOf(text).every((unit) => unit <= highest) ? Uint8Array.from(unitsOf(text)) : undefined),
  decode: (bytes) => (bytes.every((byte) => byte <= highest) ? fromCharCodes(bytes) : undefined),
});

const utf16 = (isLittleEndian?: boolean): Charset => ({
  encode(text) {
    const mark = isLittleEndian === undefined && text !== '' ? [BYTE_ORDER_MARK] : [];
    return writeUnits([...mark, ...unitsOf(text)], 2, isLittleEndian ?? false);
  },
  decode(bytes) {
    const units = readUnits(bytes, 2, isLittleEndian);
    return units && ifWellFormed(fromCharCodes(units));
  },
});

const utf32: Charset = {
  encode: (text) =>
    writeUnits(
      Array.from(text, (character) => character.codePointAt(0) as number),
      4,
      false,
    ),
  decode(bytes) {
    const units = readUnits(bytes, 4);
    if (!units?.every((unit) => unit <= 0x10ffff)) return undefined;
    // The JDK lets surrogates through here, and writes those without a partner as question marks.
    return units
      .map((unit) => String.fromCodePoint(unit))
      .join('')
      .replace(/\p{Surrogate}/gu, '?');
  },
};

export const CHARSETS: ReadonlyMap<string, Charset> = new Map([
  ['US-ASCII', singleByte(0x7f)],
  ['ISO-8859-1', singleByte(0xff)],
  ['UTF-8', { encode: encodeUtf8, decode: (bytes) => ifWellFormed(decodeUtf8(bytes)) }],
  ['UTF-16BE', utf16(false)],
  ['UTF-16LE', utf16(true)],
  ['UTF-16', utf16()],
  ['UTF-32', utf32],
]);
