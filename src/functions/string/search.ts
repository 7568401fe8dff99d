// Finding bytes in bytes. Four positions are tested at once for two of the needle's bytes, and only hits are compared.

import {
  andThen,
  type Code,
  constant,
  constantBytes,
  type FunctionBuilder,
  type Hole,
  hasBytesAt,
  js,
  plus,
  TextCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { paddedView } from '../../columnar/bytes.ts';
import { BINARY } from '../../columnar/types.ts';
import { SPREAD } from '../../runtime/hashing.ts';
import { EACH_BYTE, equalBytes, firstMarkedByte, zeroBytes } from '../../text/byte-search.ts';

export const LONGEST_INLINED_NEEDLE = 32;
/** From this length on, a search can skip at least a word at each step. */
const SHORTEST_SKIPPED = 7;
const WORD_HASH_BITS = 10;
/** The bytes that text has most of, the commonest last. */
const COMMON_BYTES = 'vbywgf.,/-210pmucdlhrsnioate ';

/** Where in `bytes` the needle first stands between `start` and `end`, or -1. An empty one stands at `start`. */
export function indexOfBytes(
  bytes: DataView,
  start: number,
  end: number,
  needle: DataView,
  needleStart: number,
  needleEnd: number,
): number {
  const length = needleEnd - needleStart;
  const last = end - length;
  if (length === 0) return start <= end ? start : -1;
  const head = Math.imul(needle.getUint8(needleStart), EACH_BYTE);
  const tail = Math.imul(needle.getUint8(needleEnd - 1), EACH_BYTE);
  for (let at = start; at <= last; at += 4) {
    let hits = zeroBytes((bytes.getInt32(at, true) ^ head) | (bytes.getInt32(at + length - 1, true) ^ tail));
    for (; hits !== 0; hits &= hits - 1) {
      const hit = at + firstMarkedByte(hits);
      if (hit > last) return -1;
      if (length <= 2 || equalBytes(bytes, hit, hit + length, needle, needleStart, needleEnd)) return hit;
    }
  }
  return -1;
}

/** `indexOfBytes` from the position `from` in the text's bytes, as a loop of its own where the needle is constant. */
export function emitIndexOf(
  code: FunctionBuilder,
  text: TextCode,
  needle: TextCode | Uint8Array,
  from: Hole = text.start,
): Code {
  const known = needle instanceof TextCode ? constantBytes(needle) : needle;
  if (known && known.length > 0 && known.length <= LONGEST_INLINED_NEEDLE)
    return (known.length >= SHORTEST_SKIPPED ? emitSkippingSearch : emitSearch)(code, text, known, from);
  const sought =
    needle instanceof TextCode
      ? needle
      : new TextCode(BINARY, constant('needle', paddedView(needle)), 0, needle.length);
  return code.const('found', js`${indexOfBytes}(${text.slice(from, text.end)}, ${sought})`);
}

function emitSearch(code: FunctionBuilder, text: TextCode, needle: Uint8Array, from: Hole): Code {
  const found = code.let('found', -1);
  const last = code.const('last', js`${text.end} - ${needle.length}`);
  const at = code.let('at', from);
  const differences = rarestOffsets(needle)
    .map((offset) => js`${text.bytes}.getInt32(${plus(at, offset)}, true) ^ ${Math.imul(needle[offset], EACH_BYTE)}`)
    .reduce((a, b) => js`${a} | ${b}`);
  code.while(js`${at} <= ${last}`, (search) => {
    const hits = code.let('hits', js`${zeroBytes}(${differences})`);
    code.while(js`${hits} !== 0`, () => {
      const hit = code.const('hit', js`${at} + ${firstMarkedByte}(${hits})`);
      code.if(andThen(js`${hit} <= ${last}`, needle.length > 2 ? hasBytesAt(text, hit, needle) : TRUE), () => {
        code.set(found, hit);
        search.break();
      });
      code.set(hits, js`${hits} & (${hits} - 1)`);
    });
    code.add(at, 4);
  });
  return found;
}

/** Looks at one word in each stretch that a match would have to cover. A table says where the needle may have that word. */
function emitSkippingSearch(code: FunctionBuilder, text: TextCode, needle: Uint8Array, from: Hole): Code {
  const stride = needle.length - 3;
  const shift = 32 - WORD_HASH_BITS;
  const offsetsByWord = new Int32Array(1 << WORD_HASH_BITS);
  const view = paddedView(needle);
  for (let offset = 0; offset < stride; offset++)
    offsetsByWord[Math.imul(view.getInt32(offset, true), SPREAD) >>> shift] |= 1 << offset;
  const table = constant('offsetsByWord', offsetsByWord);
  const found = code.let('found', -1);
  const at = code.let('at', js`${from} + ${stride - 1}`);
  code.while(js`${at} <= ${code.const('last', js`${text.end} - 4`)}`, (search) => {
    const offsets = code.let(
      'offsets',
      js`${table}[Math.imul(${text.bytes}.getInt32(${at}, true), ${SPREAD}) >>> ${shift}]`,
    );
    code.while(js`${offsets} !== 0`, () => {
      const offset = code.const('offset', js`31 - Math.clz32(${offsets})`);
      const hit = code.const('hit', js`${at} - ${offset}`);
      code.if(andThen(js`${hit} + ${needle.length} <= ${text.end}`, hasBytesAt(text, hit, needle)), () => {
        code.set(found, hit);
        search.break();
      });
      code.set(offsets, js`${offsets} ^ (1 << ${offset})`);
    });
    code.add(at, stride);
  });
  return found;
}

/** The two places in the needle that are least likely to match by chance. A whole script shares its lead bytes. */
function rarestOffsets(needle: Uint8Array): number[] {
  const commonness = (byte: number): number =>
    byte >= 0xc0 ? COMMON_BYTES.length : COMMON_BYTES.indexOf(String.fromCharCode(byte));
  return [...needle.keys()].sort((a, b) => commonness(needle[a]) - commonness(needle[b])).slice(0, 2);
}

/** Where the needle, which is not empty, last stands between `start` and `end`, or -1. */
export function lastIndexOfBytes(
  bytes: DataView,
  start: number,
  end: number,
  needle: DataView,
  needleStart: number,
  needleEnd: number,
): number {
  const length = needleEnd - needleStart;
  const tail = needle.getUint8(needleEnd - 1);
  for (let to = end; to - length >= start; to--) {
    if (bytes.getUint8(to - 1) !== tail) continue;
    if (length === 1 || equalBytes(bytes, to - length, to, needle, needleStart, needleEnd)) return to - length;
  }
  return -1;
}
