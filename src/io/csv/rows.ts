import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { type Dialect, skipLines } from './dialect.ts';
import { PLAIN, Records } from './records.ts';

const [TAB, SPACE] = [9, 32];

/** The data rows of one stretch of a file, each with at least as many cells as there are columns. */
export interface Rows {
  readonly records: Records;
  readonly view: DataView;
  /** The first record that is data. */
  readonly first: number;
  fail(record: number, reason: string): never;
}

export async function* rowsOf(file: InputFile, dialect: Dialect, options: ReadOptions): AsyncGenerator<Rows, void> {
  const buffer = new TextBuffer(file, options.encoding);
  const records = new Records(dialect.delimiter);
  const fail = (record: number, reason: string): never => {
    throw badRecord(file, buffer.line + records.linesBefore[record], reason);
  };
  const width = dialect.names.length;
  let toSkip = dialect.skippedRecords;
  try {
    for (await skipLines(buffer, dialect.skippedLines); ; await buffer.fill(records.used, records.lines)) {
      records.scan(buffer.bytes, buffer.length, buffer.isLast);
      const first = Math.min(toSkip, records.count);
      toSkip -= first;
      for (let record = first; record < records.count; record++) {
        if (records.width(record) === width || hasOnlyEmptyExtras(records, record, width)) continue;
        const advice = `Quote a cell that holds a delimiter, or set the right one with ${optionHint('delimiter', ';')}.`;
        fail(record, `the row has ${records.width(record)} cell(s), but the table has ${width} column(s). ${advice}`);
      }
      if (records.problem) throw badRecord(file, buffer.line + records.lines, records.problem);
      if (first < records.count) yield { records, view: buffer.view, first, fail };
      if (buffer.isLast) return;
    }
  } finally {
    await buffer.close();
  }
}

function hasOnlyEmptyExtras(records: Records, record: number, width: number): boolean {
  return (
    records.width(record) > width &&
    records
      .texts(record)
      .slice(width)
      .every((text) => text.trim() === '')
  );
}

/** Finds a column's cells. Its fields describe the last one found. */
export class CellCursor {
  cell = 0;
  start = 0;
  end = 0;
  readonly #nullValue: Uint8Array | undefined;

  constructor({ nullValue }: ReadOptions) {
    this.#nullValue = nullValue ? new TextEncoder().encode(nullValue) : undefined;
  }

  /** Goes to the cell, without the spaces around it, and says whether it holds a value. */
  moveTo(records: Records, record: number, column: number): boolean {
    const { bytes } = records;
    const cell = records.firstCells[record] + column;
    let start = records.starts[cell];
    let end = records.ends[cell];
    while (start < end && (bytes[start] === SPACE || bytes[start] === TAB)) start++;
    while (start < end && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
    this.cell = cell;
    this.start = start;
    this.end = end;
    return start < end && !(end - start === this.#nullValue?.length && this.#isNullValue(records));
  }

  #isNullValue({ bytes, quoting }: Records): boolean {
    return (
      quoting[this.cell] === PLAIN && (this.#nullValue as Uint8Array).every((byte, i) => bytes[this.start + i] === byte)
    );
  }
}
