// Cuts CSV text into cells. It works on the bytes, so that a cell nobody uses is never decoded.
import { decodeUtf8 } from '../../columnar/utf8.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

export const PLAIN = 0;
export const QUOTED = 1;
/** In quotes, with doubled quotes inside. */
export const ESCAPED = 2;

function grown<T extends Int32Array | Uint8Array>(array: T, size: number): T {
  return array.length >= size ? array : new (array.constructor as new (size: number) => T)(size + (size >> 2));
}

/** The whole records of one stretch of text. Blank ones are left out. */
export class Records {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  /** For each record, and one more, the number of its first cell. */
  firstCells = new Int32Array(1);
  /** For each record, how many lines of the text come before it. */
  linesBefore = new Int32Array(0);
  /** For each cell: where its content starts and ends, and how it is quoted. */
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  quoting = new Uint8Array(0);
  /** How many bytes and line ends the records took. */
  used = 0;
  lines = 0;
  /** What is wrong with the record after these, if anything. */
  problem: string | undefined;
  #marks = new Int32Array(0);
  readonly #isMark = new Uint8Array(256);
  readonly #delimiter: number;

  constructor(delimiter: string) {
    this.#delimiter = delimiter.charCodeAt(0);
    for (const byte of [this.#delimiter, LINE_FEED, RETURN, QUOTE]) this.#isMark[byte] = 1;
  }

  width(record: number): number {
    return this.firstCells[record + 1] - this.firstCells[record];
  }

  text(cell: number): string {
    const text = decodeUtf8(this.bytes.subarray(this.starts[cell], this.ends[cell]));
    return this.quoting[cell] === ESCAPED ? text.replaceAll('""', '"') : text;
  }

  texts(record: number): string[] {
    return Array.from({ length: this.width(record) }, (_, i) => this.text(this.firstCells[record] + i));
  }

  /** `bytes` has room for one more, so that a last line can be given the end that it lacks. */
  scan(bytes: Uint8Array, length: number, isLast: boolean): void {
    if (isLast) bytes[length] = LINE_FEED;
    // A return at the very end may be half of a line end.
    const end = isLast ? length + 1 : bytes[length - 1] === RETURN ? length - 1 : length;
    const markCount = this.#findMarks(bytes, end);
    this.bytes = bytes;
    this.starts = grown(this.starts, markCount);
    this.ends = grown(this.ends, markCount);
    this.quoting = grown(this.quoting, markCount);
    this.firstCells = grown(this.firstCells, markCount + 1);
    this.linesBefore = grown(this.linesBefore, markCount);
    this.count = this.used = this.lines = 0;
    this.problem = undefined;
    this.#cut(markCount);
    if (isLast && this.used < length) this.problem ??= 'a quote in the row that starts here is never closed.';
    this.used = Math.min(this.used, length);
  }

  /** Lists the delimiters, quotes and line ends, in a loop with no jump to mispredict. */
  #findMarks(bytes: Uint8Array, end: number): number {
    this.#marks = grown(this.#marks, end + 1);
    const marks = this.#marks;
    const isMark = this.#isMark;
    let count = 0;
    for (let at = 0; at < end; at++) {
      marks[count] = at;
      count += isMark[bytes[at]];
    }
    return count;
  }

  #cut(markCount: number): void {
    const { bytes, starts, ends, quoting, firstCells } = this;
    const marks = this.#marks;
    const delimiter = this.#delimiter;
    let cell = 0;
    let start = 0;
    let closing = -1;
    let lines = 0;
    let kind = PLAIN;
    for (let i = 0; i < markCount; i++) {
      const at = marks[i];
      const byte = bytes[at];
      if (byte === QUOTE) {
        // A quote in the middle of a cell, as in 5" nail, is just a character.
        if (closing >= 0 || !areSpaces(bytes, start, at)) continue;
        kind = QUOTED;
        start = at + 1;
        for (i++; i < markCount && closing < 0; i++) {
          const inner = marks[i];
          if (bytes[inner] !== QUOTE) lines += Number(bytes[inner] === LINE_FEED);
          else if (i + 1 < markCount && marks[i + 1] === inner + 1 && bytes[inner + 1] === QUOTE) {
            kind = ESCAPED;
            i++;
          } else closing = inner;
        }
        i--;
        continue;
      }
      if (closing >= 0 && !areSpaces(bytes, closing + 1, at)) {
        this.problem = 'text follows a closing quote. A quote inside quotes is written twice ("").';
        return;
      }
      starts[cell] = start;
      ends[cell] = closing >= 0 ? closing : at;
      quoting[cell++] = kind;
      start = at + 1;
      closing = -1;
      kind = PLAIN;
      if (byte === delimiter) continue;
      if (byte === RETURN && i + 1 < markCount && marks[i + 1] === start && bytes[start] === LINE_FEED)
        start = marks[++i] + 1;
      if (this.#isBlank(firstCells[this.count], cell)) cell = firstCells[this.count];
      else {
        this.linesBefore[this.count++] = this.lines;
        firstCells[this.count] = cell;
      }
      this.used = start;
      this.lines = ++lines;
    }
  }

  /** A spreadsheet saves an empty row as delimiters only. */
  #isBlank(first: number, end: number): boolean {
    for (let cell = first; cell < end; cell++) {
      if (this.quoting[cell] !== PLAIN || !areSpaces(this.bytes, this.starts[cell], this.ends[cell])) return false;
    }
    return true;
  }
}

function areSpaces(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== SPACE) return false;
  return true;
}
