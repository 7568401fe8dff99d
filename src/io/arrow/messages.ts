// Just enough of Arrow's framing to go through a file one message at a time. Flechette decodes each.
import { corrupt } from './arrow-arrays.ts';

export const FILE_MAGIC = 'ARROW1';
export const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];

/** A table in a flatbuffer. */
export class FlatTable {
  readonly position: number;
  readonly #view: DataView;

  constructor(view: DataView, reference: number) {
    this.#view = view;
    this.position = reference + view.getUint32(reference, true);
  }

  byte(slot: number): number {
    const at = this.#fieldAt(slot);
    return at && this.#view.getUint8(at);
  }

  long(slot: number): number {
    const at = this.#fieldAt(slot);
    return at && Number(this.#view.getBigInt64(at, true));
  }

  table(slot: number): FlatTable {
    return new FlatTable(this.#view, this.#fieldAt(slot));
  }

  /** A vector of longs, or of structs of so many longs each. */
  longs(slot: number, width = 1): number[] {
    const at = this.#fieldAt(slot);
    if (!at) return [];
    const start = at + this.#view.getUint32(at, true);
    const length = width * this.#view.getUint32(start, true);
    if (start + 8 * length > this.#view.byteLength) throw corrupt('a list is longer than its message');
    return Array.from({ length }, (_, i) => Number(this.#view.getBigInt64(start + 4 + 8 * i, true)));
  }

  #fieldAt(slot: number): number {
    const slots = this.position - this.#view.getInt32(this.position, true);
    const offset =
      4 + 2 * slot < this.#view.getUint16(slots, true) ? this.#view.getUint16(slots + 4 + 2 * slot, true) : 0;
    return offset && this.position + offset;
  }
}

export interface Message {
  readonly kind: number;
  readonly header: FlatTable;
  readonly bodyLength: number;
}

/** The length of a message's prefix and metadata, from its first eight bytes. It is 0 at the end of the stream. */
export function headLength(bytes: Uint8Array): { prefix: number; total: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const prefix = view.getInt32(0, true) === -1 ? 8 : 4;
  const length = view.getInt32(prefix - 4, true);
  return { prefix, total: length === 0 ? 0 : prefix + length };
}

export function messageOf(head: Uint8Array): Message {
  const message = new FlatTable(new DataView(head.buffer, head.byteOffset, head.length), headLength(head).prefix);
  return { kind: message.byte(1), header: message.table(2), bodyLength: message.long(3) };
}
