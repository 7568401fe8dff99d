// The data rows of a CSV file: without its title, its header, repeats of that, and its footer.

import { shortened } from '../../catalyst/errors.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { hasByteOrderMark } from '../text/characters.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { kindOf } from './cell-kinds.ts';
import type { Dialect } from './dialect.ts';
import { Records } from './records.ts';

/** The last row is taken for totals only with two others before it. */
const ROWS_TO_JUDGE_TOTALS = 3;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|gesamtergebnis|total général|totale|totaal):?$/i;

/** The rows of one stretch of a file, each with at least as many cells as there are columns. */
export interface Rows {
  readonly records: Records;
  fail(record: number, reason: string): never;
}

export async function* rowsOf(file: InputFile, dialect: Dialect, options: ReadOptions): AsyncGenerator<Rows, void> {
  const buffer = new TextBuffer(file, options.encoding);
  const records = new Records(dialect);
  const fail = (record: number, reason: string): never => {
    throw badRecord(file, buffer.line + records.linesBefore[record], reason);
  };
  const keepData = dataKeeper(dialect, { records, fail });
  const { skipFooter } = options;
  try {
    for (await buffer.skipLines(dialect.skippedLines); ; await buffer.fill(records.used, records.lines)) {
      records.scan(buffer.bytes, buffer.length, buffer.isLast);
      if (records.problem) {
        keepData(false);
        throw badRecord(file, buffer.line + records.lines, records.problem);
      }
      // The end of the table waits for the end of the file, which tells whether it is a footer.
      records.putBack(skipFooter ?? (buffer.isLast ? 0 : ROWS_TO_JUDGE_TOTALS));
      keepData(buffer.isLast);
      if (buffer.isLast && skipFooter === undefined) checkIsNoTotal({ records, fail });
      if (records.count > 0) yield { records, fail };
      if (buffer.isLast) return;
    }
  } finally {
    await buffer.close();
  }
}

/** Its function drops what is not data from each stretch in turn, and checks the rest. */
function dataKeeper(
  { names, titleRecords, headerRecords }: Dialect,
  { records, fail }: Rows,
): (isLast: boolean) => void {
  let seen = 0;
  let header: Uint8Array | undefined;
  return (isLast) => {
    let kept = 0;
    for (let record = 0; record < records.count; record++, seen++) {
      if (seen < titleRecords + headerRecords) {
        // In a single column, a row like the header is as likely a value.
        if (seen === titleRecords && names.length > 1)
          header = records.bytes.slice(records.offsets[record], endOf(records, record));
        continue;
      }
      if (header && repeats(records, record, header)) continue;
      const width = records.widths[record];
      if (width !== names.length && !hasOnlyEmptyExtras(records, record, names.length)) {
        const left = records.count - record;
        const advice = adviceOnWidth(width < names.length, seen === titleRecords + headerRecords, isLast ? left : 0);
        fail(record, `the row has ${width} cell(s), but the table has ${names.length} column(s). ${advice}`);
      }
      if (kept < record) records.move(record, kept);
      kept++;
    }
    records.count = kept;
  };
}

const endOf = (records: Records, record: number): number =>
  records.ends[records.firstCells[record] + records.widths[record] - 1];

/** Files that were joined end to end repeat their header, and perhaps their byte-order mark. */
function repeats(records: Records, record: number, header: Uint8Array): boolean {
  const { bytes } = records;
  let start = records.offsets[record];
  if (hasByteOrderMark(bytes, start)) start += 3;
  if (endOf(records, record) - start !== header.length) return false;
  for (let i = 0; i < header.length; i++) if (bytes[start + i] !== header[i]) return false;
  return true;
}

function hasOnlyEmptyExtras(records: Records, record: number, width: number): boolean {
  const first = records.firstCells[record];
  for (let cell = first + width; cell < first + records.widths[record]; cell++)
    if (records.starts[cell] < records.ends[cell] && records.text(cell).trim() !== '') return false;
  return records.widths[record] > width;
}

/** `rowsLeft` counts this row and those after it, or is 0 if the end is not in sight. */
function adviceOnWidth(isShort: boolean, isFirst: boolean, rowsLeft: number): string {
  if (isShort && rowsLeft > 0 && rowsLeft <= 10)
    return `Is the file cut short? If a footer starts here, use ${optionHint('skipFooter', rowsLeft)}.`;
  const cure = isShort
    ? 'Quote a cell that holds a line break, and keep the delimiters of empty cells'
    : 'Quote a cell that holds a delimiter';
  const title = isFirst ? ' Pass over a title with --skip.' : '';
  return `${cure}, or set the right delimiter, as with ${optionHint('delimiter', ';')}.${title}`;
}

/** Read as data, a row of totals would double every sum. */
function checkIsNoTotal({ records, fail }: Rows): void {
  const last = records.count - 1;
  const cells = records.count < ROWS_TO_JUDGE_TOTALS ? [] : records.texts(last).map((cell) => cell.trim());
  const column = cells.findIndex(Boolean);
  if (column < 0 || !TOTAL.test(cells[column]) || !cells.some((cell) => kindOf(cell) === 'number')) return;
  for (let record = 0; record < last; record++)
    if (records.text(records.firstCells[record] + column).trim() === cells[column]) return;
  fail(
    last,
    `the last row, '${shortened(cells[column])}', looks like totals. Leave it out with ${optionHint('skipFooter', 1)}, or keep it with --skip-footer 0.`,
  );
}
