import { VectorBuilder } from '../columnar/builder.ts';
import type { DataType } from '../columnar/types.ts';
import type { Vector } from '../columnar/vector.ts';
import { SPREAD } from './hashing.ts';

const FIRST_BITS = 10;
const FIRST_CAPACITY = 8;
const FIRST_DIRECT = 1 << 10;
const MOST_DIRECT = 1 << 24;
/** Enough for the dates up to 2149. */
const ALWAYS_DIRECT = 1 << 16;
/** Past that, `direct` grows only while it has no more than this many entries a group. */
const SPARSEST_DIRECT = 64;

/**
 * Groups, numbered in the order they are first seen. Generated code does the probing and writes the keys.
 * A slot is two words: a tag made from the key, and the group's number plus one.
 */
export class GroupTable {
  readonly keys: readonly VectorBuilder[];
  /** For accumulators that do not fit in numbers: one array each, by group. Most stay empty. */
  readonly objects: readonly unknown[][];
  slots = new Int32Array(2 << FIRST_BITS);
  shift = 32 - FIRST_BITS;
  /** The accumulators' numbers, group after group. */
  cells = new Float64Array(0);
  size = 0;
  /** For a small whole number that decides the group: its group plus one, or 0. It spares hashing, and is far smaller. */
  direct = new Int32Array(FIRST_DIRECT);
  #capacity = 0;
  /** How many groups have a slot. */
  #hashed = 0;
  readonly #initialCells: Float64Array;

  constructor(keyTypes: readonly DataType[], initialCells: readonly number[] = [], objectCount = 0) {
    this.keys = keyTypes.map((type) => new VectorBuilder(type));
    this.objects = Array.from({ length: objectCount }, () => []);
    this.#initialCells = Float64Array.from(initialCells);
  }

  /** Starts a group in an empty slot. Any of the arrays may be a new one afterwards. */
  add(slot: number, tag: number): number {
    this.slots[slot] = tag;
    this.slots[slot + 1] = this.size + 1;
    if (4 * ++this.#hashed > this.slots.length) this.#rehash();
    return this.start();
  }

  /** Starts a group that needs no slot. `cells` and the keys' buffers may be new ones afterwards. */
  start(): number {
    const group = this.size++;
    if (group === this.#capacity) this.#grow();
    return group;
  }

  /** Notes the group in `direct`, which may be a new array afterwards, if the key is small enough. */
  shortcut(key: number, group: number): void {
    if (key >= this.direct.length) {
      if (key >= Math.min(MOST_DIRECT, Math.max(ALWAYS_DIRECT, SPARSEST_DIRECT * this.size))) return;
      const direct = new Int32Array(2 ** (32 - Math.clz32(key)));
      direct.set(this.direct);
      this.direct = direct;
    }
    this.direct[key] = group + 1;
  }

  /** `shortcut` for the table's only key. `direct` then has every key below its length, so one it lacks is new. */
  shortcutKey(key: number, group: number): void {
    const { length } = this.direct;
    this.shortcut(key, group);
    const { slots, direct } = this;
    if (direct.length === length) return;
    for (let slot = 0; slot < slots.length; slot += 2) {
      // An odd tag is the key plus one, shifted up.
      const packed = (slots[slot] >> 1) - 1;
      if (slots[slot] & 1 && packed >= length && packed < direct.length) direct[packed] = slots[slot + 1];
    }
  }

  /** Hands over the groups, and starts again with none. */
  takeAll(): { size: number; keys: Vector[]; cells: Float64Array; objects: unknown[][] } {
    const { size, cells } = this;
    const taken = {
      size,
      cells,
      keys: this.keys.map((key) => key.finish(size)),
      objects: this.objects.map((objects) => objects.splice(0)),
    };
    this.slots = new Int32Array(2 << FIRST_BITS);
    this.shift = 32 - FIRST_BITS;
    this.cells = new Float64Array(0);
    this.direct = new Int32Array(FIRST_DIRECT);
    this.size = this.#capacity = this.#hashed = 0;
    return taken;
  }

  #grow(): void {
    const initial = this.#initialCells;
    this.#capacity = Math.max(FIRST_CAPACITY, 2 * this.#capacity);
    for (const key of this.keys) key.reserve(this.#capacity);
    const cells = new Float64Array(this.#capacity * initial.length);
    cells.set(this.cells);
    for (let at = this.cells.length; at < cells.length; )
      for (let i = 0; i < initial.length; i++) cells[at++] = initial[i];
    this.cells = cells;
  }

  #rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const shift = --this.shift;
    // The slots in use are first moved together, without a jump: whether one is empty cannot be predicted.
    let used = 0;
    for (let from = 0; from < old.length; from += 2) {
      old[used] = old[from];
      old[used + 1] = old[from + 1];
      used += ((0 - old[from + 1]) >>> 31) << 1;
    }
    for (let from = 0; from < used; from += 2) {
      let to = (Math.imul(old[from], SPREAD) >>> shift) << 1;
      while (slots[to + 1] !== 0) to = (to + 2) & (slots.length - 1);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
