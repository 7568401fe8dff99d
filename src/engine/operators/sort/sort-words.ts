// Sort keys as series of 32-bit words, such that the unsigned order of the words is the order of the values.
import type { SortOrder } from '../../../catalyst/syntax.ts';
import { bitAt } from '../../../columnar/bitmap.ts';
import { countingUp, takeVector } from '../../../columnar/gather.ts';
import { valuesOf } from '../../../columnar/reader.ts';
import { FIXED_WIDTH, type Numbers, storageOf } from '../../../columnar/storage.ts';
import { isNarrow, type Vector } from '../../../columnar/vector.ts';
import { compare } from '../../../interpreter/ordering.ts';

/** Puts the word of each of `rows` from `start` to `end` at the same place in `words`. */
type Fill = (words: Uint32Array, rows: Int32Array, start: number, end: number, depth: number) => void;

export interface Level {
  /** `depth` counts a string's words, and is 0 for anything else. */
  readonly fill: Fill;
  /** Whether rows that share this word have a further one at this level. */
  goesDeeper?(word: number): boolean;
}

const SIGN = 1 << 31;
/** A string's word is three of its bytes, and how many it has from there on, up to this. */
const MORE_BYTES = 4;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

export function levelsOf(given: Vector, { descending, nullsFirst }: SortOrder<number>): Level[] {
  // A copy has no dictionary, and zeros under its nulls.
  const vector =
    given.dictionary || given.validity || isNarrow(given) ? takeVector(given, countingUp(given.length)) : given;
  const { validity } = vector;
  const nulls = validity ? [bitLevel(validity, Number(!nullsFirst))] : [];
  return [...nulls, ...valueLevels(vector, descending ? -1 : 0)];
}

function valueLevels(vector: Vector, flip: number): Level[] {
  const { values } = vector;
  const storage = storageOf(vector.type);
  switch (storage) {
    case 'none':
      return [];
    case 'bit':
      return [bitLevel(values as Uint8Array, flip)];
    case 'float32':
    case 'float64':
      return [1, 0].map((half) => doubleLevel(values, half, flip));
    case 'bytes':
      return [textLevel(vector, flip)];
    case 'list':
    case 'map':
    case 'struct':
      return [integerLevel(ranksOf(vector), 1, 0, flip)];
    default: {
      const width = FIXED_WIDTH[storage]?.width ?? 1;
      return Array.from({ length: width }, (_, i) =>
        integerLevel(values, width, width - 1 - i, i === 0 ? SIGN ^ flip : flip),
      );
    }
  }
}

// Each kind of level has a loop of its own, so that no call is made for a row.

const bitLevel = (bits: Uint8Array, flip: number): Level => ({
  fill(words, rows, start, end) {
    for (let i = start; i < end; i++) words[i] = bitAt(bits, rows[i]) ^ flip;
  },
});

const integerLevel = (values: Numbers, width: number, word: number, flip: number): Level => ({
  fill(words, rows, start, end) {
    for (let i = start; i < end; i++) words[i] = values[width * rows[i] + word] ^ flip;
  },
});

const doubleLevel = (values: Numbers, half: number, flip: number): Level => ({
  fill(words, rows, start, end) {
    for (let i = start; i < end; i++) words[i] = doubleWord(values[rows[i]], half) ^ flip;
  },
});

const textLevel = ({ bytes, offsets }: Vector, flip: number): Level => ({
  fill(words, rows, start, end, depth) {
    for (let i = start; i < end; i++)
      words[i] = textWord(bytes, offsets[rows[i]] + 3 * depth, offsets[rows[i] + 1]) ^ flip;
  },
  goesDeeper: (word) => ((word ^ flip) & 0xff) === MORE_BYTES,
});

function doubleWord(value: number, half: number): number {
  if (Number.isNaN(value)) return -1;
  double[0] = value + 0;
  return halves[half] ^ ((halves[1] >> 31) | (half << 31));
}

function textWord(bytes: DataView, start: number, end: number): number {
  const length = Math.min(end - start, MORE_BYTES);
  return (bytes.getInt32(start) & ~(-1 >>> (8 * Math.min(length, 3)))) | length;
}

function ranksOf(vector: Vector): Int32Array {
  const values = valuesOf(vector);
  const order = countingUp(values.length).sort((a, b) => compare(values[a], values[b]));
  const ranks = new Int32Array(values.length);
  for (let i = 1; i < order.length; i++)
    ranks[order[i]] = ranks[order[i - 1]] + Number(compare(values[order[i - 1]], values[order[i]]) !== 0);
  return ranks;
}
