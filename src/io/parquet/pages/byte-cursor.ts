import { PADDING, paddedView } from '../../../columnar/bytes.ts';

export const endsTooSoon = (): Error => new Error('a page ends too soon');

/** A place in a page. The view has padding past `end`, so that a word can be read at any byte. */
export class ByteCursor {
  readonly view: DataView;
  readonly end: number;
  at = 0;

  private constructor(view: DataView) {
    this.view = view;
    this.end = view.byteLength - PADDING;
  }

  static over(bytes: Uint8Array): ByteCursor {
    return new ByteCursor(paddedView(bytes));
  }

  /** Gives where the bytes start. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.end - this.at)) throw endsTooSoon();
    this.at += length;
    return this.at - length;
  }

  take(length: number): ByteCursor {
    const { buffer, byteOffset } = this.view;
    return new ByteCursor(new DataView(buffer, byteOffset + this.skip(length), length + PADDING));
  }

  /** The bytes that follow their length. */
  takePrefixed(): ByteCursor {
    return this.take(this.view.getInt32(this.skip(4), true));
  }

  byte(): number {
    if (this.at >= this.end) throw endsTooSoon();
    return this.view.getUint8(this.at++);
  }

  /** A count, in groups of seven bits. */
  varint(): number {
    const first = this.byte();
    if (first < 128) return first;
    let value = first & 127;
    for (let shift = 7; shift < 32; shift += 7) {
      const byte = this.byte();
      value |= (byte & 127) << shift;
      if (byte < 128 && value >= 0) return value;
    }
    throw new Error('a count in a page is too large');
  }
}

/** The 32 bits from this one on. */
export const bitsAt = (view: DataView, byte: number, bit: number): number =>
  (view.getInt32(byte + (bit >>> 3), true) >>> (bit & 7)) |
  ((view.getUint8(byte + (bit >>> 3) + 4) << 1) << (31 - (bit & 7)));

/** The lowest so many of 32 bits. */
export const maskOf = (width: number): number => (width >= 32 ? -1 : ~(-1 << width));
