import { ScheeliteError } from '../../catalyst/errors.ts';
import { bytesOf, NO_BYTES, PADDING } from '../../columnar/bytes.ts';

const MAX_BYTES = 2 ** 31 - 1 - PADDING;

/** One buffer for the strings that all groups keep. A group writes over its own room until it needs a larger one. */
export class TextShelf {
  bytes: DataView = NO_BYTES;
  #used = 0;

  clear(): void {
    this.#used = 0;
  }

  /** Where a new room of this size starts. `bytes` may be a new view afterwards. */
  allocate(size: number): number {
    const start = this.#used;
    this.#used += size;
    if (this.#used > MAX_BYTES)
      throw new ScheeliteError('VALUE_TOO_LARGE', 'An aggregate keeps over 2 GB of strings. Use fewer groups.');
    if (this.#used + PADDING > this.bytes.byteLength) {
      const larger = new Uint8Array(Math.min(2 * this.#used, MAX_BYTES) + PADDING);
      larger.set(bytesOf(this.bytes, 0, start));
      this.bytes = new DataView(larger.buffer);
    }
    return start;
  }
}
