import type { SqlOptions } from '../../catalyst/options.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { paddedView } from '../../columnar/bytes.ts';
import { isDatetime, isNested, isNumeric } from '../../columnar/type-traits.ts';
import { type Schema, STRING } from '../../columnar/types.ts';
import { encodeUtf8, withReplacements } from '../../columnar/utf8.ts';
import { type Batch, isNullAt, type Vector } from '../../columnar/vector.ts';
import { textWriterOf } from '../../engine/value-text.ts';
import { decodeText } from '../../runtime/text.ts';
import { equalBytes } from '../../text/byte-search.ts';
import { SPACE, STOPPED } from '../../text/characters.ts';
import { CellWriter } from '../../text/csv/cells.ts';
import { entryPrinter, type RowPrinter } from '../../text/dictionary-printer.ts';
import { appendByte, Printer, type Style } from '../../text/printer.ts';
import type { WriteOptions } from '../file-options.ts';
import { jsonStyle, writersOf } from '../json/write-json.ts';
import { encodeLines } from '../text/lines.ts';
import { checkedDelimiter, DELIMITERS } from './punctuation.ts';

const STARTS_FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const IS_NUMBER = /^[+-]\d+(?:\.\d+)?$/;
/** Every usual delimiter counts: a spreadsheet may split at it, and take what follows for a formula. */
const NEEDS_QUOTES = /[",;|\p{Cc}]|^\s| $|^$/u;

export function csvChunks(
  { fields }: Schema,
  batches: AsyncIterable<Batch>,
  options: SqlOptions & WriteOptions,
): AsyncGenerator<Uint8Array, void> {
  const form = new CsvForm(options);
  const names = fields.map(({ name }) => form.cellOf(name, true));
  const header = options.header === false ? undefined : names.join(form.delimiter);
  const headerBytes = encodeUtf8(header ?? '');
  const headerView = paddedView(headerBytes);
  // Without quotes, a row like the header would be taken for that of another file joined to this one.
  const headerRow = names.map((cell) => (cell[0] === '"' ? cell : `"${cell}"`)).join(form.delimiter);
  // Readers pass over a blank row, so a row of nulls has "" in one cell. Outside a column of text, that is null too.
  const marked = Math.max(
    0,
    fields.findIndex(({ type }) => type.kind !== 'string'),
  );
  const nullRow = fields.map((_, i) => (i === marked ? '""' : '')).join(form.delimiter);
  const delimiter = form.delimiter.charCodeAt(0);
  return encodeLines(header === undefined ? '' : `${header}\n`, batches, ({ columns }) => {
    const printers = columns.map((column) => form.printerOf(column));
    return {
      print(output, start, row) {
        let at = start;
        for (let i = 0; i < printers.length; i++)
          at = printers[i].print(output, i > 0 ? appendByte(output, at, delimiter) : at, row);
        if (at - start < printers.length) return output.appendText(start, nullRow);
        const isLikeHeader = equalBytes(output.bytes, start, at, headerView, 0, headerBytes.length);
        return isLikeHeader ? output.appendText(start, headerRow) : at;
      },
    };
  });
}

/** Nested values are JSON, binaries Base64, and timestamps ISO 8601 with their offset. */
class CsvForm {
  readonly delimiter: string;
  readonly cells: CellWriter;
  /** Where a value is printed before it is quoted. */
  readonly scratch = new VectorBuilder(STRING);
  readonly #guardsFormulas: boolean;
  readonly #json: Style;
  readonly #plain: Style;

  constructor(options: SqlOptions & WriteOptions) {
    const json = jsonStyle(options);
    this.delimiter = checkedDelimiter(options.delimiter ?? ',');
    this.cells = new CellWriter(DELIMITERS.join('') + this.delimiter);
    this.#guardsFormulas = options.guardFormulas !== false;
    this.#json = json;
    this.#plain = {
      isJson: false,
      timeForm: (type) =>
        type.kind === 'timestamp' ? json.timeForm(type) : { separator: SPACE, digits: 0, zone: undefined },
      writer: writersOf((type) =>
        type.kind === 'binary' || type.kind === 'timestamp'
          ? (value) => json.writer(type)(value).slice(1, -1)
          : textWriterOf(type, { ...options, ansi: true }),
      ),
    };
  }

  /** The whole rule, of which `cells` knows the usual part. */
  cellOf(content: string, isText: boolean): string {
    const isFormula = isText && this.#guardsFormulas && STARTS_FORMULA.test(content) && !IS_NUMBER.test(content);
    const text = isFormula ? `'${content}` : content;
    return NEEDS_QUOTES.test(text) || text.includes(this.delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  printerOf(column: Vector): RowPrinter {
    const { type, dictionary, values } = column;
    if (dictionary) {
      const entries = entryPrinter(column, dictionary, this.printerOf(dictionary));
      return { print: (output, at, row) => (isNullAt(column, row) ? at : entries.print(output, at, values[row])) };
    }
    if (type.kind === 'string') return new QuotingPrinter(this, column, undefined);
    const printer = new Printer(column, isNested(type) ? this.#json : this.#plain);
    const needsNoQuotes = DELIMITERS.includes(this.delimiter) && (isNumeric(type) || isDatetime(type));
    return needsNoQuotes ? printer : new QuotingPrinter(this, column, printer);
  }
}

class QuotingPrinter implements RowPrinter {
  readonly #form: CsvForm;
  readonly #column: Vector;
  /** For a column that is not text. */
  readonly #printer: Printer | undefined;

  constructor(form: CsvForm, column: Vector, printer: Printer | undefined) {
    this.#form = form;
    this.#column = column;
    this.#printer = printer;
  }

  print(output: VectorBuilder, at: number, row: number): number {
    const column = this.#column;
    if (isNullAt(column, row)) return at;
    if (this.#printer) {
      const { scratch } = this.#form;
      const end = this.#printer.print(scratch, 0, row);
      return this.#append(output, at, scratch.bytes, 0, end);
    }
    return this.#append(output, at, column.bytes, column.offsets[row], column.offsets[row + 1]);
  }

  #append(output: VectorBuilder, at: number, bytes: DataView, start: number, end: number): number {
    const after = this.#form.cells.write(output, at, bytes, start, end);
    if (after !== STOPPED) return after;
    return output.appendText(at, this.#form.cellOf(withReplacements(decodeText(bytes, start, end)), !this.#printer));
  }
}
