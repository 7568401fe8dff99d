// Strings that repeat, as map keys do, are compared by number rather than by their bytes.
import { paddedView, viewOf } from '../columnar/bytes.ts';
import { storageOf } from '../columnar/storage.ts';
import type { Vector } from '../columnar/vector.ts';
import { EACH_BYTE, equalBytes, zeroBytes } from '../text/byte-search.ts';
import { hashBytes, SPREAD } from './hashing.ts';

const SLOT_BITS = 13;
const MOST_ENTRIES = 1 << (SLOT_BITS - 1);
/** Past this many entries, each must occur `FEWEST_REPEATS` times on average. */
const ALWAYS_NUMBERED = 64;
const FEWEST_REPEATS = 8;
const STRETCH = 16;

/** A number for each string of a vector, which is the same just for equal strings. */
export interface Numbering {
  readonly numbers: Uint16Array;
  /** The low byte of each number, and `STRETCH` bytes of padding. */
  readonly lowBytes: DataView;
  /** For each number, the first slot that has it, in the dictionary if there is one. */
  readonly firstSlots: readonly number[];
}

const known = new WeakMap<Vector, Numbering | undefined>();

/** Made once for a vector. There is none if too few of its strings repeat. */
export function numberingOf(vector: Vector): Numbering | undefined {
  if (!known.has(vector)) known.set(vector, vector.dictionary ? byIndex(vector, vector.dictionary) : numbered(vector));
  return known.get(vector);
}

const dictionaries = new WeakMap<Vector, Numbering | undefined>();

/** Whether its entries are few strings, all different and none null, so that indices into it can serve as numbers. */
export function isNumberedDictionary(dictionary: Vector): boolean {
  const { type, length, validity } = dictionary;
  if (storageOf(type) !== 'bytes' || length > MOST_ENTRIES || validity || dictionary.dictionary) return false;
  if (!dictionaries.has(dictionary)) dictionaries.set(dictionary, numbered(dictionary, length));
  return dictionaries.get(dictionary)?.firstSlots.length === length;
}

function byIndex({ values, length }: Vector, dictionary: Vector): Numbering {
  const numbers = new Uint16Array(length);
  numbers.set(values.subarray(0, length));
  return withLowBytes(numbers, (dictionaries.get(dictionary) as Numbering).firstSlots);
}

function withLowBytes(numbers: Uint16Array, firstSlots: readonly number[]): Numbering {
  const lowBytes = new Uint8Array(numbers.length + STRETCH);
  lowBytes.set(numbers);
  return { numbers, lowBytes: viewOf(lowBytes), firstSlots };
}

function numbered(
  { bytes, offsets, length }: Vector,
  most = Math.min(MOST_ENTRIES, Math.max(ALWAYS_NUMBERED, length / FEWEST_REPEATS)),
): Numbering | undefined {
  const table = new Int16Array(1 << SLOT_BITS).fill(-1);
  const numbers = new Uint16Array(length);
  const firstSlots: number[] = [];
  for (let slot = 0; slot < length; slot++) {
    const start = offsets[slot];
    const end = offsets[slot + 1];
    let at = Math.imul(hashBytes(bytes, start, end), SPREAD) >>> (32 - SLOT_BITS);
    for (; table[at] >= 0; at = (at + 1) & (table.length - 1)) {
      const first = firstSlots[table[at]];
      if (equalBytes(bytes, start, end, bytes, offsets[first], offsets[first + 1])) break;
    }
    if (table[at] < 0) table[at] = firstSlots.push(slot) - 1;
    if (firstSlots.length > most) return undefined;
    numbers[slot] = table[at];
  }
  return withLowBytes(numbers, firstSlots);
}

/** The number of this text in a vector that has a numbering, or -1. */
export function numberOfText(vector: Vector, text: Uint8Array): number {
  const { bytes, offsets } = vector.dictionary ?? vector;
  const sought = paddedView(text);
  const isAt = (slot: number): boolean => equalBytes(bytes, offsets[slot], offsets[slot + 1], sought, 0, text.length);
  const numbering = vector.dictionary ? dictionaries.get(vector.dictionary) : numberingOf(vector);
  return (numbering as Numbering).firstSlots.findIndex(isAt);
}

/** A bit for each byte of the word that is zero. */
const zerosIn = (word: number): number => Math.imul(zeroBytes(word) >>> 7, 0x10204080) >>> 28;

/** Where the number first stands among `length` slots from `start`, or -1. Most maps are one stretch, and take no jump to search. */
export function indexOfNumber({ numbers, lowBytes }: Numbering, start: number, length: number, sought: number): number {
  const pattern = Math.imul(sought & 0xff, EACH_BYTE);
  for (let first = 0; first < length; first += STRETCH) {
    const at = start + first;
    let hits =
      zerosIn(lowBytes.getInt32(at, true) ^ pattern) |
      (zerosIn(lowBytes.getInt32(at + 4, true) ^ pattern) << 4) |
      (zerosIn(lowBytes.getInt32(at + 8, true) ^ pattern) << 8) |
      (zerosIn(lowBytes.getInt32(at + 12, true) ^ pattern) << 12);
    const left = length - first;
    hits &= ~(-1 << left) | ((STRETCH - left) >> 31);
    for (; hits !== 0; hits &= hits - 1) {
      const offset = 31 - Math.clz32(hits & -hits);
      if (numbers[at + offset] === sought) return first + offset;
    }
  }
  return -1;
}
