// Snappy from hysnappy's WebAssembly, or else in JavaScript: workerd and strict pages compile no WebAssembly.
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { snappyUncompressor } from 'hysnappy';
import { PADDING } from '../../../columnar/bytes.ts';
import { unzeroed } from '../../../columnar/unzeroed.ts';
import { ByteCursor } from '../pages/byte-cursor.ts';
import type { Decompress } from './decompress.ts';
import { fitsInMemory, ifPossible } from './web-assembly.ts';

/** Three bytes can stand for 64, and no better. */
const BEST_RATIO = 22;
const LONG_LITERAL = 60;

export function snappyDecompressor(): Decompress {
  const quick = ifPossible(snappyUncompressor);
  return (bytes, size) => {
    const cursor = ByteCursor.over(bytes);
    if (cursor.varint() !== size || size > BEST_RATIO * bytes.length) return undefined;
    const stored = bytes.length > size ? joinedLiterals(bytes, cursor, size) : undefined;
    if (stored) return stored;
    // Asking for more leaves padding after the page, which spares a copy.
    if (quick && fitsInMemory(bytes.length + size)) return quick(bytes, size + PADDING).subarray(0, size);
    const result = new Uint8Array(size + PADDING).subarray(0, size);
    snappyUncompress(bytes, result);
    return result;
  };
}

/** Packed indices seldom compress at all. Such a page is a few long literals, which need not pass through the library's memory. */
function joinedLiterals(bytes: Uint8Array, cursor: ByteCursor, size: number): Uint8Array | undefined {
  let result: Uint8Array | undefined;
  for (let written = 0; written < size; ) {
    const tag = cursor.byte();
    if (tag & 3) return undefined;
    let length = tag >> 2;
    if (length >= LONG_LITERAL) {
      const lengthBytes = length - LONG_LITERAL + 1;
      length = cursor.view.getUint32(cursor.skip(lengthBytes), true) % 256 ** lengthBytes;
    }
    const literal = bytes.subarray(cursor.skip(length + 1), cursor.at);
    if (literal.length === size) return literal;
    result ??= (unzeroed(Uint8Array, size + PADDING) as Uint8Array).subarray(0, size);
    result.set(literal, written);
    written += literal.length;
  }
  return result;
}
