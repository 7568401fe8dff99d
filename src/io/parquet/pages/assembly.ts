// Vectors from the leaves' values and levels.
import { packBits } from '../../../columnar/bitmap.ts';
import { FIXED_WIDTH, hasOffsets, type Numbers, storageOf } from '../../../columnar/storage.ts';
import { childFields } from '../../../columnar/type-traits.ts';
import type { DataType } from '../../../columnar/types.ts';
import { type Vector, vectorOf } from '../../../columnar/vector.ts';
import { type Leaf, leavesOf, type Node } from '../schema.ts';
import { maskOf } from './byte-cursor.ts';
import { atLeast, bitCount, newBits, orBits } from './levels.ts';
import type { LeafRows, LevelRange } from './nested-reader.ts';
import { type Column, newWords, type Values } from './values.ts';

const dictionaries = new WeakMap<Values, Vector>();

const bitmapOf = (bits: Int32Array | null, length: number): Uint8Array | null =>
  bits && new Uint8Array(bits.buffer, bits.byteOffset, (length + 7) >> 3);

export function vectorOfColumn(type: DataType, { values, dictionary, validity: bits }: Column): Vector {
  const { length, words, width, bytes } = values;
  if (storageOf(type) === 'none') return vectorOf({ type, length });
  const validity = bitmapOf(bits, length);
  if (width === 0) return vectorOf({ type, length, validity, offsets: words, bytes });
  if (!dictionary) return vectorOf({ type, length, validity, values: numbersOf(type, values) });
  if (!dictionaries.has(dictionary))
    dictionaries.set(dictionary, vectorOfColumn(type, { values: dictionary, dictionary: undefined, validity: null }));
  return vectorOf({ type, length, validity, values: words, dictionary: dictionaries.get(dictionary) });
}

function numbersOf(type: DataType, { words, length, width }: Values): Numbers {
  switch (storageOf(type)) {
    case 'bit': {
      const flags = new Uint8Array((length + 7) & ~7);
      flags.set(words);
      return packBits(flags, length);
    }
    case 'int8':
      return new Int8Array(words);
    case 'int16':
      return new Int16Array(words);
    case 'float32':
      return new Float32Array(words.buffer, words.byteOffset, length);
    case 'float64':
      // A column of nulls has had no value to take its width from.
      return width === 2 ? new Float64Array(words.buffer, words.byteOffset, length) : new Float64Array(length);
    default:
      return words;
  }
}

let zeros = new ArrayBuffer(0);

/** Stands in for a field that is not read. */
function blankVector(type: DataType, length: number): Vector {
  if (zeros.byteLength < 16 * length + 4) zeros = new ArrayBuffer(16 * length + 4);
  const storage = storageOf(type);
  const fixed = FIXED_WIDTH[storage];
  return vectorOf({
    type,
    length,
    values: fixed && new fixed.array(zeros, 0, storage === 'bit' ? (length + 7) >> 3 : fixed.width * length),
    offsets: hasOffsets(storage) ? new Int32Array(zeros, 0, length + 1) : undefined,
    children: childFields(type).map((child) => blankVector(child.type, storage === 'struct' ? length : 0)),
  });
}

/** `length` is what the node's parent calls for. A leaf that `read` lacks is left blank. */
export function assemble(node: Node, type: DataType, length: number, read: ReadonlyMap<Leaf, LeafRows>): Vector {
  const rows = leavesOf(node).reduce<LeafRows | undefined>((found, leaf) => found ?? read.get(leaf), undefined);
  if (!rows) return blankVector(type, length);
  const { nullable } = node.field;
  if (!node.children) {
    const present = presentAmong(node, rows, length);
    if (!present && rows.valueCount !== length) throw unevenFields();
    return vectorOfColumn(type, { ...rows.column(length, present), validity: nullable ? present : null });
  }
  const validity = nullable ? bitmapOf(presentAmong(node, rows, length), length) : null;
  const offsets = type.kind === 'struct' ? undefined : offsetsOf(node, rows, length);
  const children = childFields(type).map((child, i) =>
    assemble(node.children[i], child.type, offsets ? offsets[length] : length, read),
  );
  if (type.kind === 'map' && children[0].validity) throw new Error('a map has a null key');
  return vectorOf({ type, length, validity, offsets, children });
}

const unevenFields = (): Error => new Error('its fields have different numbers of values');

/** Of 32 levels from `at` on, those that start a slot of the node: a value, or a null, but not a list's later element. */
function slotsAt(
  { occupied, repetition, children }: Node,
  { repetitions, definitions, end }: LevelRange,
  at: number,
): number {
  const starts = children ? ~atLeast(repetitions, at, repetition + 1) : -1;
  return starts & (occupied > 0 ? atLeast(definitions, at, occupied) : -1) & maskOf(end - at);
}

/** A bit for each of the node's slots that is not null, unless none is. */
function presentAmong(node: Node, rows: LeafRows, length: number): Int32Array | null {
  if (rows.valueCount === rows.levelCount || node.defined === node.occupied) return null;
  const bits = newBits(rows.levelCount);
  let [slot, nulls] = [0, 0];
  for (const range of rows.levels) {
    for (let at = range.start; at < range.end; at += 32) {
      const slots = slotsAt(node, range, at);
      const count = bitCount(slots);
      let present = maskOf(count);
      for (let left = slots & ~atLeast(range.definitions, at, node.defined); left !== 0; left &= left - 1) {
        present ^= 1 << bitCount(slots & (left - 1) & ~left);
        nulls++;
      }
      orBits(bits, slot, present);
      slot += count;
    }
  }
  if (slot !== length) throw unevenFields();
  return nulls > 0 ? bits : null;
}

function offsetsOf(node: Node, rows: LeafRows, length: number): Int32Array {
  const [child] = node.children as Node[];
  const offsets = newWords(length + 1);
  let [slot, count] = [0, 0];
  for (const range of rows.levels) {
    for (let at = range.start; at < range.end; at += 32) {
      const elements = slotsAt(child, range, at);
      for (let left = slotsAt(node, range, at); left !== 0; left &= left - 1)
        offsets[slot++] = count + bitCount(elements & (left - 1) & ~left);
      count += bitCount(elements);
    }
  }
  if (slot !== length) throw unevenFields();
  offsets[length] = count;
  return offsets;
}
