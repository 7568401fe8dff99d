// Searching and comparing bytes four at a step. These may read a word past the end: see columnar/bytes.ts.

/** Selects the first `count` bytes of a little-endian word: all of them from 4 up, none from 0 down. */
export function firstBytes(count: number): number {
  const kept = count & ~(count >> 31);
  return ((3 - kept) >> 31) | ~(-1 << (kept << 3));
}

/** Multiplying a byte by this fills a word with it. */
export const EACH_BYTE = 0x01010101;

export const TOP_BITS = -0x7f7f7f80;

/** Sets the top bit of each byte that is zero, and no other bit. */
export function zeroBytes(word: number): number {
  return ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
}

export function firstMarkedByte(marks: number): number {
  return 3 - (Math.clz32(marks & ~((marks - 1) | 0)) >> 3);
}

export function equalBytes(
  a: DataView,
  aStart: number,
  aEnd: number,
  b: DataView,
  bStart: number,
  bEnd: number,
): boolean {
  const length = aEnd - aStart;
  if (length !== bEnd - bStart) return false;
  let i = 0;
  for (; i + 8 < length; i += 4) if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  const first = (a.getInt32(aStart + i, true) ^ b.getInt32(bStart + i, true)) & firstBytes(length - i);
  const second = (a.getInt32(aStart + i + 4, true) ^ b.getInt32(bStart + i + 4, true)) & firstBytes(length - i - 4);
  return (first | second) === 0;
}

/** Sets the top bit of the first byte that is below the limit's. Later bytes may be set wrongly. */
const below = (word: number, limit: number): number => (word - limit) & ~word & TOP_BITS;

export const controlBytes = (word: number): number => below(word, 0x20202020);

/** Marks the first of either byte or of a control character. `first` and `second` each fill a word with their byte. */
export const eitherOrControl = (word: number, first: number, second: number): number =>
  below(word ^ first, EACH_BYTE) | below(word ^ second, EACH_BYTE) | controlBytes(word);

/** The first place of either byte or of a control character, or else one from `end` on. */
export function findEitherOrControl(view: DataView, start: number, end: number, one: number, other: number): number {
  const first = Math.imul(one, EACH_BYTE);
  const second = Math.imul(other, EACH_BYTE);
  for (let at = start; at < end; at += 4) {
    const marks = eitherOrControl(view.getInt32(at, true), first, second);
    if (marks !== 0) return at + firstMarkedByte(marks);
  }
  return end;
}

/** For a text that ends in a line feed. */
export function findByteOrControl(view: DataView, start: number, byte: number): number {
  const wanted = Math.imul(byte, EACH_BYTE);
  for (let at = start; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = below(word ^ wanted, EACH_BYTE) | controlBytes(word);
    if (marks !== 0) return at + firstMarkedByte(marks);
  }
}

/** Whether the bytes are valid UTF-8. */
export function isWellFormed(bytes: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; ) {
    const word = bytes.getInt32(at);
    const length = Math.clz32(~word);
    if (length === 0) at += (word & 0x80808080) === 0 ? 4 : 1;
    else {
      const unused = 32 - 8 * length;
      // The first two bytes rule out overlong forms, surrogates and code points past U+10FFFF.
      const head = word >>> 16;
      const isInRange = head >= 0xc280 && head <= 0xf48f && head >> 5 !== 0xe080 >> 5 && head >> 5 !== 0xeda0 >> 5;
      if (!isInRange || head >> 4 === 0xf08 || ((word & 0xc0c0c0) ^ 0x808080) >>> unused !== 0) return false;
      at += length;
      if (at > end) return false;
    }
  }
  return true;
}
