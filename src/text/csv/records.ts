// Cuts CSV text into cells. It works on the bytes, so that a cell nobody uses is never decoded.

import { PADDING, viewOf } from '../../columnar/bytes.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { findByteOrControl, findEitherOrControl } from '../byte-search.ts';
import { LINE_FEED, NO_BYTE, RETURN, SPACE, TAB } from '../characters.ts';
import { copyWithoutEscapes, skipDoubled } from './escapes.ts';

/** DOS ends a file with it. */
const CONTROL_Z = 26;

/** Stands for each cell that a short row lacks. */
const EMPTY_CELL = 0;

export const PLAIN = 0;
const QUOTED = 1;
/** In quotes, with escapes inside. */
export const ESCAPED = 2;

/** One ASCII character each. `quote` is empty if cells have none, and `escape` is the quote if quotes are doubled. */
export interface Punctuation {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  /** Lines that start with it are left out. */
  readonly comment?: string;
}

/** The whole records of one stretch of text. Blank ones are left out. */
export class Records {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  count = 0;
  /** For each record: its first cell, how many it has, its first byte, and how many lines come before it. */
  firstCells = new Int32Array(0);
  widths = new Int32Array(0);
  offsets = new Int32Array(0);
  linesBefore = new Int32Array(0);
  /** For each cell: where its content starts and ends, and how it is quoted. */
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  quoting = new Uint8Array(0);
  /** How many bytes and line ends the records took. */
  used = 0;
  lines = 0;
  /** What is wrong with the record after these, if anything. */
  problem: 'open quote' | 'text after quote' | undefined;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #escape: number;
  readonly #comment: number;

  constructor(punctuation: Punctuation) {
    this.#delimiter = punctuation.delimiter.charCodeAt(0);
    this.#quote = punctuation.quote ? punctuation.quote.charCodeAt(0) : NO_BYTE;
    this.#escape = punctuation.escape.charCodeAt(0);
    this.#comment = punctuation.comment ? punctuation.comment.charCodeAt(0) : NO_BYTE;
  }

  cellAt(record: number, column: number): number {
    return column < this.widths[record] ? this.firstCells[record] + column : EMPTY_CELL;
  }

  /** The number after the last cell of the first so many records. */
  cellsUpTo(count: number): number {
    return this.firstCells[count - 1] + this.widths[count - 1];
  }

  /** Where the content of its last cell ends. */
  endOf(record: number): number {
    return this.ends[this.cellsUpTo(record + 1) - 1];
  }

  takesLines(record: number): boolean {
    const linesAfter = record + 1 < this.count ? this.linesBefore[record + 1] : this.lines;
    if (linesAfter === this.linesBefore[record] + 1) return false;
    // The other lines may be blank ones after it.
    for (let at = this.offsets[record], end = this.endOf(record); at < end; at++)
      if (this.bytes[at] === LINE_FEED || this.bytes[at] === RETURN) return true;
    return false;
  }

  text(cell: number): string {
    const content = this.bytes.subarray(this.starts[cell], this.ends[cell]);
    if (this.quoting[cell] !== ESCAPED) return decodeUtf8(content);
    const target = new Uint8Array(content.length + PADDING);
    return decodeUtf8(target.subarray(0, this.copyUnescaped(cell, new DataView(target.buffer), 0)));
  }

  texts(record: number): string[] {
    return Array.from({ length: this.widths[record] }, (_, i) => this.text(this.firstCells[record] + i));
  }

