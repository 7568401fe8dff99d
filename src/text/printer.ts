// Prints a vector's values straight into bytes, as JSON or as the plain text of a cell. A printer is built for a
// vector, with one for each part of it.

import { bitAt } from '../columnar/bitmap.ts';
import type { VectorBuilder } from '../columnar/builder.ts';
import { paddedView } from '../columnar/bytes.ts';
import { countingUp, takeVector } from '../columnar/gather.ts';
import { type Reader, readerOf } from '../columnar/reader.ts';
import { isDatetime } from '../columnar/type-traits.ts';
import type { DataType } from '../columnar/types.ts';
import { STRING } from '../columnar/types.ts';
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { isNarrow, isNullAt, type Vector } from '../columnar/vector.ts';
import { readInt64 } from '../columnar/words.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, STOPPED, ZERO } from './characters.ts';
import { entryPrinter, type RowPrinter } from './dictionary-printer.ts';
import { NULL } from './json/scanner.ts';
import { ESCAPE_BYTES, LONGEST_WRITTEN, writeString } from './json/strings.ts';
import { WIDE_BYTES, writeWide } from './numbers/wide-integers.ts';
import { LARGEST_WRITTEN_SCALE, writeAscii, writeDecimal, writeInteger } from './numbers/write-digits.ts';
import { writeDouble, writeFloat } from './numbers/write-floats.ts';
import { type TimeForm, writeDate, writeQuotedTime, writeTimestamp } from './times/write-times.ts';

export interface Style {
  readonly isJson: boolean;
  timeForm(type: DataType): TimeForm;
  /** For the values that have no quick way. It gives the same text for the others. */
  writer(type: DataType): (value: Value) => string;
}

/** Java gives a decimal an exponent if so many zeros follow its point. */
const TINY_ZEROS = 6;

export class Printer {
  readonly #vector: Vector;
  readonly #style: Style;
  readonly #kind: string;
  readonly #mayBeNull: boolean;
  readonly #scale: number;
  readonly #timeForm: TimeForm | null;
  readonly #entries: RowPrinter | null;
  readonly #children: readonly Printer[];
  /** What comes before each field of a struct. */
  readonly #labels: readonly { readonly bytes: DataView; readonly length: number }[];
  #read: Reader | undefined;

