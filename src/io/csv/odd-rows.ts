// Rows that are not like the others: short, long, remarks, or several run together by stray quotes.

import { decodeUtf8 } from '../../columnar/utf8.ts';
import { HASH, LINE_FEED, RETURN, SLASH } from '../../text/characters.ts';
import { PLAIN, type Records } from '../../text/csv/records.ts';
import { scanDouble } from '../../text/numbers/scan-numbers.ts';
import { isIsoTime } from '../../text/times/scan-times.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { isRemark, kindOf, wordCount } from './cell-kinds.ts';
import type { Dialect } from './dialect.ts';

const LONGEST_FOOTER = 10;

/** Judges rows by what the start of the file has shown, so that any stretch can be judged by itself. */
export class OddRows {
  readonly #records: Records;
  readonly #dialect: Dialect;
  readonly #options: ReadOptions;
  readonly #width: number;
  /** Those who write commas and semicolons quote by the rules. Dumps with other delimiters often quote nothing. */
  readonly #mayHaveStrayQuotes: boolean;

  constructor(records: Records, dialect: Dialect, options: ReadOptions) {
    this.#records = records;
    this.#dialect = dialect;
    this.#options = options;
    this.#width = dialect.names.length;
    this.#mayHaveStrayQuotes = options.quote === undefined && this.#width > 1 && !',; '.includes(dialect.delimiter);
  }

