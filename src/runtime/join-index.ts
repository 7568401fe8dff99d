// The rows of a join's build side by key. Rows with one key form a chain, from the last to the first, which is the order of Spark's matches.
import { bitAt } from '../columnar/bitmap.ts';
import { FIXED_WIDTH, storageOf } from '../columnar/storage.ts';
import { isNarrow, type Vector } from '../columnar/vector.ts';

/** Keys that span no more than this, or so many times their number, each get a place of their own. */
const ALWAYS_DIRECT = 1 << 18;
const SPARSEST_DIRECT = 6;
/** Beyond that and up to these, they get a bit each. */
const ALWAYS_RANKED = 1 << 23;
const SPARSEST_RANKED = 256;
const WIDEST = 1 << 29;

export const isIntegerStorage = ({ type }: Pick<Vector, 'type'>): boolean => /^int/.test(storageOf(type));

/** A column of integers by their low words. */
export interface IntegerKeys {
  /** Rubbish where `validity` has a null. */
  readonly words: Int32Array;
  readonly validity: Uint8Array | null;
  readonly least: number;
  readonly greatest: number;
  /** Whether the low words are the whole values. */
  readonly areWhole: boolean;
}

/** The vector has no dictionary. */
export function integerKeysOf(vector: Vector): IntegerKeys {
  const { type, values, validity, length } = vector;
  const width = isNarrow(vector) ? 1 : (FIXED_WIDTH[storageOf(type)]?.width ?? 1);
  const source = values instanceof Int32Array ? values : Int32Array.from(values);
  const words = width === 1 ? source : new Int32Array(length);
  let least = 0x7fffffff;
  let greatest = ~least;
  let excess = 0;
  for (let row = 0; row < length; row++) {
    if (validity !== null && bitAt(validity, row) === 0) continue;
    const low = source[width * row];
    if (width > 1) words[row] = low;
    if (low < least) least = low;
    if (low > greatest) greatest = low;
    for (let word = 1; word < width; word++) excess |= source[width * row + word] ^ (low >> 31);
  }
  return { words, validity, least: Math.min(least, greatest), greatest, areWhole: excess === 0 };
}

export function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class JoinIndex {
  /** How a key gives its place in `heads`: by its distance from `least`, by its rank among the keys, or as a group's number plus one. */
  readonly kind: 'direct' | 'ranked' | 'grouped';
  /** The first row of each place plus one, or 0. */
  readonly heads: Int32Array;
  /** The next row with the same key, or -1. */
  readonly next: Int32Array;
  readonly isUnique: boolean;
  least = 0;
  /** The greatest key's distance from `least`. */
  span = 0;
  /** For each 32 distances: a bit for each that is a key, and the number of keys before them. */
  ranks = new Int32Array(0);

  /** `places` has that of each row, or -1 for one that matches nothing. It is overwritten. */
  constructor(kind: JoinIndex['kind'], places: Int32Array, placeCount: number) {
    const heads = new Int32Array(placeCount);
    let repeats = 0;
    for (let row = 0; row < places.length; row++) {
      const place = places[row];
      if (place < 0) continue;
      repeats |= heads[place];
      places[row] = heads[place] - 1;
      heads[place] = row + 1;
    }
    [this.kind, this.heads, this.next, this.isUnique] = [kind, heads, places, repeats === 0];
  }

  /** Without keys, all rows are one chain, from the first to the last. */
  static ofAll(length: number): JoinIndex {
    const index = new JoinIndex('direct', new Int32Array(length), 1);
    for (let row = 0; row < length; row++) index.next[row] = row + 1 < length ? row + 1 : -1;
    return index;
  }

  /** An index that needs no hashing, if the keys are close enough for one. */
  static dense({ words, validity, least, greatest, areWhole }: IntegerKeys, length: number): JoinIndex | undefined {
    const span = greatest - least;
    if (!areWhole || span >= Math.min(WIDEST, Math.max(ALWAYS_RANKED, SPARSEST_RANKED * length))) return undefined;
    const places = new Int32Array(length);
    for (let row = 0; row < length; row++)
      places[row] = validity !== null && bitAt(validity, row) === 0 ? -1 : words[row] - least;
    const ranks = span < Math.max(ALWAYS_DIRECT, SPARSEST_DIRECT * length) ? undefined : toRanks(places, span);
    const index = ranks ? new JoinIndex('ranked', places, length + 1) : new JoinIndex('direct', places, span + 1);
    return Object.assign(index, { least, span, ranks: ranks ?? index.ranks });
  }
}

/** Turns each distance into its rank. */
function toRanks(places: Int32Array, span: number): Int32Array<ArrayBuffer> {
  const ranks = new Int32Array(2 * ((span >> 5) + 1));
  for (let row = 0; row < places.length; row++)
    if (places[row] >= 0) ranks[(places[row] >> 5) << 1] |= 1 << places[row];
  for (let at = 0, before = 0; at < ranks.length; at += 2) {
    ranks[at + 1] = before;
    before += bitCount(ranks[at]);
  }
  for (let row = 0; row < places.length; row++) {
    const distance = places[row];
    const at = (distance >> 5) << 1;
    if (distance >= 0) places[row] = ranks[at + 1] + bitCount(ranks[at] & ~(-1 << distance));
  }
  return ranks;
}
