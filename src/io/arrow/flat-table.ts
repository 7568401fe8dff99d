import { viewOf } from '../../columnar/bytes.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { corrupt } from './arrow-arrays.ts';

/** A table in a flatbuffer, with its fields by slot. Reading outside the buffer throws a RangeError. */
export class FlatTable {
  readonly position: number;
  readonly #view: DataView;

  private constructor(view: DataView, reference: number) {
    this.#view = view;
    this.position = reference + view.getUint32(reference, true);
  }

  static rootOf(bytes: Uint8Array, start = 0): FlatTable {
    return new FlatTable(viewOf(bytes), start);
  }

  get bufferLength(): number {
    return this.#view.byteLength;
  }

  has(slot: number): boolean {
    return this.#fieldAt(slot) !== 0;
  }

  byte(slot: number): number {
    return this.has(slot) ? this.#view.getUint8(this.#fieldAt(slot)) : 0;
  }

  short(slot: number, otherwise = 0): number {
    return this.has(slot) ? this.#view.getInt16(this.#fieldAt(slot), true) : otherwise;
  }

  int(slot: number, otherwise = 0): number {
    return this.has(slot) ? this.#view.getInt32(this.#fieldAt(slot), true) : otherwise;
  }

  long(slot: number): number {
    return this.has(slot) ? this.#longAt(this.#fieldAt(slot)) : 0;
  }

  string(slot: number): string {
    const [start, length] = this.#vector(slot, 1);
    return decodeUtf8(new Uint8Array(this.#view.buffer, this.#view.byteOffset + start, length));
  }

  table(slot: number): FlatTable {
    if (!this.has(slot)) throw corrupt('a part of a message is missing');
    return new FlatTable(this.#view, this.#fieldAt(slot));
  }

  tables(slot: number): FlatTable[] {
    const [start, length] = this.#vector(slot, 4);
    return Array.from({ length }, (_, i) => new FlatTable(this.#view, start + 4 * i));
  }

  /** A vector of longs, or of structs of so many longs each. */
  longs(slot: number, width = 1): number[] {
    const [start, length] = this.#vector(slot, 8 * width);
    const longs: number[] = [];
    for (let i = 0; i < width * length; i++) longs.push(this.#longAt(start + 8 * i));
    return longs;
  }

  #longAt(at: number): number {
    const [low, high] = [this.#view.getUint32(at, true), this.#view.getInt32(at + 4, true)];
    return high === 0 ? low : low + high * 2 ** 32;
  }

  #vector(slot: number, elementSize: number): [start: number, length: number] {
    const at = this.#fieldAt(slot);
    if (!at) return [0, 0];
    const start = at + this.#view.getUint32(at, true) + 4;
    const length = this.#view.getUint32(start - 4, true);
    if (start + elementSize * length > this.bufferLength) throw corrupt('a list is longer than its message');
    return [start, length];
  }

  #fieldAt(slot: number): number {
    const slots = this.position - this.#view.getInt32(this.position, true);
    const offset =
      4 + 2 * slot < this.#view.getUint16(slots, true) ? this.#view.getUint16(slots + 4 + 2 * slot, true) : 0;
    return offset && this.position + offset;
  }
}
