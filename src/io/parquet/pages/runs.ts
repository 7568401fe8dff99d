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
      const size = Math.ceil((length * width) / 8);
      if (size >= MOST_RUN_BYTES) throw endsTooSoon();
      this.packedAt = cursor.skip(size);
      this.end += length;
    } else {
      this.packedAt = -1;
      this.value = this.view.getInt32(cursor.skip((width + 7) >> 3), true) & maskOf((width + 7) & ~7);
      this.end += Math.min(left, header >> 1);
    }
  }

  /** Writes the values from `start` to `end`, and gives a negative number if any is above `greatest`. */
  read(start: number, end: number, target: Int32Array, at: number, greatest: number): number {
    let excess = 0;
    for (let position = start; position < end; ) {
      while (position >= this.end) this.next();
      const from = at + position - start;
      const count = Math.min(end, this.end) - position;
      if (this.packedAt >= 0)
        excess |= unpack(
          this.view,
          this.packedAt,
          position - this.start,
          this.width,
          target,
          from,
          from + count,
          greatest,
        );
      else {
        const { value } = this;
        if (count > 32) target.fill(value, from, from + count);
        else for (let i = 0; i < count; i++) target[from + i] = value;
        excess |= (greatest - value) | value;
      }
      position += count;
    }
    return excess;
  }

  /** The same for the positions that `target` holds from `start` to `end`, which it replaces. */
  pick(target: Int32Array, start: number, end: number, greatest: number): number {
    const { view, width } = this;
    const mask = maskOf(width);
    let excess = 0;
    for (let i = start; i < end; ) {
      while (target[i] >= this.end) this.next();
      const { start: first, end: last, packedAt, value: repeated } = this;
      for (; i < end && target[i] < last; i++) {
        const bit = Math.imul(target[i] - first, width);
        let value = repeated;
        if (packedAt >= 0)
          value =
            mask &
            (width > IN_ONE_WORD
              ? bitsAt(view, packedAt, bit)
              : view.getInt32(packedAt + (bit >> 3), true) >> (bit & 7));
        target[i] = value;
        excess |= (greatest - value) | value;
      }
    }
    return excess;
  }
}

function unpackEach(
  view: DataView,
  byte: number,
  first: number,
  width: number,
  target: Int32Array,
  start: number,
  end: number,
  greatest: number,
): number {
  const mask = maskOf(width);
  let excess = 0;
  for (let i = start, bit = first * width; i < end; i++, bit += width) {
    const value = bitsAt(view, byte, bit) & mask;
    target[i] = value;
    excess |= (greatest - value) | value;
  }
  return excess;
}

/** Eight values start and end on a byte, so between a head and a tail they go by fours, with as few loads as their width allows. */
function unpack(
  view: DataView,
  byte: number,
  first: number,
  width: number,
  target: Int32Array,
  start: number,
  end: number,
  greatest: number,
): number {
  const head = width > IN_ONE_WORD ? end : Math.min(end, start + (-first & 7));
  let excess = head > start ? unpackEach(view, byte, first, width, target, start, head, greatest) : 0;
  const mask = (1 << width) - 1;
  let i = head;
  let bit = Math.imul(first + head - start, width);
  if (width <= 8) {
    for (; i + 4 <= end; i += 4, bit += 4 * width) {
      const word = view.getInt32(byte + (bit >> 3), true) >> (bit & 7);
      const a = word & mask;
      const b = (word >> width) & mask;
      const c = (word >> (2 * width)) & mask;
      const d = (word >> (3 * width)) & mask;
      target[i] = a;
      target[i + 1] = b;
      target[i + 2] = c;
      target[i + 3] = d;
      excess |= (greatest - a) | (greatest - b) | (greatest - c) | (greatest - d);
    }
  } else {
    const isPaired = width <= 14 || width === 16;
    for (; i + 4 <= end; i += 4, bit += 4 * width) {
      const low = view.getInt32(byte + (bit >> 3), true) >> (bit & 7);
      const high = view.getInt32(byte + ((bit + 2 * width) >> 3), true) >> ((bit + 2 * width) & 7);
      const a = low & mask;
      const c = high & mask;
      const b =
        mask & (isPaired ? low >> width : view.getInt32(byte + ((bit + width) >> 3), true) >> ((bit + width) & 7));
      const d =
        mask &
        (isPaired ? high >> width : view.getInt32(byte + ((bit + 3 * width) >> 3), true) >> ((bit + 3 * width) & 7));
      target[i] = a;
      target[i + 1] = b;
      target[i + 2] = c;
      target[i + 3] = d;
      excess |= (greatest - a) | (greatest - b) | (greatest - c) | (greatest - d);
    }
  }
  return i < end ? excess | unpackEach(view, byte, first + i - start, width, target, i, end, greatest) : excess;
}
