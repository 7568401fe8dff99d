import { VectorBuilder } from '../columnar/builder.ts';
import type { DataType } from '../columnar/types.ts';
import type { Vector } from '../columnar/vector.ts';
import { SPREAD } from './hashing.ts';

const FIRST_BITS = 10;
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
  /** For accumulators that do not fit in numbers: one array each, by group. */
  readonly objects: readonly unknown[][];
  slots = new Int32Array(2 << FIRST_BITS);
  shift = 32 - FIRST_BITS;
  /** The accumulators' numbers, group after group. */
  cells: Float64Array;
  size = 0;
  /** For a small whole number that decides the group: its group plus one, or 0. It spares hashing, and is far smaller. */
  direct = new Int32Array(FIRST_DIRECT);
  readonly #initialCells: Float64Array;

  constructor(keyTypes: readonly DataType[], initialCells: readonly number[] = [], objectCount = 0) {
    this.keys = keyTypes.map((type) => new VectorBuilder(type));
    this.objects = Array.from({ length: objectCount }, () => []);
    this.#initialCells = Float64Array.from(initialCells);
    this.cells = new Float64Array(initialCells.length);
  }

  /** Starts a group in an empty slot. Any of the arrays may be a new one afterwards. */
  add(slot: number, tag: number): number {
    const group = this.size++;
    this.slots[slot] = tag;
    this.slots[slot + 1] = group + 1;
    if (4 * this.size > this.slots.length) this.#rehash();
    for (let i = 0; i < this.keys.length; i++) this.keys[i].reserve(this.size);
    for (let i = 0; i < this.objects.length; i++) this.objects[i].push(undefined);
    const initial = this.#initialCells;
    if (this.size * initial.length > this.cells.length) {
      const cells = new Float64Array(2 * this.cells.length);
      cells.set(this.cells);
      this.cells = cells;
    }
    for (let i = 0; i < initial.length; i++) this.cells[group * initial.length + i] = initial[i];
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
    this.cells = new Float64Array(this.#initialCells.length);
    this.direct = new Int32Array(FIRST_DIRECT);
    this.size = 0;
    return taken;
  }

  #rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const shift = --this.shift;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let to = (Math.imul(old[from], SPREAD) >>> shift) << 1;
      while (slots[to + 1] !== 0) to = (to + 2) & (slots.length - 1);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
