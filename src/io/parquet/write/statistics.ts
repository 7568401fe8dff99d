// The least and the greatest of a chunk's values, in forms that no reader can take wrongly.
import { bytesOf } from '../../../columnar/bytes.ts';
import { compareBytes } from '../../../runtime/text.ts';
import { type ChunkStatistics, Physical, type SchemaElement } from '../format.ts';
import type { Values } from '../pages/values.ts';
import { encodePlain } from './encoders.ts';

const LONGEST_TEXT = 64;

export function rangeOf(values: Values, layout: Partial<SchemaElement>): ChunkStatistics {
  if (values.length === 0) return {};
  if (layout.physical === Physical.FLOAT || layout.physical === Physical.DOUBLE) return floatRange(values);
  const isBelow = values.width === 0 ? isTextBelow : isIntegerBelow;
  let [least, greatest] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (isBelow(values, i, least)) least = i;
    else if (isBelow(values, greatest, i)) greatest = i;
  }
  const { words, bytes } = values;
  if (values.width === 0)
    return textRange(
      bytesOf(bytes, words[least], words[least + 1]),
      bytesOf(bytes, words[greatest], words[greatest + 1]),
    );
  return exact(encodePlain(values, least, least + 1, layout), encodePlain(values, greatest, greatest + 1, layout));
}

/** The copies let go of the row group's values. */
const exact = (least: Uint8Array, greatest: Uint8Array): ChunkStatistics => ({
  least: least.slice(),
  greatest: greatest.slice(),
  isLeastExact: true,
  isGreatestExact: true,
});

const isTextBelow = ({ words, bytes }: Values, a: number, b: number): boolean =>
  compareBytes(bytes, words[a], words[a + 1], bytes, words[b], words[b + 1]) < 0;

function isIntegerBelow({ words, width }: Values, a: number, b: number): boolean {
  let word = width - 1;
  while (word > 0 && words[width * a + word] === words[width * b + word]) word--;
  // Only the highest word has a sign.
  const flip = word < width - 1 ? 1 << 31 : 0;
  return (words[width * a + word] ^ flip) < (words[width * b + word] ^ flip);
}

/** Readers disagree on where NaN stands, so a chunk that has one gets no range. A zero stands for both zeros. */
function floatRange({ words, width, length }: Values): ChunkStatistics {
  const Floats = width === 1 ? Float32Array : Float64Array;
  const floats = new Floats(words.buffer as ArrayBuffer, words.byteOffset, length);
  let [least, greatest] = [floats[0], floats[0]];
  for (let i = 1; i < length; i++) {
    least = Math.min(least, floats[i]);
    greatest = Math.max(greatest, floats[i]);
  }
  const encoded = (value: number): Uint8Array => new Uint8Array(Floats.of(value).buffer);
  return Number.isNaN(least) ? {} : exact(encoded(least || -0), encoded(greatest || 0));
}

/** A long text is cut between two characters, and the greatest then has its last one raised. */
function textRange(least: Uint8Array, greatest: Uint8Array): ChunkStatistics {
  let leastEnd = Math.min(least.length, LONGEST_TEXT);
  while (leastEnd > 0 && leastEnd < least.length && (least[leastEnd] & 0xc0) === 0x80) leastEnd--;
  const low = { least: least.slice(0, leastEnd), isLeastExact: leastEnd === least.length };
  if (greatest.length <= LONGEST_TEXT) return { ...low, greatest: greatest.slice(), isGreatestExact: true };
  const last = greatest.subarray(0, LONGEST_TEXT).findLastIndex((byte) => byte < 0x7f);
  return last < 0
    ? {}
    : { ...low, greatest: greatest.slice(0, last + 1).with(last, greatest[last] + 1), isGreatestExact: false };
}
