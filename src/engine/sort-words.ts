// Sort keys as series of 32-bit words, such that the unsigned order of the words is the order of the values.
import type { SortOrder } from '../catalyst/syntax.ts';
import { bitAt } from '../columnar/bitmap.ts';
import { countingUp, takeVector } from '../columnar/gather.ts';
import { valuesOf } from '../columnar/reader.ts';
import { FIXED_WIDTH, storageOf } from '../columnar/storage.ts';
import type { Vector } from '../columnar/vector.ts';
import { compare } from '../interpreter/ordering.ts';

export interface Level {
  /** `depth` counts a string's words, and is 0 for anything else. */
  wordOf(row: number, depth: number): number;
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
  const vector = given.dictionary || given.validity ? takeVector(given, countingUp(given.length)) : given;
  const { validity } = vector;
  const nulls: Level[] = validity ? [{ wordOf: (row) => bitAt(validity, row) ^ Number(!nullsFirst) }] : [];
  return [...nulls, ...valueLevels(vector, descending ? -1 : 0)];
}

function valueLevels(vector: Vector, flip: number): Level[] {
  const { values, offsets, bytes } = vector;
  const storage = storageOf(vector.type);
  switch (storage) {
    case 'none':
      return [];
    case 'bit':
      return [{ wordOf: (row) => bitAt(values as Uint8Array, row) ^ flip }];
    case 'float32':
    case 'float64':
      return [1, 0].map((half) => ({ wordOf: (row) => doubleWord(values[row], half) ^ flip }));
    case 'bytes':
      return [
        {
          wordOf: (row, depth) => textWord(bytes, offsets[row] + 3 * depth, offsets[row + 1]) ^ flip,
          goesDeeper: (word) => ((word ^ flip) & 0xff) === MORE_BYTES,
        },
      ];
    case 'list':
    case 'map':
    case 'struct': {
      const ranks = ranksOf(vector);
      return [{ wordOf: (row) => ranks[row] ^ flip }];
    }
    default: {
      const width = FIXED_WIDTH[storage]?.width ?? 1;
      return Array.from({ length: width }, (_, i) => ({
        wordOf: (row) => values[width * row + width - 1 - i] ^ (i === 0 ? SIGN : 0) ^ flip,
      }));
    }
  }
}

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
