// The data rows of a CSV file: without its title, its header, repeats of that, its comments and its footer.

import { shortened } from '../../catalyst/errors.ts';
import { BACKSLASH, hasByteOrderMark, QUOTE } from '../../text/characters.ts';
import { ESCAPED, Records } from '../../text/csv/records.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { kindOf } from './cell-kinds.ts';
import type { Dialect } from './dialect.ts';
import { OddRows } from './odd-rows.ts';
import { problemOf } from './punctuation.ts';

/** The last row is taken for totals only with two others before it. */
const ROWS_TO_JUDGE_TOTALS = 3;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|gesamtergebnis|total général|totale|totaal):?$/i;

export interface CsvFile {
  readonly file: InputFile;
  /** Its escape may change while the types are inferred. */
  dialect: Dialect;
}

/** The rows of one stretch of a file. */
export interface Rows {
  readonly records: Records;
  fail(record: number, reason: string): never;
}

/** A row that cannot be cut into the table's cells. */
class BadRow {
  readonly line: number;
  readonly reason: string;
  /** Whether a backslash comes before a quote nearby. */
  readonly hasBackslash: boolean;

  constructor(line: number, reason: string, { bytes, length }: TextBuffer) {
    this.line = line;
    this.reason = reason;
    this.hasBackslash = bytes.subarray(0, length).some((byte, i) => byte === BACKSLASH && bytes[i + 1] === QUOTE);
  }
}

/**
 * The first backslash before a quote may come anywhere. The file is then read again with that escape, and goes on
 * where it stopped. Unless the rows are only looked at, those that were already given must read the same.
 */
export async function* rowsOf(part: CsvFile, options: ReadOptions, isLook = false): AsyncGenerator<Rows, void> {
  const { file, dialect } = part;
  let given = 0;
  let bad: BadRow;
  try {
    for await (const rows of stretchesOf(file, dialect, options)) {
      given += rows.records.count;
      yield rows;
    }
    return;
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
    bad = error;
  }
  try {
    if (!bad.hasBackslash || options.escape !== undefined || dialect.escape !== dialect.quote) throw bad;
    const escaping = { ...dialect, escape: '\\' };
    for await (const rows of stretchesOf(file, escaping, options)) {
      const { records } = rows;
      const known = Math.min(given, records.count);
      if (!isLook && known > 0 && records.quoting.subarray(0, records.cellsUpTo(known)).includes(ESCAPED)) throw bad;
      given -= known;
      records.dropFirst(known);
      if (records.count > 0) yield rows;
    }
    part.dialect = escaping;
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
    const { line, reason } = error.line > bad.line ? error : bad;
    throw badRecord(file, line, reason);
  }
}

async function* stretchesOf(file: InputFile, dialect: Dialect, options: ReadOptions): AsyncGenerator<Rows, void> {
  const buffer = new TextBuffer(file, options.encoding);
  const records = new Records(dialect);
  const fail = (record: number, reason: string): never => {
    throw badRecord(file, buffer.line + records.linesBefore[record], reason);
  };
  const keepData = dataKeeper(records, dialect, buffer, options);
  const { skipFooter } = options;
  let given = 0;
  try {
    for (await buffer.skipLines(dialect.skippedLines); ; await buffer.fill(records.used, records.lines)) {
      records.scan(buffer.bytes, buffer.length, buffer.isLast);
      if (records.problem) {
        keepData(false);
        throw new BadRow(buffer.line + records.lines, problemOf(records), buffer);
      }
      // The end of the table waits for the end of the file, which tells whether it is a footer.
      const last = records.count - 1;
      const isDue = buffer.isLast || (buffer.isPaused && last >= 0 && totalsColumn(records, last) < 0);
      records.putBack(skipFooter ?? (isDue ? 0 : ROWS_TO_JUDGE_TOTALS));
      keepData(buffer.isLast);
      given += records.count;
      if (buffer.isLast && skipFooter === undefined && given >= ROWS_TO_JUDGE_TOTALS) checkIsNoTotal({ records, fail });
      if (records.count > 0) yield { records, fail };
      if (buffer.isLast) return;
    }
  } finally {
    await buffer.close();
  }
}

/** Its function drops what is not data from each stretch in turn, and checks the rest. */
function dataKeeper(
  records: Records,
  dialect: Dialect,
  buffer: TextBuffer,
  options: ReadOptions,
): (isLast: boolean) => void {
  const { names, titleRecords, headerRecords } = dialect;
  const oddRows = new OddRows(records, dialect, options);
  let seen = 0;
  let header: Uint8Array | undefined;
  return (isLast) => {
    let kept = 0;
    for (let record = 0; record < records.count; record++, seen++) {
      if (seen < titleRecords + headerRecords) {
        // In a single column, a row like the header is as likely a value.
        if (seen === titleRecords && names.length > 1)
          header = records.bytes.slice(records.offsets[record], records.endOf(record));
        continue;
      }
      if (header && repeats(records, record, header)) continue;
      if (oddRows.isOdd(record)) {
        if (oddRows.isComment(record)) continue;
        const doubt = oddRows.doubtOf(record, isLast);
        if (doubt) throw new BadRow(buffer.line + records.linesBefore[record], doubt, buffer);
      }
      if (kept < record) records.move(record, kept);
      kept++;
    }
    records.count = kept;
  };
}

/** Files that were joined end to end repeat their header, and perhaps their byte-order mark. */
function repeats(records: Records, record: number, header: Uint8Array): boolean {
  const { bytes } = records;
  let start = records.offsets[record];
  if (hasByteOrderMark(bytes, start)) start += 3;
  if (records.endOf(record) - start !== header.length) return false;
  for (let i = 0; i < header.length; i++) if (bytes[start + i] !== header[i]) return false;
  return true;
}

/** Where the row has its label, if it looks like totals, or else -1. */
function totalsColumn(records: Records, record: number): number {
  const cells = records.texts(record).map((cell) => cell.trim());
  const column = cells.findIndex(Boolean);
  return column >= 0 && TOTAL.test(cells[column]) && cells.some((cell) => kindOf(cell) === 'number') ? column : -1;
}

/** Read as data, a row of totals would double every sum. */
function checkIsNoTotal({ records, fail }: Rows): void {
  const last = records.count - 1;
  const column = last < 0 ? -1 : totalsColumn(records, last);
  if (column < 0) return;
  const label = records.text(records.cellAt(last, column)).trim();
  for (let record = 0; record < last; record++)
    if (records.text(records.cellAt(record, column)).trim() === label) return;
  fail(
    last,
    `the last row, '${shortened(label)}', looks like totals. Leave it out with ${optionHint('skipFooter', 1)}, or keep it with --skip-footer 0.`,
  );
}
