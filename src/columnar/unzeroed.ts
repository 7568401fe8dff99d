// Node.js can allocate without zeroing, which halves the cost of a short loop.
import type { Numbers, NumbersConstructor } from './storage.ts';

const FEWEST_NUMBERS = 257;
/** Making a buffer takes microseconds, so smaller arrays are cut from a slab. Any one of them keeps its slab alive. */
const LARGEST_CUT = 32_768;
const SLAB_SIZE = 8 * LARGEST_CUT;

let slab: ArrayBuffer | undefined;
let used = 0;

/** An array that may hold rubbish, for a caller that writes all of it. */
export function unzeroed(array: NumbersConstructor, length: number): Numbers {
  if (length < FEWEST_NUMBERS || !globalThis.Buffer?.allocUnsafeSlow) return new array(length);
  const size = 8 * Math.ceil((length * array.BYTES_PER_ELEMENT) / 8);
  if (size > LARGEST_CUT) return new array(allocated(size), 0, length);
  if (!slab || used + size > SLAB_SIZE) [slab, used] = [allocated(SLAB_SIZE), 0];
  used += size;
  return new array(slab, used - size, length);
}

const allocated = (size: number): ArrayBuffer => Buffer.allocUnsafeSlow(size).buffer;
