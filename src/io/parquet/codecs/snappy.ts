// Snappy from hysnappy's WebAssembly, or else in JavaScript: workerd and strict pages compile no WebAssembly.
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { snappyUncompressor } from 'hysnappy';
import { PADDING } from '../../../columnar/bytes.ts';
import { ByteCursor } from '../pages/byte-cursor.ts';
import type { Decompress } from './decompress.ts';
import { fitsInMemory, ifPossible } from './web-assembly.ts';

/** Three bytes can stand for 64, and no better. */
const BEST_RATIO = 22;
const LONG_LITERAL = 60;

export function snappyDecompressor(): Decompress {
  const quick = ifPossible(snappyUncompressor);
  return (bytes, size, allocate) => {
    const cursor = ByteCursor.over(bytes);
    if (cursor.varint() !== size || size > BEST_RATIO * bytes.length) return undefined;
    const result = allocate(size + PADDING).subarray(0, size);
    if (bytes.length > size && joinLiterals(bytes, cursor, result)) return result;
    // In the bundle, the library gives a view of its own memory.
    if (quick && fitsInMemory(bytes.length + size)) result.set(quick(bytes, size));
    else snappyUncompress(bytes, result);
    return result;
  };
}

/** Packed indices seldom compress at all. Such a page is a few long literals, which need not pass through the library's memory. */
function joinLiterals(bytes: Uint8Array, cursor: ByteCursor, result: Uint8Array): boolean {
  for (let written = 0; written < result.length; ) {
    const tag = cursor.byte();
    if (tag & 3) return false;
    let length = tag >> 2;
    if (length >= LONG_LITERAL) {
      const lengthBytes = length - LONG_LITERAL + 1;
      length = cursor.view.getUint32(cursor.skip(lengthBytes), true) % 256 ** lengthBytes;
    }
    result.set(bytes.subarray(cursor.skip(length + 1), cursor.at), written);
    written += length + 1;
  }
  return true;
}
