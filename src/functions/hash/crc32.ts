import { constant, js, ScalarCode } from '../../codegen/toolkit.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { BIGINT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { binary } from '../parameters.ts';

const POLYNOMIAL = 0xedb88320;

/** Four tables of 256: what a byte adds to the remainder when it is the last of a word, the last but one, and so on. */
function remainderTables(): Int32Array {
  return Int32Array.from({ length: 1024 }, (_, i) => {
    let remainder = i & 0xff;
    for (let bits = 8 * (i >> 8) + 8; bits > 0; bits--) remainder = (remainder >>> 1) ^ (-(remainder & 1) & POLYNOMIAL);
    return remainder;
  });
}

function checksumOf(bytes: DataView, start: number, end: number, tables: Int32Array): number {
  let crc = -1;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = crc ^ bytes.getInt32(at, true);
    crc = tables[768 + (word & 0xff)] ^ tables[512 + ((word >> 8) & 0xff)];
    crc ^= tables[256 + ((word >> 16) & 0xff)] ^ tables[word >>> 24];
  }
  for (; at < end; at++) crc = tables[(crc ^ bytes.getUint8(at)) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

let sharedTables: Int32Array | undefined;

/** For files that carry a checksum. */
export function crc32Of(bytes: Uint8Array): number {
  sharedTables ??= remainderTables();
  return checksumOf(viewOf(bytes), 0, bytes.length, sharedTables);
}

export const crc32 = defineFunction({
  name: 'crc32',
  usage: 'crc32(bytes)',
  summary: 'The CRC-32 checksum, as zip and gzip have it.',
  examples: { "crc32('123456789')": '3421780262' },
  takes: [binary],
  returns: BIGINT,
  evaluate([bytes]) {
    let crc = -1;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1;
    }
    return BigInt(~crc >>> 0);
  },
  emit: ([bytes]) =>
    new ScalarCode(BIGINT, js`${checksumOf}(${bytes}, ${constant('tables', remainderTables())})`, { bound: 2 ** 32 }),
});
