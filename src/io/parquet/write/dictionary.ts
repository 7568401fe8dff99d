import { hashBytes, mix, SPREAD } from '../../../runtime/hashing.ts';
import { compareBytes } from '../../../runtime/text.ts';
import { picked, type Values } from '../pages/values.ts';

export interface Dictionary {
  readonly entries: Values;
  readonly indices: Int32Array;
}

/** A dictionary pays if each entry occurs this often on average. Plain numbers that repeat compress well, and texts less so. */
const [NUMBER_REPEATS, TEXT_REPEATS] = [5, 2];
/** Where the values so far have hardly repeated by here, the rest are not tried. */
const [TRIAL, MOST_NEW_IN_TRIAL] = [1 << 15, 0.95];

/** Nothing if too few of the values repeat. Numbers are equal by their bits. */
export function dictionaryOf(values: Values): Dictionary | undefined {
  const { length, width } = values;
  const most = Math.floor(length / (width > 0 ? NUMBER_REPEATS : TEXT_REPEATS));
  if (most === 0) return undefined;
  const shift = Math.clz32(most) - 1;
  const table = new Int32Array(2 ** (32 - shift)).fill(-1);
  const firsts = new Int32Array(most);
  const indices = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    let slot = Math.imul(hashAt(values, i), SPREAD) >>> shift;
    while (table[slot] >= 0 && !areEqual(values, i, firsts[table[slot]])) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) {
      if (count === most || (i < TRIAL && count > MOST_NEW_IN_TRIAL * TRIAL)) return undefined;
      firsts[count] = i;
      table[slot] = count++;
    }
    indices[i] = table[slot];
  }
  return {
    entries: picked({ values, dictionary: undefined, validity: null }, firsts.subarray(0, count)).values,
    indices,
  };
}

function hashAt({ words, width, bytes }: Values, i: number): number {
  if (width === 0) return hashBytes(bytes, words[i], words[i + 1]);
  let hash = 0;
  for (let word = 0; word < width; word++) hash = mix(hash, words[width * i + word]);
  return hash;
}

function areEqual({ words, width, bytes }: Values, a: number, b: number): boolean {
  if (width === 0) return compareBytes(bytes, words[a], words[a + 1], bytes, words[b], words[b + 1]) === 0;
  for (let word = 0; word < width; word++) if (words[width * a + word] !== words[width * b + word]) return false;
  return true;
}
