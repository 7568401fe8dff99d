// Reads the usual forms of a boolean, a number, a date or a time from bytes into a vector.

import type { VectorBuilder } from '../columnar/builder.ts';
import { bitsOf, isIntegral } from '../columnar/type-traits.ts';
import { LOWER_CASE, SMALL_E } from './characters.ts';
import { POWERS_OF_TEN } from './numbers/exact-doubles.ts';
import { certainFloat } from './numbers/nearest-float.ts';
import { scanDecimal, scanDouble, scanInteger } from './numbers/scan-numbers.ts';
import { scanWide, storeWide } from './numbers/wide-integers.ts';
import { NEAR_LIMIT } from './times/calendar.ts';
import { isIsoTime, readDate, readLocalTime, readOffset, zoneStart } from './times/scan-times.ts';

// As little-endian words.
export const TRUE = 0x65757274;
export const FALS = 0x736c6166;
const LOWER_CASES = 0x20202020;

/** A time zone, in seconds east of UTC. */
export interface Offsets {
  offsetAt(epochSeconds: number): number;
  offsetOfLocal(localSeconds: number): number;
}

export interface Spelling {
  /** The byte before a number's decimals. */
  readonly mark: number;
  /** Where the times of this type are that name no zone. Without it, no date or time is read here. */
  readonly zone: Offsets | undefined;
}

/** 1 or 0, in any letter case, or else NaN. */
export function scanBoolean(bytes: DataView, start: number, end: number): number {
  const word = bytes.getInt32(start, true) | LOWER_CASES;
  if (end - start === 4 && word === TRUE) return 1;
  return end - start === 5 && word === FALS && (bytes.getUint8(start + 4) | LOWER_CASE) === SMALL_E ? 0 : Number.NaN;
}

export class ScalarFiller {
  readonly #builder: VectorBuilder;
  readonly #kind: string;
  readonly #mark: number;
  readonly #zone: Offsets | undefined;
  readonly #scale: number;
  /** Every value that is read as one number is smaller in magnitude. */
  readonly #limit: number;
  /** The most digits of a type whose values may be past 2^53, and otherwise 0. */
  readonly #wideDigits: number;

  constructor(builder: VectorBuilder, { mark, zone }: Spelling) {
    const { type } = builder;
    this.#builder = builder;
    this.#kind = isIntegral(type) ? 'integer' : type.kind;
    this.#mark = mark;
    this.#zone = zone;
    this.#scale = type.kind === 'decimal' ? type.scale : 0;
    this.#wideDigits = type.kind === 'decimal' ? type.precision : type.kind === 'bigint' ? 19 : 0;
    if (type.kind === 'decimal') this.#limit = POWERS_OF_TEN[Math.min(type.precision, 16)];
    else this.#limit = isIntegral(type) ? 2 ** (bitsOf(type) - 1) : Number.POSITIVE_INFINITY;
  }

  /** Gives false for a text that it leaves to a slower reader. The builder must have room. */
  fill(bytes: DataView, start: number, end: number, index: number): boolean {
    const value = this.#scan(bytes, start, end);
    if (!(Math.abs(value) < this.#limit)) return this.#wideDigits > 0 && this.#fillWide(bytes, start, end, index);
    this.#builder.setNumber(index, value);
    return true;
  }

  #fillWide(bytes: DataView, start: number, end: number, index: number): boolean {
    const { nulls, values } = this.#builder;
    if (!(scanWide(bytes, start, end, this.#scale, this.#mark) <= this.#wideDigits)) return false;
    nulls[index] = 0;
    return storeWide(values, index, this.#kind === 'decimal' ? 4 : 2);
  }

  #scan(bytes: DataView, start: number, end: number): number {
    switch (this.#kind) {
      case 'integer':
        return scanInteger(bytes, start, end);
      case 'double':
        return scanDouble(bytes, start, end, this.#mark);
      case 'float':
        return certainFloat(scanDouble(bytes, start, end, this.#mark));
      case 'decimal':
        return scanDecimal(bytes, start, end, this.#scale, this.#mark);
      case 'boolean':
        return scanBoolean(bytes, start, end);
      case 'date':
        return this.#zone && (end - start === 10 || isIsoTime(bytes, start, end))
          ? readDate(bytes, start, end)
          : Number.NaN;
      case 'timestamp':
      case 'timestamp_ntz':
        return this.#zone ? this.#scanTime(bytes, start, end, this.#zone) : Number.NaN;
      default:
        return Number.NaN;
    }
  }

  /** A timestamp_ntz is kept as it is written, whatever offset follows. */
  #scanTime(bytes: DataView, start: number, end: number, zone: Offsets): number {
    const cut = zoneStart(bytes, start, end);
    const local = readLocalTime(bytes, start, cut);
    if (!(Math.abs(local) < NEAR_LIMIT)) return Number.NaN;
    const offset = cut < end ? readOffset(bytes, cut, end) : zone.offsetOfLocal(Math.floor(local / 1e6));
    return local - offset * (this.#kind === 'timestamp' ? 1e6 : 0);
  }
}