  /** Writes a cell's content at `at`, and returns where it ends. It may write a word past that. */
  copyUnescaped(cell: number, target: DataView, at: number): number {
    return copyWithoutEscapes(this.view, this.starts[cell], this.ends[cell], this.#quote, this.#escape, target, at);
  }

  /** `bytes` is padded, and is left as it was. */
  scan(bytes: Uint8Array, length: number, isLast: boolean): void {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    const following = bytes[length];
    // It stops every search, and ends a last line that lacks an end.
    bytes[length] = LINE_FEED;
    while (!this.#cut(length, isLast)) this.#makeRoom(Math.max(2 * this.starts.length, (length >> 2) + 8));
    bytes[length] = following;
    if (isLast && this.used < length) this.problem ??= 'open quote';
  }

  /** Leaves the last records to the next stretch. */
  putBack(count: number): void {
    if (this.count === 0 || count === 0) return;
    this.count = Math.max(0, this.count - count);
    this.used = this.offsets[this.count];
    this.lines = this.linesBefore[this.count];
  }

  /** Moves a record forward, over one that is not wanted. */
  move(record: number, to: number): void {
    for (const list of [this.firstCells, this.widths, this.offsets, this.linesBefore]) list[to] = list[record];
  }

  dropFirst(count: number): void {
    for (let record = count; record < this.count; record++) this.move(record, record - count);
    this.count -= count;
  }

  #makeRoom(cells: number): void {
    for (const list of ['firstCells', 'widths', 'offsets', 'linesBefore', 'starts', 'ends'] as const)
      this[list] = new Int32Array(cells);
    this.quoting = new Uint8Array(cells);
  }

  /** Gives false if it ran out of room for cells. */
  #cut(length: number, isLast: boolean): boolean {
    const { bytes, view, starts, ends, quoting } = this;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const escapeByte = this.#escape;
    const comment = this.#comment;
    const padding = delimiter === SPACE ? NO_BYTE : SPACE;
    this.count = this.used = this.lines = 0;
    this.problem = undefined;
    for (let at = 0, cell = EMPTY_CELL + 1, firstCell = cell, lines = 0; at < length || cell > firstCell; ) {
      if (cell >= starts.length) return false;
      let kind = PLAIN;
      starts[cell] = at;
      let byte = bytes[at];
      const isComment = byte === comment && cell === firstCell;
      if (isComment) while (byte !== LINE_FEED && byte !== RETURN) byte = bytes[++at];
      while (byte === padding) byte = bytes[++at];
      // A quote in the middle of a cell, as in 5" nail, is just a character.
      if (byte !== quote) {
        for (; ; at++) {
          at = findByteOrControl(view, at, delimiter);
          byte = bytes[at];
          if (byte === delimiter || byte === LINE_FEED || byte === RETURN) break;
        }
        ends[cell] = at;
      } else {
        kind = QUOTED;
        for (starts[cell] = ++at; ; at++) {
          at = findEitherOrControl(view, at, length, quote, escapeByte);
          if (at >= length) return true;
          byte = bytes[at];
          if (byte === escapeByte && (bytes[at + 1] === quote || bytes[at + 1] === escapeByte)) {
            kind = ESCAPED;
            at++;
            if (escapeByte === quote) at = skipDoubled(view, at + 1, quote) - 1;
          } else if (byte === quote) break;
          else if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) lines++;
        }
        ends[cell] = at;
        do byte = bytes[++at];
        while (byte === padding);
      }
      quoting[cell++] = kind;
      at++;
      if (byte === delimiter) continue;
      if (byte !== LINE_FEED && byte !== RETURN) {
        this.problem = 'text after quote';
        return true;
      }
      if (byte === RETURN && bytes[at] === LINE_FEED) at++;
      if (at > length && !isLast) return true;
      if (isComment || this.#isBlank(firstCell, cell)) cell = firstCell;
      else this.#addRecord(firstCell, cell - firstCell);
      firstCell = cell;
      this.used = Math.min(at, length);
      this.lines = ++lines;
    }
    return true;
  }

  #addRecord(firstCell: number, width: number): void {
    const record = this.count++;
    this.firstCells[record] = firstCell;
    this.widths[record] = width;
    this.offsets[record] = this.used;
    this.linesBefore[record] = this.lines;
  }

  /** A spreadsheet saves an empty row as delimiters only. */
  #isBlank(first: number, end: number): boolean {
    for (let cell = first; cell < end; cell++) {
      if (this.quoting[cell] !== PLAIN) return false;
      for (let at = this.starts[cell]; at < this.ends[cell]; at++) if (!isBlankByte(this.bytes[at])) return false;
    }
    return true;
  }
}

const isBlankByte = (byte: number): boolean => byte === SPACE || byte === TAB || byte === CONTROL_Z;
