// A vector as its leaves: their values without the nulls, and the levels that say where those belong.
import { ScheeliteError } from '../../../catalyst/errors.ts';
import { quoted } from '../../../catalyst/suggest.ts';
import { bitAt } from '../../../columnar/bitmap.ts';
import { countingUp } from '../../../columnar/gather.ts';
import { storageOf } from '../../../columnar/storage.ts';
import { childFields } from '../../../columnar/type-traits.ts';
import type { DataType, Field } from '../../../columnar/types.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { numbers, picked, texts, type Values } from '../pages/values.ts';
import { isOptional, repeatedName } from './schema.ts';

interface Levels {
  readonly path: readonly string[];
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  /** The greatest levels so far. */
  readonly repetition: number;
  readonly defined: number;
}

export interface ShreddedLeaf extends Levels {
  readonly type: DataType;
  readonly values: Values;
}

interface Walk extends Levels {
  /** For each level, its slot in the vector, or -1 where a null or an empty list has ended it. */
  readonly slots: Int32Array;
}

/** The vector has no dictionaries and no narrow integers. */
export function leavesOf(field: Field, vector: Vector): Iterable<ShreddedLeaf> {
  const zeros = new Uint8Array(vector.length);
  const walk = {
    path: [],
    repetitions: zeros,
    definitions: zeros,
    repetition: 0,
    defined: 0,
    slots: countingUp(vector.length),
  };
  return shredded(field, isOptional(field), vector, walk);
}

function* shredded({ name, type }: Field, optional: boolean, vector: Vector, outer: Walk): Iterable<ShreddedLeaf> {
  const named = { ...outer, path: [...outer.path, name] };
  if (!optional) checkHasNoNull(vector, named);
  const walk = optional ? pastNulls(vector, named) : named;
  const children = childFields(type);
  if (children.length === 0) return yield { ...walk, type, values: valuesAt(vector, walk.slots) };
  const inner =
    type.kind === 'struct' ? walk : intoLists(vector, { ...walk, path: [...walk.path, ...repeatedName(type)] });
  for (const [i, child] of children.entries())
    yield* shredded(child, isOptional(child, type, i), vector.children[i], inner);
}

function checkHasNoNull({ validity, type }: Vector, { slots, path }: Walk): void {
  if (!validity && type.kind !== 'void') return;
  if (slots.every((slot) => slot < 0 || (validity && type.kind !== 'void' && bitAt(validity, slot)))) return;
  const column = quoted(path[0]);
  throw path.at(-2) === 'key_value'
    ? new ScheeliteError(
        'NULL_MAP_KEY',
        `Column ${column} has a map with a null key, which Parquet cannot hold. Write its map_entries instead.`,
      )
    : new ScheeliteError('NOT_NULL_ASSERT_VIOLATION', `Column ${column} has a null where its type allows none.`);
}

function pastNulls({ validity, type }: Vector, walk: Walk): Walk {
  const defined = walk.defined + 1;
  if (type.kind === 'void') return { ...walk, defined, slots: new Int32Array(walk.slots.length).fill(-1) };
  const [definitions, slots] = [walk.definitions.slice(), validity ? walk.slots.slice() : walk.slots];
  for (let i = 0; i < slots.length; i++) {
    if (slots[i] < 0) continue;
    if (!validity || bitAt(validity, slots[i])) definitions[i] = defined;
    else slots[i] = -1;
  }
  return { ...walk, defined, definitions, slots };
}

function intoLists({ offsets }: Vector, walk: Walk): Walk {
  const [repetition, defined] = [walk.repetition + 1, walk.defined + 1];
  const lengthAt = (slot: number): number => (slot < 0 ? 0 : offsets[slot + 1] - offsets[slot]);
  let count = 0;
  for (const slot of walk.slots) count += Math.max(1, lengthAt(slot));
  const repetitions = new Uint8Array(count).fill(repetition);
  const definitions = new Uint8Array(count).fill(defined);
  const slots = new Int32Array(count);
  for (let i = 0, at = 0; i < walk.slots.length; i++) {
    const slot = walk.slots[i];
    const length = lengthAt(slot);
    repetitions[at] = walk.repetitions[i];
    for (let element = 0; element < length; element++) slots[at++] = offsets[slot] + element;
    if (length > 0) continue;
    definitions[at] = walk.definitions[i];
    slots[at++] = -1;
  }
  return { path: walk.path, repetitions, definitions, repetition, defined, slots };
}

function valuesAt(vector: Vector, slots: Int32Array): Values {
  const present = new Int32Array(slots.length);
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    present[count] = slots[i];
    count += 1 + (slots[i] >> 31);
  }
  const values = allValues(vector);
  if (count === values.length) return values;
  return picked({ values, dictionary: undefined, validity: null }, present.subarray(0, count)).values;
}

/** A decimal gets only the words that its precision can reach. */
function allValues({ type, length, values, offsets, bytes }: Vector): Values {
  const storage = storageOf(type);
  if (storage === 'bytes') return texts(offsets, bytes);
  if (storage === 'none') return numbers(new Int32Array(0), 1);
  if (storage === 'bit')
    return numbers(
      new Int32Array(length).map((_, i) => bitAt(values as Uint8Array, i)),
      1,
    );
  if (values.BYTES_PER_ELEMENT < 4) return numbers(new Int32Array(values), 1);
  const words = new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
  if (type.kind !== 'decimal') return numbers(words, storage === 'int64' || storage === 'float64' ? 2 : 1);
  if (type.precision > 18) return numbers(words, 4);
  const width = type.precision > 9 ? 2 : 1;
  const low = new Int32Array(width * length);
  for (let i = 0; i < length; i++) for (let word = 0; word < width; word++) low[width * i + word] = words[4 * i + word];
  return numbers(low, width);
}
