import { markBytes } from './text.ts';

/** Finds the keys and values in texts such as `a:1,b:2`, for delimiters that are plain bytes. */
export class PairSplitter {
  /** Four numbers a pair: where its key starts and ends, and where its value starts (-1 for none) and ends. */
  bounds = new Int32Array(0);
  #marks = new Int32Array(0);
  readonly #betweenPairs: Uint8Array;
  readonly #withinPair: Uint8Array;
  readonly #areTwoBytes: boolean;

  constructor(betweenPairs: Uint8Array, withinPair: Uint8Array) {
    this.#betweenPairs = betweenPairs;
    this.#withinPair = withinPair;
    this.#areTwoBytes = betweenPairs.length === 1 && withinPair.length === 1 && betweenPairs[0] !== withinPair[0];
  }

  /** Returns the number of pairs. */
  split(bytes: DataView, start: number, end: number): number {
    const count = this.#mark(bytes, start, end);
    if (4 * count + 4 > this.bounds.length) this.bounds = new Int32Array(8 * count + 8);
    if (this.#areTwoBytes && this.#splitRegular(bytes, start, end, count)) return (count + 1) >> 1;
    const { bounds } = this;
    const marks = this.#marks;
    const between = this.#betweenPairs;
    const within = this.#withinPair;
    let at = 0;
    let pairStart = start;
    let separator = -1;
    for (let i = 0; i <= count; i++) {
      const mark = i < count ? marks[i] : end;
      if (mark < pairStart) continue;
      if (i < count && !standsAt(between, bytes, mark, end)) {
        if (separator < 0 && standsAt(within, bytes, mark, end)) separator = mark;
        continue;
      }
      const hasValue = separator >= 0 && separator + within.length <= mark;
      bounds[at] = pairStart;
      bounds[at + 1] = hasValue ? separator : mark;
      bounds[at + 2] = hasValue ? separator + within.length : -1;
      bounds[at + 3] = mark;
      at += 4;
      pairStart = mark + between.length;
      separator = -1;
    }
    return at >> 2;
  }

  /** Splits as if the two bytes took turns, as they do where each pair has one value, and says whether they did. */
  #splitRegular(bytes: DataView, start: number, end: number, count: number): boolean {
    const { bounds } = this;
    const marks = this.#marks;
    const between = this.#betweenPairs[0];
    const within = this.#withinPair[0];
    if ((count & 1) === 0) return false;
    let from = start;
    for (let i = 0; ; i += 2) {
      const separator = marks[i];
      const isLast = i + 1 === count;
      const to = isLast ? end : marks[i + 1];
      if (bytes.getUint8(separator) !== within) return false;
      bounds[i << 1] = from;
      bounds[(i << 1) | 1] = separator;
      bounds[(i << 1) | 2] = separator + 1;
      bounds[(i << 1) | 3] = to;
      if (isLast) return true;
      if (bytes.getUint8(to) !== between) return false;
      from = to + 1;
    }
  }

  /** Lists the places where either delimiter could start. */
  #mark(bytes: DataView, start: number, end: number): number {
    if (end - start + 4 > this.#marks.length) this.#marks = new Int32Array(2 * (end - start + 4));
    return markBytes(bytes, start, end, this.#betweenPairs[0], this.#withinPair[0], this.#marks, 0);
  }
}

function standsAt(delimiter: Uint8Array, bytes: DataView, at: number, end: number): boolean {
  if (bytes.getUint8(at) !== delimiter[0] || at + delimiter.length > end) return false;
  for (let i = 1; i < delimiter.length; i++) if (bytes.getUint8(at + i) !== delimiter[i]) return false;
  return true;
}
