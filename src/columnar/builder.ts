import { packBits } from './bitmap.ts';
import { bytesOf, copyBytes, NO_BYTES, PADDING, viewOf } from './bytes.ts';
import { FIXED_WIDTH, hasOffsets, type Numbers, type Storage, storageOf } from './storage.ts';
import { childFields } from './type-traits.ts';
import type { DataType } from './types.ts';
import { unzeroed } from './unzeroed.ts';
import { encodeUtf8Into } from './utf8.ts';
import type { MapValue, Value } from './values.ts';
import { type Vector, vectorOf } from './vector.ts';
import { writeInt64, writeInt128 } from './words.ts';

/** Arrow's offsets are 32 bits, so a column of one batch holds no more bytes or elements than this. */
const MAX_OFFSET = 2 ** 31 - 64;
const NO_FLAGS = new Uint8Array(0);
const NO_OFFSETS = new Int32Array(1);

export class VectorTooLarge extends RangeError {}

/**
 * Growing buffers in Arrow's layout, but for validity and booleans, which take a byte each until `finish`.
 * Slots are written in order and by position. There is no length to reset: writing slot 0 starts over.
 */
export class VectorBuilder {
  readonly type: DataType;
  readonly storage: Storage;
  readonly children: readonly VectorBuilder[];
  capacity = 0;
  byteCapacity = 0;
  /** Whether `nulls` is kept up to date. Generated code that can write no null turns this off. */
  tracksNulls = true;
  nulls: Uint8Array = NO_FLAGS;
  values: Numbers = NO_FLAGS;
  offsets: Int32Array = NO_OFFSETS;
  bytes: DataView = NO_BYTES;
  #byteArray: Uint8Array = NO_FLAGS;
  #lastLength = 0;
  #lastByteLength = 0;

  constructor(type: DataType) {
    this.type = type;
    this.storage = storageOf(type);
    this.children = childFields(type).map((child) => new VectorBuilder(child.type));
  }

  trackNulls(): void {
    if (!this.tracksNulls) this.nulls = new Uint8Array(this.capacity);
    this.tracksNulls = true;
  }

  reserve(slots: number): void {
    if (slots > this.capacity) this.#grow(grownSize(slots, this.capacity, this.#lastLength, this.#mostSlots()));
  }

  /** Makes exactly this much room, where the number of rows is known. If all will be written, it need not be zeroed. */
  allocate(slots: number, { isAllWritten = false } = {}): void {
    if (slots > this.capacity) this.#grow(slots, isAllWritten && this.storage !== 'bit');
  }

  /** Makes room for bytes up to `end`, and returns the view to write them to. */
  reserveBytes(end: number): DataView {
    if (end >= this.byteCapacity) this.#growBytes(end);
    return this.bytes;
  }

  /** Copies bytes to position `at`, and returns where they end. */
  appendBytes(at: number, source: DataView, start: number, end: number): number {
    return copyBytes(source, start, end, this.reserveBytes(at + end - start), at);
  }

