import { bytesOf } from '../../../columnar/bytes.ts';
import { countingUp } from '../../../columnar/gather.ts';
import type { PageValues } from './chunk-pages.ts';
import * as values from './values.ts';
import { type Column, newBytes, newWords, numbers, texts, type Values } from './values.ts';

/** The slots from `start` to `end`. */
interface Piece {
  readonly source: Values;
  readonly start: number;
  readonly end: number;
  /** Where the source has their values, or else what the collector's own array has in these slots. */
  readonly from: number | 'indices' | 'values';
}

let ownNumbers: Int32Array = new Int32Array(0);

/** A table in which each index stands for itself. */
function ownNumbersTo(length: number): Int32Array {
  if (ownNumbers.length < length) ownNumbers = countingUp(length + (length >> 2));
  return ownNumbers.subarray(0, length);
}

/** Entries of one word are looked up as the indices are unpacked, and others later. */
const tableFor = ({ words, width, length }: Values): Int32Array => (width === 1 ? words : ownNumbersTo(length));

const lookedUp = ({ width }: Values): Piece['from'] => (width === 1 ? 'values' : 'indices');

const NO_INDICES = new Int32Array(0);

/** Takes a batch's values from the pages that have them, and then joins them into one column. */
export class Collector {
  /** How many values it has. */
  count = 0;
  readonly #pieces: Piece[] = [];
  readonly #expected: number;
  #indices: Int32Array = NO_INDICES;

  constructor(expected: number) {
    this.#expected = expected;
  }

  /** An array with room for so many more positions in a page, to be written from `count` on and then passed to `addListed`. */
  reserve(more: number): Int32Array {
    if (this.count + more > this.#indices.length) {
      const grown = newWords(Math.max(this.#expected, this.count + more, 2 * this.#indices.length));
      grown.set(this.#indices.subarray(0, this.count));
      this.#indices = grown;
    }
    return this.#indices;
  }

  addRange({ source, indices }: PageValues, start: number, end: number): void {
    if (end === start) return;
    const all = source.all();
    indices?.read(start, end, tableFor(all), this.reserve(end - start), this.count);
    this.#add(all, this.count + end - start, indices ? lookedUp(all) : start);
  }

  /** `end` is where the positions end in the array from `reserve`. */
  addListed({ source, indices, isKept }: PageValues, end: number): void {
    if (end === this.count) return;
    if (!isKept && source.areFew(end - this.count)) {
      indices?.pick(ownNumbersTo(source.length), this.#indices, this.count, end);
      this.#add(source.some(this.#indices.subarray(this.count, end)), end, 0);
    } else {
      const all = source.all();
      indices?.pick(tableFor(all), this.#indices, this.count, end);
      this.#add(all, end, indices ? lookedUp(all) : 'indices');
    }
  }

  #add(source: Values, end: number, from: Piece['from']): void {
    this.#pieces.push({ source, start: this.count, end, from });
    this.count = end;
  }

  /** `present` has a bit for each of the slots that has a value. `isText` matters where none has. */
  finish(length: number, present: Int32Array | null, isText: boolean, kept: Values | undefined): Column {
    const pieces = this.#pieces;
    const dictionary = kept?.length && pieces.every(({ source }) => source === kept) ? kept : undefined;
    let result: Values;
    if (dictionary) result = numbers(this.#ownIndices(length), 1);
    else result = isText ? this.#texts(length) : this.#numbers(length);
    if (present) values.spread(result, this.count, present);
    return { values: result, dictionary, validity: present };
  }

  #ownIndices(length: number): Int32Array {
    return this.reserve(length - this.count).subarray(0, length);
  }

  #numbers(length: number): Values {
    const width = this.#pieces.reduce((widest, { source }) => Math.max(widest, source.width), 1);
    const words = width === 1 ? this.#ownIndices(length) : newWords(width * length);
    for (const { source, start, end, from } of this.#pieces) {
      if (from === 'indices' && source.width === width) values.gatherNumbers(source, this.#indices, start, end, words);
      else if (from !== 'values' || width > 1)
        words.set(values.widened(this.#numbersOf(source, start, end, from), width).words, width * start);
    }
    return numbers(words, width);
  }

  #numbersOf(source: Values, start: number, end: number, from: Piece['from']): Values {
    const { width } = source;
    if (typeof from === 'number')
      return numbers(source.words.subarray(width * from, width * (from + end - start)), width);
    if (from === 'indices') values.gatherNumbers(source, this.#indices, start, end, this.#indices);
    return numbers(this.#indices.subarray(start, end), 1);
  }

  #texts(length: number): Values {
    const sizeOf = ({ source, start, end, from }: Piece): number =>
      typeof from !== 'number'
        ? values.byteCountAt(source, this.#indices, start, end)
        : source.words[from + end - start] - source.words[from];
    const offsets = newWords(length + 1);
    const result = texts(offsets, newBytes(this.#pieces.reduce((size, piece) => size + sizeOf(piece), 0)));
    offsets[0] = 0;
    for (const { source, start, end, from } of this.#pieces) {
      if (typeof from !== 'number') values.gatherTexts(source, this.#indices, start, end, result);
      else copyTexts(source, from, start, end, result);
    }
    return result;
  }
}

function copyTexts({ words, bytes }: Values, from: number, start: number, end: number, target: Values): void {
  const offsets = target.words;
  const shift = offsets[start] - words[from];
  for (let i = 1; i <= end - start; i++) offsets[start + i] = words[from + i] + shift;
  bytesOf(target.bytes, offsets[start], offsets[end]).set(bytesOf(bytes, words[from], words[from + end - start]));
}
