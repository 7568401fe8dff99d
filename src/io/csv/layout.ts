// Which of a file's first rows are a title, the header and data. Where that is in doubt, it asks.
import { uniqueNames } from '../../columnar/names.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { filledCount, isValue, isYear, kindOf, typedColumns } from './cell-kinds.ts';
import { DELIMITERS } from './punctuation.ts';

export const LONGEST_TITLE = 30;

export interface Layout {
  readonly names: readonly string[];
  /** How many records come before the header, and how many it takes. */
  readonly titleRecords: number;
  readonly headerRecords: number;
  /** Whether the header differs in kind from the rows below it. */
  readonly standsOut: boolean;
  /** Whether spaces pad the delimiters, and so are not part of the text. */
  readonly isSpaced: boolean;
}

interface SampleRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** `width` is the number of cells that most rows have. */
export function layoutOf(rows: readonly SampleRow[], width: number, file: InputFile, options: ReadOptions): Layout {
  const titleRecords = options.skip === undefined && options.header !== false ? titleCount(rows, width, file) : 0;
  const hasRule = options.header !== false && options.headerRows === undefined && isRule(rows[titleRecords + 1]);
  const table = rows.slice(titleRecords).filter((_, i) => !hasRule || i !== 1);
  const first = table[0]?.cells ?? [];
  const isSpaced = isPadded(first);
  if (options.header === false)
    return { names: first.map((_, i) => `_c${i}`), titleRecords, headerRecords: 0, standsOut: false, isSpaced };
  if (options.header === undefined && options.headerRows === undefined && looksLikeData(table))
    throw headerInDoubt(file, table[0].line, 'the first row looks like data, not like names');
  if (options.headerRows === undefined && !hasRule && hasSecondHeader(table)) {
    throw badRecord(
      file,
      table[1].line,
      `this row looks like part of the header. If it has the names, use ${optionHint('skip', table[1].line - 1)}. If the row above has them, use ${optionHint('headerRows', 2)}. If it is data, use --header-rows 1.`,
    );
  }
  const header = first.map((cell) => cell.trim());
  // A delimiter at the end of every line makes no column.
  while (header.length > 1 && table.every(({ cells }) => !cells[header.length - 1]?.trim())) header.pop();
  const names = uniqueNames(
    header.map((cell, i) => cell || `_c${i}`),
    (name) => name.toLowerCase(),
  );
  return {
    names,
    titleRecords,
    headerRecords: options.headerRows ?? (hasRule ? 2 : 1),
    standsOut: standsOut(table),
    isSpaced,
  };
}

export const headerInDoubt = (file: InputFile, line: number, reason: string): Error =>
  badRecord(file, line, `${reason}. Say whether it is a header with ${optionHint('header', false)} or --header.`);

function isPadded(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  return (
    filled.length > 1 &&
    (filled.slice(1).every((cell) => cell.startsWith(' ')) || filled.slice(0, -1).every((cell) => cell.endsWith(' ')))
  );
}

/** Markdown and database shells draw a line under the names. */
const isRule = (row: SampleRow | undefined): boolean =>
  row?.cells.every((cell) => /^[\s:+-]*$/.test(cell)) === true && row.cells.some((cell) => cell.includes('---'));

const typedBelow = (rows: readonly SampleRow[], count: number): ReturnType<typeof typedColumns> =>
  typedColumns(rows.slice(count).map(({ cells }) => cells));

/** Whether the first row has a name above a column of numbers, dates or booleans. */
function standsOut(table: readonly SampleRow[]): boolean {
  return [...typedBelow(table, 1).keys()].some((column) => {
    const cell = table[0].cells[column];
    return kindOf(cell) === 'text' || isYear(cell);
  });
}

function titleCount(rows: readonly SampleRow[], width: number, file: InputFile): number {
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
  const isPhrase = ({ cells: [text, ...rest] }: SampleRow): boolean =>
    filledCount(rest) === 0 &&
    /\S\s+\S/.test(text) &&
    (rest.length > 0 || !DELIMITERS.some((delimiter) => text.includes(delimiter)));
  if (!hasValues && (isSetOff || (titles.every(isPhrase) && !isPadded(table[0].cells)))) return count;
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

/** A first row that fits every column that is not text may well be data. */
function looksLikeData(table: readonly SampleRow[]): boolean {
  if (table.length < 2) return table.some(({ cells }) => cells.some((cell) => isValue(cell) && !isYear(cell)));
  const { cells } = table[0];
  const typed = [...typedBelow(table, 1)].filter(([column]) => kindOf(cells[column]) !== 'blank');
  const areYears = (row: SampleRow): boolean => typed.every(([column]) => isYear(row.cells[column]));
  const namesYears = typed.length > 1 && areYears(table[0]) && !areYears(table[1]);
  return typed.length > 0 && !namesYears && typed.every(([column, kind]) => kindOf(cells[column]) === kind);
}

/** A row of units below the names, or the names below a row of groups. */
function hasSecondHeader(table: readonly SampleRow[]): boolean {
  const typed = [...typedBelow(table, 2).keys()];
  if (typed.length === 0) return false;
  const [first, second] = [table[0].cells, table[1].cells];
  if (typed.some((column) => isValue(second[column]) && !isYear(second[column])) || `${first}` === `${second}`)
    return false;
  const labels = typed.filter((column) => kindOf(second[column]) === 'text').length;
  const isOnlyUnits =
    second.some((cell) => !cell.trim()) && second.every((cell, column) => !cell.trim() || typed.includes(column));
  const fillsGaps = second.some((cell, column) => cell.trim() && first[column]?.trim() === '');
  if (labels === 0) return isOnlyUnits && second.some((cell) => cell.trim() === '-');
  return labels > 1 || isOnlyUnits || fillsGaps || typed.some((column) => isValue(first[column]));
}
