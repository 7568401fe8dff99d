// The two generators behind Spark's random functions. From a seed they give Spark's sequence for its first partition.
import { murmurLong } from '../hash/murmur3.ts';

/** Marsaglia's 64-bit xorshift with the shifts 21, 35 and 4, for rand, randn, uniform and randstr. */
export class XorShiftRandom {
  /** The low and high words. In a typed array they are never boxed. */
  readonly #state = new Int32Array(2);
  #spareGaussian: number | undefined;

  constructor(seed: bigint) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, seed);
    const words = Int32Array.of(bytes.getInt32(0, true), bytes.getInt32(4, true));
    this.#state[0] = murmurLong(0x3c074a61, words);
    this.#state[1] = murmurLong(this.#state[0], words);
  }

  /** Any 32-bit integer. */
  nextInt(): number {
    const state = this.#state;
    const high = state[1] ^ ((state[1] << 21) | (state[0] >>> 11));
    const low = state[0] ^ (state[0] << 21) ^ (high >>> 3);
    state[1] = high ^ ((high << 4) | (low >>> 28));
    state[0] = low ^ (low << 4);
    return state[0];
  }

  /** From 0 up to, but not including, 1. */
  nextDouble(): number {
    return ((this.nextInt() & 0x3ffffff) * 2 ** 27 + (this.nextInt() & 0x7ffffff)) / 2 ** 53;
  }

  /** The polar method, which makes two values at a time. */
  nextGaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareGaussian = y * factor;
      return x * factor;
    }
  }
}

const WORDS = 624;

/** MT19937, keyed with the seed's high and low words, for uuid and shuffle. */
export class MersenneTwister {
  readonly #state = new Int32Array(WORDS);
  #position = 0;

  constructor(seed: bigint) {
    const state = this.#state;
    const key = [Number(BigInt.asIntN(32, seed >> 32n)), Number(BigInt.asIntN(32, seed))];
    const spread = (at: number, factor: number): number => Math.imul(state[at] ^ (state[at] >>> 30), factor);
    state[0] = 19650218;
    for (let i = 1; i < WORDS; i++) state[i] = spread(i - 1, 1812433253) + i;
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      const i = 1 + (step % (WORDS - 1));
      if (step < WORDS) state[i] = (state[i] ^ spread(i - 1, 1664525)) + key[step % 2] + (step % 2);
      else state[i] = (state[i] ^ spread(i - 1, 1566083941)) - i;
      if (i === WORDS - 1) state[0] = state[i];
    }
    state[0] = 1 << 31;
  }

  /** Any 32-bit integer. */
  nextInt(): number {
    const state = this.#state;
    const at = this.#position;
    this.#position = (at + 1) % WORDS;
    const joined = (state[at] & (1 << 31)) | (state[this.#position] & 0x7fffffff);
    state[at] = state[(at + 397) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = state[at] ^ (state[at] >>> 11);
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }

  /** From 0 up to, but not including, a positive bound. */
  nextBelow(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor(((this.nextInt() >>> 1) * bound) / 2 ** 31);
    for (;;) {
      const bits = this.nextInt() >>> 1;
      // The last, incomplete run of remainders would favour the small ones.
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }
}
