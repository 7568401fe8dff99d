// Searches that take four bytes a step. The text has to end in a line feed, with padding after it.

const EACH_BYTE = 0x01010101;
const HIGH_BITS = -0x7f7f7f80;
/** In each byte, the first value past the tab and the line ends. */
const PAST_CONTROLS = 0x0e0e0e0e;

/** Sets the high bit of the first byte that is below the limit's. Later bytes may be set wrongly. */
const below = (word: number, limit: number): number => (word - limit) & ~word & HIGH_BITS;
const firstByteOf = (flags: number): number => (31 - Math.clz32(flags & -flags)) >> 3;

export function findByteOrControl(view: DataView, start: number, byte: number): number {
  const wanted = Math.imul(byte, EACH_BYTE);
  for (let at = start; ; at += 4) {
    const word = view.getInt32(at, true);
    const flags = below(word ^ wanted, EACH_BYTE) | below(word, PAST_CONTROLS);
    if (flags !== 0) return at + firstByteOf(flags);
  }
}

export function findEitherOrControl(view: DataView, start: number, one: number, other: number): number {
  const first = Math.imul(one, EACH_BYTE);
  const second = Math.imul(other, EACH_BYTE);
  for (let at = start; ; at += 4) {
    const word = view.getInt32(at, true);
    const flags = below(word ^ first, EACH_BYTE) | below(word ^ second, EACH_BYTE) | below(word, PAST_CONTROLS);
    if (flags !== 0) return at + firstByteOf(flags);
  }
}
