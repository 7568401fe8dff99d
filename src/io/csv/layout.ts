// Which of a file's first rows are a title, the header and data. Where that is in doubt, it asks.
import { sameName } from '../../catalyst/analyzer/scope.ts';
import { uniqueNames } from '../../columnar/names.ts';
import type { Field } from '../../columnar/types.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import {
  type CellKind,
  isPadded,
  isRemark,
  isValue,
  isYear,
  kindOf,
  type SampleRow,
  standsOut,
  typedBelow,
  typedColumns,
  wordCount,
} from './cell-kinds.ts';
import { titleCount } from './titles.ts';

/** What the first rows of data are like. Odd rows are judged by it. */
interface Habits {
  /** The columns of numbers, dates or booleans. */
  readonly kinds: ReadonlyMap<number, CellKind>;
  /** In a cell of the first column. */
  readonly mostWords: number;
  /** Before the last row. */
  readonly hasShortRows: boolean;
}

export interface Layout extends Habits {
  readonly names: readonly string[];
  /** How many records come before the header, and how many it takes. */
  readonly titleRecords: number;
  readonly headerRecords: number;
  /** Whether the header differs in kind from the rows below it. */
  readonly standsOut: boolean;
  /** Whether one of the names is also a value in its column. */
  readonly isEchoed: boolean;
  /** Whether spaces pad the delimiters, and so are not part of the text. */
  readonly isSpaced: boolean;
}

export interface Sample {
  readonly rows: readonly SampleRow[];
  /** The number of cells that most rows have. */
  readonly width: number;
  readonly delimiter: string;
}

export function layoutOf(sample: Sample, file: InputFile, options: ReadOptions, declared?: readonly Field[]): Layout {
  const { width, delimiter } = sample;
  const isRow = ({ cells }: SampleRow): boolean => !isRemark(cells[0], cells.length < Math.min(2, width));
  const start = sample.rows.findIndex(isRow);
  const hasNamedRows = options.header !== false && start >= 0 && hasRowNames(sample.rows.filter(isRow), delimiter);
  const rows = hasNamedRows
    ? sample.rows.with(start, { ...sample.rows[start], cells: ['', ...sample.rows[start].cells] })
    : sample.rows;
  const mayHaveTitle = options.skip === undefined && options.header !== false;
  const isData = (table: readonly SampleRow[]): boolean =>
    options.header === false ||
    (!options.header && !options.headerRows && declared !== undefined && fitsSchema(table, declared));
  const titleRecords = hasNamedRows
    ? start
    : mayHaveTitle && !isData(rows)
      ? titleCount(rows, width, delimiter, file)
      : 0;
  const hasRule = options.header !== false && options.headerRows === undefined && isRule(rows[titleRecords + 1]);
  const table = rows.slice(titleRecords).filter((row, i) => i === 0 || (isRow(row) && !(hasRule && i === 1)));
  const first = table[0]?.cells ?? [];
  const isSpaced = isPadded(first);
  if (isData(table)) {
    const isDeclared = table.some(({ cells }) => cells.length === declared?.length);
    const length = Math.max(first.length, isDeclared ? (declared?.length ?? 0) : first.length && width);
    const names = Array.from({ length }, (_, i) => `_c${i}`);
    return {
      names,
      titleRecords,
      headerRecords: 0,
      standsOut: false,
      isEchoed: false,
      isSpaced,
      ...habitsOf(table.filter(isRow), length),
    };
  }
  const isNamed = declared?.some(({ name }) => first.some((cell) => sameName(cell.trim(), name)));
  if (options.header === undefined && options.headerRows === undefined && !isNamed && looksLikeData(table))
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
  const body = table
    .slice(options.headerRows ?? 1)
    .filter(({ cells }) => `${cells}`.replace('\ufeff', '') !== `${first}`);
  return {
    names,
    titleRecords,
    headerRecords: options.headerRows ?? (hasRule ? 2 : 1),
    standsOut: standsOut(table),
    isEchoed: body.some(({ cells }) => cells.some((cell, column) => cell && cell === first[column])),
    isSpaced,
    ...habitsOf(body, names.length),
  };
}

function habitsOf(body: readonly SampleRow[], width: number): Habits {
  const rows = body.map(({ cells }) => cells);
  const longest = Math.min(width, Math.max(0, ...rows.map((cells) => cells.length)));
  const full = rows.filter((cells) => cells.length >= longest);
  return {
    kinds: typedColumns(full),
    mostWords: Math.max(0, ...full.map(([cell]) => wordCount(cell))),
    hasShortRows: rows.slice(0, -1).some((cells) => cells.length < width),
  };
}

/**
 * R starts each row with a name of its own, and gives those no header cell. A delimiter inside a value looks the
 * same, so it takes R's quotes, or else tabs and more than one name.
 */
function hasRowNames([header, ...body]: readonly SampleRow[], delimiter: string): boolean {
  const { length } = header.cells;
  const isQuoted = header.startsWithQuote && body.every((row) => row.startsWithQuote);
  if (
    !isQuoted &&
    (!'\t '.includes(delimiter) || length < 2 || header.cells.some((cell) => isValue(cell) && !isYear(cell)))
  )
    return false;
  return (
    body.every(({ cells }) => cells.length === length + 1) &&
    body.some(({ cells }) => cells[length].trim()) &&
    new Set(body.map(({ cells }) => cells[0])).size === body.length &&
    // Below a title, the next row would be the header. R writes NA among numbers, which is no name.
    !standsOut(body.map((row) => ({ ...row, cells: row.cells.map((cell) => (isYear(cell) ? '0' : cell)) })))
  );
}

/** Whether the first row has none of the declared names, and has values where the schema wants other than text. */
function fitsSchema(table: readonly SampleRow[], declared: readonly Field[]): boolean {
  const cells = table[0]?.cells ?? [];
  if (cells.length > declared.length || declared.some(({ name }) => cells.some((cell) => sameName(cell.trim(), name))))
    return false;
  const typed = cells.filter((_, column) => declared[column].type.kind !== 'string');
  const namesYears = standsOut(table) && typed.length > 1 && typed.every(isYear) && !looksLikeData(table);
  const isName = (cell: string): boolean =>
    kindOf(cell) === 'text' && /^\s*[\p{L}_]/u.test(cell) && !/\d{4}/.test(cell);
  return (
    typed.some(isValue) &&
    !typed.some(isName) &&
    !namesYears &&
    (cells.length === declared.length || !standsOut(table.slice(1)))
  );
}

export const headerInDoubt = (file: InputFile, line: number, reason: string): Error =>
  badRecord(file, line, `${reason}. Say whether it is a header with ${optionHint('header', false)} or --header.`);

/** Markdown and database shells draw a line under the names. */
const isRule = (row: SampleRow | undefined): boolean =>
  row?.cells.every((cell) => /^[\s:+-]*$/.test(cell)) === true && row.cells.some((cell) => cell.includes('---'));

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
