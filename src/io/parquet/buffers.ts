import { unzeroed } from '../../columnar/unzeroed.ts';

/** Gives an array of at least this size, which may hold rubbish. */
export type Allocate = (size: number) => Uint8Array;

const MOST_FREE = 64;

export const newBuffer: Allocate = (size) => unzeroed(Uint8Array, size) as Uint8Array;

/**
 * The buffers of a scan's compressed and decompressed pages, which no vector shares. They go round, since new ones cost
 * page faults, and their sum sets off full garbage collections.
 */
export class Buffers {
  #free: Uint8Array[] = [];

  /** What it gives is also added to `taken`. */
  allocator(taken: Uint8Array[]): Allocate {
    return (size) => {
      const at = this.#free.findLastIndex(({ length }) => length >= size && length <= 2 * size);
      const buffer = at < 0 ? newBuffer(Math.ceil(1.05 * size)) : this.#free.splice(at, 1)[0];
      taken.push(buffer);
      return buffer;
    };
  }

  /** It empties the list. */
  giveBack(taken: Uint8Array[]): void {
    if (taken.length > 0) this.#free = this.#free.concat(taken.splice(0)).slice(-MOST_FREE);
  }
}
