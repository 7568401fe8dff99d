const SMALLEST_BITS = 9;

/**
 * The positions of the values seen so far in one array or map, by hash. Generated code does the probing.
 * A slot holds `base` plus a position, so raising `base` empties the set without touching it.
 */
export class KeySet {
  slots = new Int32Array(1 << SMALLEST_BITS);
  /** A hash, multiplied and shifted right by this much, is a slot. */
  shift = 32 - SMALLEST_BITS;
  base = 1;
  #size = 0;
  /** For LAST_WIN: the positions of the keys that are kept, and of their last values. */
  keyPositions = new Int32Array(0);
  valuePositions = new Int32Array(0);

  /** Empties the set, and makes room for this many values. */
  reset(size: number): void {
    this.base += this.#size;
    this.#size = size;
    if (4 * size > this.slots.length || this.base + size >= 2 ** 30) this.#renew(size);
  }

  reservePositions(size: number): void {
    if (size <= this.keyPositions.length) return;
    this.keyPositions = new Int32Array(2 * size);
    this.valuePositions = new Int32Array(2 * size);
  }

  #renew(size: number): void {
    const bits = Math.max(SMALLEST_BITS, 34 - Math.clz32(size));
    this.slots = new Int32Array(2 ** bits);
    this.shift = 32 - bits;
    this.base = 1;
  }
}
