import { paddedView } from '../../columnar/bytes.ts';
import { markBytes } from '../../runtime/text.ts';
import { indexOfBytes } from '../string/search.ts';

/** Finds the parts of texts between the places of a delimiter that is plain bytes. */
export class TextCutter {
  /** Part `i` runs from one delimiter's length after `cuts[i]` up to `cuts[i + 1]`. */
  cuts = new Int32Array(0);
  readonly #delimiter: DataView;
  readonly #length: number;

  constructor(delimiter: Uint8Array) {
    this.#delimiter = paddedView(delimiter);
    this.#length = delimiter.length;
  }

  /** Returns the number of parts, which is at most `limit` if that is positive. */
  cut(bytes: DataView, start: number, end: number, limit: number): number {
    if (end - start + 6 > this.cuts.length) this.cuts = new Int32Array(2 * (end - start + 6));
    const found = this.#length === 1 ? this.#markByte(bytes, start, end) : this.#markLonger(bytes, start, end);
    const count = limit > 0 ? Math.min(found, limit) : found;
    this.cuts[0] = start - this.#length;
    this.cuts[count] = end;
    return count;
  }

  #markByte(bytes: DataView, start: number, end: number): number {
    const byte = this.#delimiter.getUint8(0);
    return markBytes(bytes, start, end, byte, byte, this.cuts, 1);
  }

  #markLonger(bytes: DataView, start: number, end: number): number {
    let count = 1;
    for (let from = start; ; count++) {
      const at = indexOfBytes(bytes, from, end, this.#delimiter, 0, this.#length);
      if (at < 0) return count;
      this.cuts[count] = at;
      from = at + this.#length;
    }
  }
}
