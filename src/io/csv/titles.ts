// The lines above a table's header.
import { optionHint } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { filledCount, isPadded, isValue, isYear, type SampleRow, standsOut } from './cell-kinds.ts';
import { DELIMITERS } from './punctuation.ts';

export const LONGEST_TITLE = 30;

/** `width` is the number of cells that most rows have. */
export function titleCount(rows: readonly SampleRow[], width: number, delimiter: string, file: InputFile): number {
  const extentOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const extent = Math.max(0, ...rows.map(({ cells }) => (cells.length === width ? extentOf(cells) : 0)));
  if (extent === 1) return titlesOverOneColumn(rows);
  const isComment = ({ cells }: SampleRow): boolean => /^(?:#|\/\/|```)/.test(cells[0]) && cells.length !== width;
  const mayBeTitle = (row: SampleRow): boolean =>
    isComment(row) || row.cells.length < extent || 2 * extentOf(row.cells) <= extent;
  const count = rows.slice(0, LONGEST_TITLE + 1).findIndex((row) => !mayBeTitle(row));
  if (count <= 0) return 0;
  const [titles, table] = [rows.slice(0, count), rows.slice(count)];
  if (standsOut(table) || titles.every(isComment)) return count;
  const hasValues = table[0].cells.some((cell) => isValue(cell) && !isYear(cell));
  const isSetOff = table[0].line > rows[count - 1].line + 1;
  // A writer of commas leaves bars and semicolons unquoted, so one line above them may be the header of a column of lists.
  const mayHeadLists = count === 1 && rows[0].cells.length === 1 && '|;'.includes(delimiter);
  const isPhrase = ({ cells: [text, ...rest] }: SampleRow): boolean =>
    filledCount(rest) === 0 &&
    /\S\s+\S/.test(text) &&
    (rest.length > 0 || !DELIMITERS.some((delimiter) => text.includes(delimiter)));
  if (!hasValues && (isSetOff || (titles.every(isPhrase) && !mayHeadLists && !isPadded(table[0].cells)))) return count;
  // With several names it is a header, and the rows that do not fit it get their own message.
  if (filledCount(rows[0].cells) > 1 && (hasValues || rows[0].cells.length >= extent)) return 0;
  throw badRecord(
    file,
    rows[0].line,
    `this row has fewer cells than those below. If it is a title, use ${optionHint('skip', table[0].line - 1)}. If it is the header, use --skip 0, and for a single column also a delimiter that the file lacks, such as --delimiter tab.`,
  );
}

/** With no difference in width to go by, a title is a comment, or a phrase that a blank line sets off. */
function titlesOverOneColumn(rows: readonly SampleRow[]): number {
  const comments = rows.findIndex(({ cells }) => !/^# \w+:/.test(cells[0]));
  if (comments > 0) return comments;
  const isSetOff = rows.length > 2 && rows[1].line > rows[0].line + 1 && rows[0].cells[0].trim().includes(' ');
  return isSetOff && standsOut(rows.slice(1)) ? 1 : 0;
}