  constructor(given: Vector, style: Style) {
    const vector = isNarrow(given) ? takeVector(given, countingUp(given.length)) : given;
    const { type, dictionary, validity, children } = vector;
    const hasOddKeys = type.kind === 'map' && type.key.kind !== 'string';
    this.#vector = vector;
    this.#style = style;
    this.#kind = dictionary ? 'dictionary' : hasOddKeys ? 'other' : type.kind;
    this.#mayBeNull = validity !== null || dictionary !== null || type.kind === 'void';
    this.#scale = type.kind === 'decimal' ? type.scale : 0;
    this.#timeForm = isDatetime(type) && type.kind !== 'date' ? style.timeForm(type) : null;
    this.#entries = dictionary && entryPrinter(vector, dictionary, new Printer(dictionary, style));
    this.#children = children.map((child) => new Printer(child, style));
    this.#labels = (type.kind === 'struct' ? type.fields : []).map(({ name }, i) => {
      const label = encodeUtf8(`${i === 0 ? '' : ','}${style.writer(STRING)(name)}:`);
      return { bytes: paddedView(label), length: label.length };
    });
  }

  /** Appends to the bytes of `output` at a position, and gives where it ended. Only in JSON does a null have a text. */
  print(output: VectorBuilder, at: number, index: number): number {
    const view = output.reserveBytes(at + WIDE_BYTES);
    if (this.#mayBeNull && isNullAt(this.#vector, index)) {
      view.setInt32(at, NULL, true);
      return this.#style.isJson ? at + 4 : at;
    }
    const end = this.#printQuickly(output, view, at, index);
    if (end !== STOPPED) return end;
    this.#read ??= readerOf(this.#vector);
    return output.appendText(at, this.#style.writer(this.#vector.type)(this.#read(index)));
  }

  #printQuickly(output: VectorBuilder, view: DataView, at: number, index: number): number {
    const { values, offsets, bytes } = this.#vector;
    switch (this.#kind) {
      case 'string': {
        const length = offsets[index + 1] - offsets[index];
        if (length > LONGEST_WRITTEN) return STOPPED;
        return writeString(
          output.reserveBytes(at + ESCAPE_BYTES * (length + 1)),
          at,
          bytes,
          offsets[index],
          offsets[index + 1],
        );
      }
      case 'dictionary':
        return (this.#entries as RowPrinter).print(output, at, values[index]);
      case 'tinyint':
      case 'smallint':
      case 'int':
        return writeInteger(view, at, values[index]);
      case 'bigint': {
        const value = values[2 * index + 1] * 2 ** 32 + (values[2 * index] >>> 0);
        return writeInteger(
          view,
          at,
          Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : readInt64(values, 2 * index),
        );
      }
      case 'double':
        return Number.isFinite(values[index]) ? writeDouble(view, at, values[index]) : STOPPED;
      case 'float':
        return Number.isFinite(values[index]) ? writeFloat(view, at, values[index]) : STOPPED;
      case 'decimal':
        return this.#printDecimal(view, at, index);
      case 'date':
      case 'timestamp':
      case 'timestamp_ntz':
        return this.#printTime(view, at, index);
      case 'boolean':
        return writeAscii(view, at, bitAt(values as Uint8Array, index) ? 'true' : 'false');
      case 'struct':
        return this.#printStruct(output, at, index);
      case 'array':
      case 'map':
        return this.#printMembers(output, at, offsets[index], offsets[index + 1]);
      default:
        return STOPPED;
    }
  }

  #printDecimal(view: DataView, at: number, index: number): number {
    const { values } = this.#vector;
    const scale = this.#scale;
    const high = values[4 * index + 1];
    const value = high * 2 ** 32 + (values[4 * index] >>> 0);
    const fitsLong = values[4 * index + 2] === high >> 31 && values[4 * index + 3] === high >> 31;
    const isNarrow =
      fitsLong && Math.abs(value) <= Number.MAX_SAFE_INTEGER && scale > 0 && scale <= LARGEST_WRITTEN_SCALE;
    const end = isNarrow ? writeDecimal(view, at, value, scale) : writeWide(view, at, values, index, scale);
    return this.#style.isJson && isTiny(view, at, end) ? STOPPED : end;
  }

  #printTime(view: DataView, at: number, index: number): number {
    const { values } = this.#vector;
    const form = this.#timeForm;
    const value = form ? values[2 * index + 1] * 2 ** 32 + (values[2 * index] >>> 0) : values[index];
    if (this.#style.isJson) return writeQuotedTime(view, at, value, form);
    return form ? writeTimestamp(view, at, value, form) : writeDate(view, at, value);
  }

  #printStruct(output: VectorBuilder, from: number, index: number): number {
    let at = appendByte(output, from, OPEN_OBJECT);
    for (let i = 0; i < this.#children.length; i++) {
      const { bytes, length } = this.#labels[i];
      at = this.#children[i].print(output, output.appendBytes(at, bytes, 0, length), index);
    }
    return appendByte(output, at, CLOSE_OBJECT);
  }

  #printMembers(output: VectorBuilder, from: number, start: number, end: number): number {
    const children = this.#children;
    const isMap = children.length === 2;
    let at = appendByte(output, from, isMap ? OPEN_OBJECT : OPEN_ARRAY);
    for (let index = start; index < end; index++) {
      if (index > start) at = appendByte(output, at, COMMA);
      if (isMap && children[0].#mayBeNull && isNullAt(children[0].#vector, index)) return STOPPED;
      at = children[0].print(output, at, index);
      if (isMap) at = children[1].print(output, appendByte(output, at, COLON), index);
    }
    return appendByte(output, at, isMap ? CLOSE_OBJECT : CLOSE_ARRAY);
  }
}

export function appendByte(output: VectorBuilder, at: number, byte: number): number {
  output.reserveBytes(at).setUint8(at, byte);
  return at + 1;
}

/** Whether a decimal that was printed plainly would have an exponent in Java. */
function isTiny(view: DataView, start: number, end: number): boolean {
  const first = view.getUint8(start) < ZERO ? start + 1 : start;
  if (view.getUint8(first) !== ZERO || end <= first + 2 + TINY_ZEROS) return false;
  for (let i = 0; i < TINY_ZEROS; i++) if (view.getUint8(first + 2 + i) !== ZERO) return false;
  return true;
}