  isOdd(record: number): boolean {
    const { bytes, offsets, widths } = this.#records;
    const first = bytes[offsets[record]];
    if (widths[record] !== this.#width || first === HASH || first === SLASH) return true;
    return this.#mayHaveStrayQuotes && this.#records.takesLines(record);
  }

  /** Where a number or a date belongs, a remark cannot be a row. */
  isComment(record: number): boolean {
    return this.#records.widths[record] !== this.#width && this.#dialect.kinds.has(0) && this.#isRemark(record);
  }

  /** Why the row cannot be taken as it is, if it cannot. `isLast` tells whether the file ends with this stretch. */
  doubtOf(record: number, isLast: boolean): string | undefined {
    const width = this.#records.widths[record];
    if (this.#isRemark(record) && (width !== this.#width || this.#hasMisfit(record, 0)))
      return `this looks like a comment. Pass over such lines with ${optionHint('comment', this.#rawText(record)[0])}, or keep them with --comment none.`;
    if (this.#mayHaveStrayQuotes && this.#isWholeWithoutQuotes(record))
      return `a quote here takes in what looks like other cells or rows. If quotes are plain text, use ${optionHint('quote', 'none')}. If it is one cell, use --quote '"'.`;
    const count = `the row has ${width} cell(s), but the table has ${this.#width} column(s).`;
    if (width > this.#width && !this.#hasOnlyEmptyExtras(record))
      return `${count} Quote a cell that holds a delimiter, or set the right delimiter, as with ${optionHint('delimiter', ';')}. Pass over a title with --skip.`;
    const rowsLeft = isLast ? this.#records.count - record : Number.POSITIVE_INFINITY;
    if (width >= this.#width || (this.#options.padRows ?? this.#lacksOnlyEmptyCells(record, rowsLeft))) return;
    const advice =
      rowsLeft <= LONGEST_FOOTER
        ? `Is the file cut short? If a footer starts here, use ${optionHint('skipFooter', rowsLeft)}.`
        : `Quote a cell that holds a line break, or set the right delimiter, as with ${optionHint('delimiter', ';')}.`;
    return `${count} ${advice} If its last cells are empty, use ${optionHint('padRows', true)}.`;
  }

  #isRemark(record: number): boolean {
    const { bytes, offsets, widths } = this.#records;
    const first = bytes[offsets[record]];
    if (this.#options.comment !== undefined || (first !== HASH && first !== SLASH)) return false;
    return isRemark(this.#records.text(this.#records.cellAt(record, 0)), widths[record] < Math.min(2, this.#width));
  }

  /** A short row may also be a footer, half of a row with a line break in it, or the end of a file that is cut. */
  #lacksOnlyEmptyCells(record: number, rowsLeft: number): boolean {
    const records = this.#records;
    const { bytes, offsets, widths } = records;
    const { hasShortRows, kinds, mostWords } = this.#dialect;
    const last = bytes[records.used - 1];
    if (rowsLeft === 1 && last !== LINE_FEED && last !== RETURN && !hasShortRows) return false;
    if (this.#hasMisfit(record, 0) || this.#continuesBelow(record)) return false;
    if (kinds.has(0)) return true;
    const before = String.fromCharCode(...bytes.subarray(Math.max(0, offsets[record] - 3), offsets[record]));
    if (rowsLeft <= LONGEST_FOOTER && /\n\r?\n$/.test(before)) return false;
    if (widths[record] > 1) return true;
    const text = records.text(records.cellAt(record, 0)).trim();
    return /^[\p{L}\d]/u.test(text) && wordCount(text) <= Math.max(2, mostWords);
  }

  /** Whether the next row has just the cells that this one lacks, with numbers or dates where those belong. */
  #continuesBelow(record: number): boolean {
    const { count, widths } = this.#records;
    const shift = widths[record] - 1;
    if (record + 1 === count || shift + widths[record + 1] !== this.#width) return false;
    const typed = [...this.#dialect.kinds.keys()];
    if (typed.some((column) => column < widths[record + 1]) && !this.#hasMisfit(record + 1, 0)) return false;
    return typed.some((column) => column > shift) && !this.#hasMisfit(record + 1, shift);
  }

  /** Whether a cell, moved right by `shift` columns, is not of its column's kind. */
  #hasMisfit(record: number, shift: number): boolean {
    const records = this.#records;
    for (const [column, kind] of this.#dialect.kinds) {
      if (column < shift) continue;
      const cell = records.cellAt(record, column - shift);
      const [start, end] = [records.starts[cell], records.ends[cell]];
      if (start === end || (kind === 'date' && isIsoTime(records.view, start, end))) continue;
      if (kind === 'number' && !Number.isNaN(scanDouble(records.view, start, end))) continue;
      const found = kindOf(records.text(cell));
      if (found !== kind && found !== 'blank') return true;
    }
    return false;
  }

  /** Whether, were quotes plain text, its lines would be whole rows, though now it is short or takes several. */
  #isWholeWithoutQuotes(record: number): boolean {
    const { firstCells, widths, quoting } = this.#records;
    if (quoting.subarray(firstCells[record], firstCells[record] + widths[record]).every((kind) => kind === PLAIN))
      return false;
    const { delimiter, kinds, hasShortRows } = this.#dialect;
    const lines = this.#rawText(record).split(/[\r\n]+/);
    const isWhole = (line: string): boolean => {
      const cells = line.split(delimiter);
      const fits = [...kinds].every(([column, kind]) =>
        [kind, 'blank'].includes(kindOf(cells[column]?.replaceAll('"', ''))),
      );
      return fits && (cells.length === this.#width || (hasShortRows && cells.length > 1));
    };
    const isSplit =
      lines.length > 1 || (widths[record] < this.#width && lines[0].split(delimiter).length === this.#width);
    return isSplit && lines.every(isWhole);
  }

  #hasOnlyEmptyExtras(record: number): boolean {
    const records = this.#records;
    const first = records.firstCells[record];
    for (let cell = first + this.#width; cell < first + records.widths[record]; cell++)
      if (records.starts[cell] < records.ends[cell] && records.text(cell).trim() !== '') return false;
    return true;
  }

  #rawText(record: number): string {
    const records = this.#records;
    return decodeUtf8(records.bytes.subarray(records.offsets[record], records.endOf(record) + 1)).replace(
      /[\r\n]$/,
      '',
    );
  }
}
