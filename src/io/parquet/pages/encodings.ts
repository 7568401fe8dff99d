// The encodings that spell out their values. Each gives them as if they were plain, without the lengths between them.
import { bytesOf, copyBytes, PADDING, paddedView, viewOf } from '../../../columnar/bytes.ts';
import { Encoding, Physical } from '../format.ts';
import type { Leaf } from '../schema.ts';
import { type ByteCursor, endsTooSoon } from './byte-cursor.ts';
import { deltaPacked } from './delta-packing.ts';
import { copyText, newBytes, newWords } from './values.ts';

export interface Stored {
  readonly count: number;
  /** The bytes of each value, if there are no offsets. A boolean has four. */
  readonly size: number;
  /** With padding. */
  readonly bytes: DataView;
  readonly offsets: Int32Array | undefined;
}

/** Shared prefixes let a small page stand for any number of bytes. */
const MOST_PREFIXED_BYTES = 1 << 29;

export const ofSize = (count: number, size: number, bytes: DataView): Stored => ({
  count,
  size,
  bytes,
  offsets: undefined,
});
export const ofOffsets = (offsets: Int32Array, bytes: DataView): Stored => ({
  count: offsets.length - 1,
  size: 0,
  bytes,
  offsets,
});
const viewOfWords = ({ buffer, byteOffset, byteLength }: Int32Array): DataView =>
  paddedView(new Uint8Array(buffer, byteOffset, byteLength));

export function decodeStored(encoding: number, page: ByteCursor, count: number, { element, size }: Leaf): Stored {
  const { physical } = element;
  const isArray = physical === Physical.BYTE_ARRAY;
  if (encoding === Encoding.PLAIN) {
    if (physical === Physical.BOOLEAN) return booleans(page, count);
    return isArray ? lengthPrefixed(page, count) : ofSize(count, size, page.take(count * size).view);
  }
  if (encoding === Encoding.BYTE_STREAM_SPLIT && size > 0) return joinedStreams(page, count, size);
  if (encoding === Encoding.DELTA_BINARY_PACKED && (physical === Physical.INT32 || physical === Physical.INT64))
    return ofSize(count, size, viewOfWords(deltaPacked(page, count, size >> 2)));
  const hasPrefixes = encoding === Encoding.DELTA_BYTE_ARRAY;
  if (
    (hasPrefixes || encoding === Encoding.DELTA_LENGTH_BYTE_ARRAY) &&
    (isArray || physical === Physical.FIXED_BYTES)
  ) {
    const stored = hasPrefixes ? sharedPrefixes(page, count) : lengthsFirst(page, count);
    if (isArray) return stored;
    if (stored.offsets?.some((offset, i) => offset !== i * size)) throw new Error('a value has the wrong length');
    return ofSize(count, size, stored.bytes);
  }
  throw new Error(`a page has the encoding ${encoding}, which is unknown for its type`);
}

/** One value as statistics have it, or nothing if its length is wrong. */
export function storedAlone(value: Uint8Array, { element, size }: Leaf): Stored | undefined {
  const padded = new Uint8Array(value.length + PADDING);
  padded.set(value);
  if (element.physical === Physical.BYTE_ARRAY) return ofOffsets(Int32Array.of(0, value.length), viewOf(padded));
  return size > 0 && value.length === size ? ofSize(1, size, viewOf(padded)) : undefined;
}

function booleans(page: ByteCursor, count: number): Stored {
  const { view } = page.take(Math.ceil(count / 8));
  const words = newWords(count + PADDING / 4).subarray(0, count);
  for (let i = 0; i < count; i++) words[i] = (view.getUint8(i >> 3) >> (i & 7)) & 1;
  return ofSize(count, 4, viewOfWords(words));
}

function lengthPrefixed(page: ByteCursor, count: number): Stored {
  const { view, end } = page.take(page.end - page.at);
  const room = end - 4 * count;
  if (room < 0) throw endsTooSoon();
  const offsets = newWords(count + 1);
  const bytes = newBytes(room);
  offsets[0] = 0;
  for (let i = 0, at = 0; i < count; i++) {
    const start = at + 4 * i + 4;
    const length = view.getInt32(start - 4, true);
    if (length < 0 || length > room - at) throw endsTooSoon();
    at = copyText(view, start, start + length, bytes, at);
    offsets[i + 1] = at;
  }
  return ofOffsets(offsets, bytes);
}

/** Where each of those texts starts, and where one more would. It leaves the cursor as it is. */
export function startsOfPrefixed({ view, at, end }: ByteCursor, count: number): Int32Array {
  if (end - at < 4 * count) throw endsTooSoon();
  const starts = newWords(count + 1);
  starts[0] = at + 4;
  for (let i = 0, start = at + 4; i < count; i++) {
    const length = view.getInt32(start - 4, true);
    if (length < 0 || length > end - start) throw endsTooSoon();
    start += length + 4;
    starts[i + 1] = start;
  }
  return starts;
}

function joinedStreams(page: ByteCursor, count: number, size: number): Stored {
  const source = bytesOf(page.take(count * size).view, 0, count * size);
  const joined = newBytes(count * size);
  const target = bytesOf(joined, 0, count * size);
  for (let stream = 0; stream < size; stream++)
    for (let i = 0, from = stream * count; i < count; i++) target[i * size + stream] = source[from + i];
  return ofSize(count, size, joined);
}

function lengthsFirst(page: ByteCursor, count: number): Stored {
  const lengths = deltaPacked(page, count, 1);
  const room = page.end - page.at;
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    if (lengths[i] < 0 || lengths[i] > room - offsets[i]) throw endsTooSoon();
    offsets[i + 1] = offsets[i] + lengths[i];
  }
  return ofOffsets(offsets, page.take(offsets[count]).view);
}

function sharedPrefixes(page: ByteCursor, count: number): Stored {
  const prefixes = deltaPacked(page, count, 1);
  const suffixes = lengthsFirst(page, count);
  const ends = suffixes.offsets as Int32Array;
  const offsets = new Int32Array(count + 1);
  for (let i = 0, lastLength = 0; i < count; i++) {
    if (prefixes[i] < 0 || prefixes[i] > lastLength) throw new Error('a value shares more than the last one had');
    lastLength = prefixes[i] + ends[i + 1] - ends[i];
    if (offsets[i] + lastLength > MOST_PREFIXED_BYTES + ends[count]) throw new Error('a page holds over 512 MB');
    offsets[i + 1] = offsets[i] + lastLength;
  }
  const bytes = newBytes(offsets[count]);
  for (let i = 0, last = 0; i < count; last = offsets[i++]) {
    const at = copyBytes(bytes, last, last + prefixes[i], bytes, offsets[i]);
    copyBytes(suffixes.bytes, ends[i], ends[i + 1], bytes, at);
  }
  return ofOffsets(offsets, bytes);
}
