import { copyBytes } from '../../../columnar/bytes.ts';
import { Encoding, Physical } from '../format.ts';
import type { Leaf } from '../schema.ts';
import type { ByteCursor } from './byte-cursor.ts';
import { decodeStored, ofOffsets, ofSize, type Stored, startsOfPrefixed } from './encodings.ts';
import { copyText, newBytes, newWords, type Values } from './values.ts';

/** Until this share of the values has been asked for, converting just those is quicker than converting all. */
const FEW = 1 / 4;

/** The values that a page or a dictionary spells out, converted when they are first needed. */
export class SourceValues {
  readonly length: number;
  readonly #leaf: Leaf;
  readonly #encoding: number;
  readonly #cursor: ByteCursor;
  #stored: Stored | undefined;
  #starts: Int32Array | undefined;
  #all: Values | undefined;
  #askedFor = 0;

  constructor(leaf: Leaf, encoding: number, cursor: ByteCursor, length: number) {
    this.length = length;
    this.#leaf = leaf;
    this.#encoding = encoding;
    this.#cursor = cursor;
  }

  all(): Values {
    this.#all ??= this.#leaf.convert(this.#decoded());
    return this.#all;
  }

  /** Whether `some` is the way to get so many more. */
  areFew(count: number): boolean {
    this.#askedFor += count;
    return !this.#all && this.#askedFor < FEW * this.length;
  }

  some(positions: Int32Array): Values {
    const { view } = this.#cursor;
    if (this.#encoding === Encoding.PLAIN && this.#leaf.element.physical === Physical.BYTE_ARRAY) {
      this.#starts ??= startsOfPrefixed(this.#cursor, this.length);
      return this.#leaf.convert(textsAt(view, this.#starts, 4, positions));
    }
    const { size, bytes, offsets } = this.#decoded();
    if (offsets) return this.#leaf.convert(textsAt(bytes, offsets, 0, positions));
    const target = newBytes(size * positions.length);
    for (let i = 0; i < positions.length; i++)
      copyBytes(bytes, size * positions[i], size * (positions[i] + 1), target, size * i);
    return this.#leaf.convert(ofSize(positions.length, size, target));
  }

  #decoded(): Stored {
    this.#stored ??= decodeStored(this.#encoding, this.#cursor, this.length, this.#leaf);
    return this.#stored;
  }
}

/** Each text ends `gap` bytes before the next starts. */
function textsAt(bytes: DataView, starts: Int32Array, gap: number, positions: Int32Array): Stored {
  let size = 0;
  for (let i = 0; i < positions.length; i++) size += starts[positions[i] + 1] - gap - starts[positions[i]];
  const [offsets, target] = [newWords(positions.length + 1), newBytes(size)];
  offsets[0] = 0;
  for (let i = 0; i < positions.length; i++)
    offsets[i + 1] = copyText(bytes, starts[positions[i]], starts[positions[i] + 1] - gap, target, offsets[i]);
  return ofOffsets(offsets, target);
}