  appendText(at: number, text: string | Uint8Array): number {
    if (typeof text === 'string') {
      this.reserveBytes(at + 3 * text.length);
      return at + encodeUtf8Into(text, this.#byteArray, at);
    }
    this.reserveBytes(at + text.length);
    this.#byteArray.set(text, at);
    return at + text.length;
  }

  set(index: number, value: Value): void {
    this.reserve(index + 1);
    this.nulls[index] = value === null ? 1 : 0;
    switch (this.storage) {
      case 'none':
        break;
      case 'int64':
        writeInt64(this.values, 2 * index, (value ?? 0n) as bigint);
        break;
      case 'int128':
        writeInt128(this.values, 4 * index, (value ?? 0n) as bigint);
        break;
      case 'bytes':
        this.offsets[index + 1] = this.appendText(this.offsets[index], (value ?? '') as string | Uint8Array);
        break;
      case 'list':
        this.#setElements(index, 0, (value ?? []) as Value[]);
        break;
      case 'map':
        this.#setElements(index, 0, (value as MapValue | null)?.keys ?? []);
        this.#setElements(index, 1, (value as MapValue | null)?.values ?? []);
        break;
      case 'struct':
        for (let i = 0; i < this.children.length; i++) this.children[i].set(index, value && (value as Value[])[i]);
        break;
      default:
        this.values[index] = Number(value);
    }
  }

  /** `set` for a type that is stored as numbers, with a wide integer given as a number below 2^53. There must be room. */
  setNumber(index: number, value: number): void {
    const { storage, values } = this;
    const width = storage === 'int64' ? 2 : storage === 'int128' ? 4 : 1;
    this.nulls[index] = 0;
    values[width * index] = value;
    if (width > 1) values[width * index + 1] = Math.floor(value / 2 ** 32);
    if (width > 2) values[width * index + 2] = values[width * index + 3] = value < 0 ? -1 : 0;
  }

  /** Holds one value in slot 0, for generated code to read. */
  hold(value: Value): this {
    this.set(0, value);
    return this;
  }

  /** Hands the buffers on as a vector. The builder starts again with new ones. */
  finish(length: number, validity = this.#validity(length)): Vector {
    const { type, storage } = this;
    const offsets = hasOffsets(storage) ? this.offsets.subarray(0, length + 1) : undefined;
    const childLength = offsets ? offsets[length] : length;
    const width = FIXED_WIDTH[storage]?.width ?? 0;
    const vector = vectorOf({
      type,
      length,
      validity,
      values: storage === 'bit' ? packBits(this.values as Uint8Array, length) : this.values.subarray(0, length * width),
      offsets,
      bytes: this.bytes,
      children: this.children.map((child) => child.finish(childLength)),
    });
    this.#lastLength = length;
    this.#lastByteLength = storage === 'bytes' ? childLength : 0;
    this.capacity = this.byteCapacity = 0;
    this.values = this.#byteArray = NO_FLAGS;
    this.offsets = NO_OFFSETS;
    this.bytes = NO_BYTES;
    return vector;
  }

  #validity(length: number): Uint8Array | null {
    if (!this.tracksNulls || !this.nulls.subarray(0, length).includes(1)) return null;
    const bitmap = packBits(this.nulls, length);
    for (let i = 0; i < bitmap.length; i++) bitmap[i] = ~bitmap[i];
    return bitmap;
  }

  #setElements(index: number, child: number, elements: readonly Value[]): void {
    const start = this.offsets[index];
    for (let i = 0; i < elements.length; i++) this.children[child].set(start + i, elements[i]);
    this.offsets[index + 1] = start + elements.length;
  }

  /** Numbers stop at 2 GB too, or a batch of long arrays could ask for 32 GB before its offsets ran out. */
  #mostSlots(): number {
    const fixed = FIXED_WIDTH[this.storage];
    return Math.floor(MAX_OFFSET / (fixed ? fixed.width * fixed.array.BYTES_PER_ELEMENT : 1));
  }

  #grow(slots: number, mayHoldRubbish = false): void {
    const capacity = (slots + 7) & ~7;
    const fixed = FIXED_WIDTH[this.storage];
    if (this.tracksNulls && this.nulls.length < capacity) this.nulls = filled(new Uint8Array(capacity), this.nulls);
    if (fixed)
      this.values = filled(
        mayHoldRubbish ? unzeroed(fixed.array, capacity * fixed.width) : new fixed.array(capacity * fixed.width),
        this.values,
      );
    if (hasOffsets(this.storage)) this.offsets = filled(new Int32Array(capacity + 1), this.offsets);
    if (this.storage === 'struct') for (const child of this.children) child.allocate(capacity);
    this.capacity = capacity;
  }

  #growBytes(end: number): void {
    const capacity = grownSize(end + 1, this.byteCapacity, this.#lastByteLength);
    this.#byteArray = filled(
      unzeroed(Uint8Array, capacity + PADDING) as Uint8Array,
      bytesOf(this.bytes, 0, this.byteCapacity),
    );
    this.bytes = viewOf(this.#byteArray);
    this.byteCapacity = capacity;
  }
}

/** Doubles, starting a little above what the last batch needed: the next one is usually alike. */
function grownSize(needed: number, capacity: number, lastNeeded: number, most = MAX_OFFSET): number {
  if (needed > most) throw new VectorTooLarge('A column of one batch cannot hold more than 2 GB.');
  return Math.min(most, Math.max(needed, 2 * capacity, lastNeeded + (lastNeeded >> 4), 64));
}

function filled<T extends Numbers>(target: T, source: Numbers): T {
  if (source.length > 0) target.set(source);
  return target;
}

export function vectorFromValues(type: DataType, values: readonly Value[]): Vector {
  const builder = new VectorBuilder(type);
  builder.allocate(values.length);
  for (let i = 0; i < values.length; i++) builder.set(i, values[i]);
  return builder.finish(values.length);
}
