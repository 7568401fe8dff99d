// Small integers in runs, each either one value repeated or values packed in a few bits. Levels and indices lie so.
import { type ByteCursor, bitsAt, endsTooSoon, maskOf } from './byte-cursor.ts';

/** Keeps the position of a bit within 31 bits. */
const MOST_RUN_BYTES = 1 << 28;
/** Up to this width, a value lies within the word at its first byte. */
const IN_ONE_WORD = 25;

/** Reads forward only. */
export class Runs {
  readonly view: DataView;
  readonly width: number;
  /** The positions of the present run. */
  start = 0;
  end = 0;
  /** The byte at which its bits start, or -1 if it repeats `value`. */
  packedAt = -1;
  value = 0;
  readonly #cursor: ByteCursor;
  readonly #count: number;

  constructor(cursor: ByteCursor, width: number, count: number) {
    if (width > 32) throw new Error('a page has indices of over 32 bits');
    this.#cursor = cursor;
    this.#count = count;
    this.view = cursor.view;
    this.width = width;
  }

  next(): void {
    const cursor = this.#cursor;
    const { width } = this;
    const header = cursor.varint();
    const left = this.#count - this.end;
    this.start = this.end;
    if (header & 1) {
      const length = header >> 1 <= left >> 3 ? (header >> 1) << 3 : left;
      const size = (length >> 3) * width + (((length & 7) * width + 7) >> 3);
      if (size >= MOST_RUN_BYTES) throw endsTooSoon();
      this.packedAt = cursor.skip(size);
      this.end += length;
    } else {
      this.packedAt = -1;
      this.value = this.view.getInt32(cursor.skip((width + 7) >> 3), true) & maskOf((width + 7) & ~7);
      this.end += Math.min(left, header >> 1);
    }
  }

  /** Looks up the values from `start` to `end` in the table, and writes what it has for them from `at` on, and perhaps more. */
  read(start: number, end: number, table: Int32Array, target: Int32Array, at: number): void {
    const { view, width } = this;
    const shift = at - start;
    for (let position = start; position < end; ) {
      while (position >= this.end) this.next();
      const last = Math.min(end, this.end);
      if (this.packedAt < 0) {
        const entry = entryOf(table, this.value);
        fill(target, entry, position + shift, last + shift);
      } else {
        // Eight values start and end on a byte.
        const head = width > IN_ONE_WORD ? last : Math.min(last, position + ((this.start - position) & 7));
        const tail = head + ((last - head) & ~7);
        const byte = this.packedAt + ((head - this.start) >> 3) * width;
        const unpack = width <= 14 || width === 16 ? unpackPairs : unpackSingles;
        for (let i = position; i < head; i++) target[i + shift] = entryOf(table, this.#packed(i));
        unpack(view, byte, width, table, target, head + shift, tail + shift);
        for (let i = tail; i < last; i++) target[i + shift] = entryOf(table, this.#packed(i));
      }
      position = last;
    }
  }

  /** The same for the values at the positions that `target` holds from `start` to `end`, which it replaces. */
  pick(table: Int32Array, target: Int32Array, start: number, end: number): void {
    const { view, width } = this;
    const mask = maskOf(width);
    for (let i = start; i < end; ) {
      while (target[i] >= this.end) this.next();
      const { start: first, end: last, packedAt } = this;
      if (packedAt < 0 || width > IN_ONE_WORD) {
        for (; i < end && target[i] < last; i++)
          target[i] = entryOf(table, packedAt < 0 ? this.value : this.#packed(target[i]));
        continue;
      }
      for (; i < end; i++) {
        const position = target[i];
        if (position >= last) break;
        const bit = Math.imul(position - first, width);
        target[i] = entryOf(table, (view.getInt32(packedAt + (bit >> 3), true) >> (bit & 7)) & mask);
      }
    }
  }

  #packed(position: number): number {
    return bitsAt(this.view, this.packedAt, Math.imul(position - this.start, this.width)) & maskOf(this.width);
  }
}

function entryOf(table: Int32Array, index: number): number {
  const entry = table[index];
  if (entry === undefined) throw new Error('a page has an index beyond its dictionary');
  return entry;
}

/** Most runs are short. Writing too many, which the next run replaces, spares a jump that cannot be predicted. */
function fill(target: Int32Array, value: number, start: number, end: number): void {
  if (end - start > 64 || end + 16 > target.length) target.fill(value, start, end);
  else {
    for (let i = start; i < end; i += 16) {
      target[i] = target[i + 1] = target[i + 2] = target[i + 3] = value;
      target[i + 4] = target[i + 5] = target[i + 6] = target[i + 7] = value;
      target[i + 8] = target[i + 9] = target[i + 10] = target[i + 11] = value;
      target[i + 12] = target[i + 13] = target[i + 14] = target[i + 15] = value;
    }
  }
}

// These two loops are most of a scan. V8 checks its arrays again on each turn, so a turn does several values.

/** For widths at which two values lie within the word at their first byte. */
function unpackPairs(
  view: DataView,
  first: number,
  width: number,
  table: Int32Array,
  target: Int32Array,
  start: number,
  end: number,
): void {
  const mask = (1 << width) - 1;
  for (let i = start, byte = first; i < end; i += 8, byte += width) {
    const a = view.getInt32(byte, true);
    const b = view.getInt32(byte + (width >> 2), true) >> ((width << 1) & 7);
    const c = view.getInt32(byte + (width >> 1), true) >> ((width << 2) & 7);
    const d = view.getInt32(byte + ((3 * width) >> 2), true) >> ((6 * width) & 7);
    target[i] = entryOf(table, a & mask);
    target[i + 1] = entryOf(table, (a >> width) & mask);
    target[i + 2] = entryOf(table, b & mask);
    target[i + 3] = entryOf(table, (b >> width) & mask);
    target[i + 4] = entryOf(table, c & mask);
    target[i + 5] = entryOf(table, (c >> width) & mask);
    target[i + 6] = entryOf(table, d & mask);
    target[i + 7] = entryOf(table, (d >> width) & mask);
  }
}

function unpackSingles(
  view: DataView,
  first: number,
  width: number,
  table: Int32Array,
  target: Int32Array,
  start: number,
  end: number,
): void {
  const mask = (1 << width) - 1;
  for (let i = start, bit = 0; i < end; i += 4, bit += 4 * width) {
    const b = bit + width;
    const c = b + width;
    const d = c + width;
    target[i] = entryOf(table, (view.getInt32(first + (bit >> 3), true) >> (bit & 7)) & mask);
    target[i + 1] = entryOf(table, (view.getInt32(first + (b >> 3), true) >> (b & 7)) & mask);
    target[i + 2] = entryOf(table, (view.getInt32(first + (c >> 3), true) >> (c & 7)) & mask);
    target[i + 3] = entryOf(table, (view.getInt32(first + (d >> 3), true) >> (d & 7)) & mask);
  }
}
