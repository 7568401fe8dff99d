// Vectors from the leaves' values and levels.
import { packBits } from '../../../columnar/bitmap.ts';
import { FIXED_WIDTH, hasOffsets, type Numbers, storageOf } from '../../../columnar/storage.ts';
import { childFields } from '../../../columnar/type-traits.ts';
import type { DataType } from '../../../columnar/types.ts';
import { type Vector, vectorOf } from '../../../columnar/vector.ts';
import { type Leaf, leavesOf, type Node } from '../schema.ts';
import { countAtLeast, newBits } from './levels.ts';
import type { LeafRows } from './nested-reader.ts';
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
export function blankVector(type: DataType, length: number): Vector {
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

/** A bit for each of the node's slots that is not null, unless none is. */
function presentAmong({ defined, occupied, repetition }: Node, rows: LeafRows, length: number): Int32Array | null {
  const countFrom = (level: number): number =>
    rows.levels.reduce((sum, { definitions, start, end }) => sum + countAtLeast(definitions, start, end, level), 0);
  if (rows.valueCount === rows.levelCount || countFrom(occupied) === countFrom(defined)) return null;
  const bits = newBits(rows.levelCount);
  let slot = 0;
  for (const { repetitions, definitions, start, end } of rows.levels) {
    for (let at = start; at < end; at++) {
      const level = definitions.getUint8(at);
      const isSlot = (~(repetition - repetitions.getUint8(at)) & ~(level - occupied)) >>> 31;
      bits[slot >> 5] |= (isSlot & (~(level - defined) >>> 31)) << slot;
      slot += isSlot;
    }
  }
  if (slot !== length) throw unevenFields();
  return bits;
}

function offsetsOf({ defined, occupied, repetition }: Node, rows: LeafRows, length: number): Int32Array {
  const offsets = newWords(length + 1);
  let slot = 0;
  let elements = 0;
  for (const { repetitions, definitions, start, end } of rows.levels) {
    for (let at = start; at < end && slot <= length; at++) {
      const level = definitions.getUint8(at);
      const depth = repetitions.getUint8(at) - repetition;
      // Without jumps: a level that starts no list writes an offset that the next one to do so replaces.
      offsets[slot] = elements;
      slot += ((depth - 1) & ~(level - occupied)) >>> 31;
      elements += ((depth - 2) & (defined - level)) >>> 31;
    }
  }
  if (slot !== length) throw unevenFields();
  offsets[length] = elements;
  return offsets;
}
