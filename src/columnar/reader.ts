import { bitAt } from './bitmap.ts';
import { bytesOf } from './bytes.ts';
import { storageOf } from './storage.ts';
import { decodeUtf8 } from './utf8.ts';
import type { Value } from './values.ts';
import { isNarrow, type Vector } from './vector.ts';
import { readInt64, readInt128 } from './words.ts';

export type Reader<T = Value> = (index: number) => T;

/** Strings are decoded in blocks of this many: one decoder call each, and a kept string pins only its block. */
const BLOCK_BITS = 10;
const MAX_BLOCK_BYTES = 1 << 24;

export function readerOf(vector: Vector): Reader {
  const { validity } = vector;
  const read = valueReader(vector);
  return validity ? (index) => (bitAt(validity, index) ? read(index) : null) : read;
}

export function valuesOf(vector: Vector): Value[] {
  return readRange(readerOf(vector), 0, vector.length);
}

function readRange(read: Reader, start: number, end: number): Value[] {
  const values: Value[] = [];
  for (let i = start; i < end; i++) values.push(read(i));
  return values;
}

function valueReader(vector: Vector): Reader {
  const { values, offsets, bytes, dictionary } = vector;
  if (dictionary) {
    const read = readerOf(dictionary);
    const entries: Value[] = [];
    return (i) => (entries[values[i]] ??= read(values[i]));
  }
  if (isNarrow(vector)) return (i) => BigInt(values[i]);
  const children = vector.children.map(readerOf);
  const elements = (child: number, i: number): Value[] => readRange(children[child], offsets[i], offsets[i + 1]);
  switch (storageOf(vector.type)) {
    case 'none':
      return () => null;
    case 'bit':
      return (i) => bitAt(values as Uint8Array, i) === 1;
    case 'int64':
      return (i) => readInt64(values, 2 * i);
    case 'int128':
      return (i) => readInt128(values, 4 * i);
    case 'bytes':
      return vector.type.kind === 'string' ? stringReader(vector) : (i) => bytesOf(bytes, offsets[i], offsets[i + 1]);
    case 'list':
      return (i) => elements(0, i);
    case 'map':
      return (i) => ({ keys: elements(0, i), values: elements(1, i) });
    case 'struct':
      return (i) => children.map((read) => read(i));
    default:
      return (i) => values[i];
  }
}

export function stringReader(vector: Vector): Reader<string> {
  const blocks: Reader<string>[] = [];
  return (index) => {
    const block = index >> BLOCK_BITS;
    blocks[block] ??= blockReader(vector, block << BLOCK_BITS, Math.min(vector.length, (block + 1) << BLOCK_BITS));
    return blocks[block](index);
  };
}

function blockReader({ offsets, bytes }: Vector, first: number, last: number): Reader<string> {
  const oneByOne: Reader<string> = (i) => decodeUtf8(bytesOf(bytes, offsets[i], offsets[i + 1]));
  const base = offsets[first];
  const block = bytesOf(bytes, base, offsets[last]);
  if (block.length > MAX_BLOCK_BYTES) return oneByOne;
  const text = decodeUtf8(block);
  if (!text.isWellFormed()) return oneByOne;
  if (text.length === block.length) return (i) => text.slice(offsets[i] - base, offsets[i + 1] - base);
  const starts = new Int32Array(last - first + 1);
  for (let i = first, units = 0; i < last; i++) {
    // Two invalid strings side by side can look like a valid one.
    if ((block[offsets[i] - base] & 0xc0) === 0x80) return oneByOne;
    for (let at = offsets[i] - base; at < offsets[i + 1] - base; at++) {
      units += Number((block[at] & 0xc0) !== 0x80) + Number(block[at] >= 0xf0);
    }
    starts[i + 1 - first] = units;
  }
  return (i) => text.slice(starts[i - first], starts[i + 1 - first]);
}
