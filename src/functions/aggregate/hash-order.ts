// Where Spark may give any of several values, it gives the first in the hash table of its one partition. This works out which that is.
import { viewOf } from '../../columnar/bytes.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { type DataType, INT } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { hashedParts, murmur3 } from '../hash/reference.ts';

const FIRST_CAPACITY = 64;
const FULLEST = 0.7;

function javaHashCode(value: Value, type: DataType): number {
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  const [bytes] = hashedParts(type, value);
  if (type.kind === 'string') return murmur3(bytes, 42);
  const view = viewOf(bytes);
  return view.getInt32(0, true) ^ (bytes.length > 4 ? view.getInt32(4, true) : 0);
}

interface Hashed {
  readonly hash: number;
}

/** The order of the slots after inserting the entries into a table that probes quadratically, and doubles when full. */
function inserted<Entry extends Hashed>(entries: readonly Entry[]): Entry[] {
  let slots: (Entry | undefined)[] = Array(FIRST_CAPACITY).fill(undefined);
  const filled = (): Entry[] => slots.filter((entry) => entry !== undefined);
  const place = (entry: Entry): void => {
    const mask = slots.length - 1;
    let at = entry.hash & mask;
    for (let step = 1; slots[at]; step++) at = (at + step) & mask;
    slots[at] = entry;
  };
  for (const [before, entry] of entries.entries()) {
    place(entry);
    if (before + 1 <= FULLEST * slots.length) continue;
    const old = filled();
    slots = Array(2 * slots.length).fill(undefined);
    old.forEach(place);
  }
  return filled();
}

/** Takes the entries in the order in which they first appeared, and leaves it so for binaries, decimals and nested values. */
export function inHashOrder<Entry extends { readonly value: Value }>(
  entries: readonly Entry[],
  type: DataType,
): readonly Entry[] {
  if (isNested(type) || type.kind === 'binary' || type.kind === 'decimal') return entries;
  const hashed = entries.map((entry) => {
    const [bytes] = hashedParts(INT, javaHashCode(entry.value, type));
    return { entry, hash: murmur3(bytes, 0) };
  });
  return inserted(hashed).map(({ entry }) => entry);
}
