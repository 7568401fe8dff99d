// The seven character sets that Spark allows. Each direction gives undefined for what the set cannot hold.
import { viewOf } from '../../columnar/bytes.ts';
import { decodeUtf8, encodeUtf8, withoutHalves } from '../../columnar/utf8.ts';
import { checkTextSize } from '../limits.ts';
import { fromCodePoints } from './plain-text.ts';

export interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

const BYTE_ORDER_MARK = 0xfeff;

const charCodesOf = (text: string): Uint32Array => new Uint32Array(text.length).map((_, i) => text.charCodeAt(i));
const ifWellFormed = (text: string): string | undefined => (text.isWellFormed() ? text : undefined);

function writeUnits(units: Uint32Array, width: number, isLittleEndian = false): Uint8Array {
  checkTextSize(units.length * width);
  return new Uint8Array(units.length * width).map((_, i) => {
    const place = isLittleEndian ? i % width : width - 1 - (i % width);
    return units[Math.floor(i / width)] >> (8 * place);
  });
}

/** With no order given, a leading byte order mark decides it and is dropped. Without one it is big-endian. */
function readUnits(bytes: Uint8Array, width: 2 | 4, isLittleEndian?: boolean): Uint32Array | undefined {
  if (bytes.length % width !== 0) return undefined;
  const view = viewOf(bytes);
  const getUnit = width === 2 ? 'getUint16' : 'getUint32';
  const read = (little: boolean): Uint32Array =>
    new Uint32Array(bytes.length / width).map((_, i) => view[getUnit](i * width, little));
  if (isLittleEndian !== undefined || bytes.length === 0) return read(isLittleEndian ?? false);
  const markedOrder = [true, false].find((little) => view[getUnit](0, little) === BYTE_ORDER_MARK);
  return markedOrder === undefined ? read(false) : read(markedOrder).subarray(1);
}

const singleByte = (highest: number): Charset => ({
  encode(text) {
    const units = charCodesOf(text);
    return units.every((unit) => unit <= highest) ? new Uint8Array(units) : undefined;
  },
  decode: (bytes) => (bytes.every((byte) => byte <= highest) ? fromCodePoints(bytes) : undefined),
});

const utf16 = (isLittleEndian?: boolean): Charset => ({
  encode(text) {
    const mark = isLittleEndian === undefined && text !== '' ? String.fromCharCode(BYTE_ORDER_MARK) : '';
    return writeUnits(charCodesOf(mark + text), 2, isLittleEndian);
  },
  decode(bytes) {
    const units = readUnits(bytes, 2, isLittleEndian);
    return units && ifWellFormed(fromCodePoints(units));
  },
});

const utf32: Charset = {
  encode(text) {
    const codePoints = new Uint32Array(text.length);
    let count = 0;
    for (const character of text) codePoints[count++] = character.codePointAt(0) as number;
    return writeUnits(codePoints.subarray(0, count), 4);
  },
  decode(bytes) {
    const units = readUnits(bytes, 4);
    if (!units?.every((unit) => unit <= 0x10ffff)) return undefined;
    // The JDK lets surrogates through here, and writes those without a partner as question marks.
    return withoutHalves(fromCodePoints(units));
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
