// Tells, from the start of a CSV file, its delimiter, where its table begins and what its columns are called.
import { ScheeliteError } from '../../catalyst/errors.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile, unreadable } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { Records } from './records.ts';

/** In the order of preference where they fit equally well: a comma is the likeliest to be part of the data. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_RECORDS = 200;
const LONGEST_TITLE = 10;

export interface Dialect {
  readonly delimiter: string;
  readonly names: readonly string[];
  /** The header's cells, if there is one. */
  readonly header: readonly string[] | undefined;
  /** The lines that are passed over unread, and then the records that are not data. */
  readonly skippedLines: number;
  readonly skippedRecords: number;
  /** Whether a space follows each delimiter, and so is not part of the text. */
  readonly isSpaced: boolean;
}

export function checkedDelimiter(delimiter: string): string {
  const character = delimiter === '\\t' || delimiter === 'tab' ? '\t' : delimiter;
  if (character.length === 1 && character < '\x7f' && !'"\r\n'.includes(character)) return character;
  throw new ScheeliteError(
    'INVALID_ARGUMENT',
    `A delimiter is one ASCII character other than a quote, not '${delimiter}'.`,
  );
}

export async function skipLines(buffer: TextBuffer, count: number): Promise<void> {
  await buffer.fill(0, 0);
  while (buffer.line <= count && (buffer.length > 0 || !buffer.isLast)) {
    const text = buffer.bytes.subarray(0, buffer.length);
    const end = text.indexOf(10);
    await buffer.fill(end < 0 ? text.length : end + 1, Number(end >= 0));
  }
}

export async function sniffDialect(file: InputFile, options: ReadOptions): Promise<Dialect> {
  const buffer = new TextBuffer(file, options.encoding);
  try {
    await skipLines(buffer, options.skip ?? 0);
    // Excel's way of naming the delimiter.
    const declared = /^"?sep=(.)"?\r?\n/.exec(String.fromCharCode(...buffer.bytes.subarray(0, 10)))?.[1];
    const skippedLines = (options.skip ?? 0) + Number(declared !== undefined);
    if (declared) await buffer.fill(buffer.bytes.indexOf(10) + 1, 1);
    const given = options.delimiter ?? declared;
    let samples: Sample[] = [];
    for (let size = SAMPLE_BYTES; samples.every(({ rows }) => rows.length < 2 * LONGEST_TITLE); size *= 4) {
      while (buffer.length < size && !buffer.isLast) await buffer.fill(0, 0);
      samples = (given === undefined ? DELIMITERS : [checkedDelimiter(given)]).map((delimiter) =>
        sampleOf(buffer, size, delimiter),
      );
      if (buffer.length <= size || size > 1 << 22) break;
    }
    if (buffer.bytes.subarray(0, Math.min(buffer.length, 1024)).includes(0))
      throw unreadable(file, 'it is not text, nor Arrow or Parquet');
    const best = samples.reduce((found, sample) => (sample.fit > found.fit ? sample : found));
    return { ...tableOf(best.fit > 0 ? best : samples[samples.length - 1], file, options), skippedLines };
  } finally {
    await buffer.close();
  }
}

interface Sample {
  readonly delimiter: string;
  readonly rows: readonly string[][];
  /** The number of cells that most rows have. */
  readonly width: number;
  /** The share of rows that have it, or 0 if that is one cell. */
  readonly fit: number;
  readonly problem: string | undefined;
}

function sampleOf(buffer: TextBuffer, size: number, delimiter: string): Sample {
  const records = new Records(delimiter);
  records.scan(buffer.bytes, Math.min(buffer.length, size), buffer.isLast && buffer.length <= size);
  const rows = Array.from({ length: Math.min(records.count, SAMPLE_RECORDS) }, (_, record) => records.texts(record));
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].reduce((most, entry) => (entry[1] >= most[1] ? entry : most), [1, 0]);
  const isSplit = width > 1 || rows[0]?.length > 1;
  return {
    delimiter,
    rows,
    width,
    fit: isSplit ? count / (rows.length + (records.problem ? SAMPLE_RECORDS : 0)) : 0,
    problem: records.problem,
  };
}

const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;

function tableOf(
  { delimiter, rows, width, problem }: Sample,
  file: InputFile,
  options: ReadOptions,
): Omit<Dialect, 'skippedLines'> {
  if (rows.length === 0 && problem) throw badRecord(file, 1, problem);
  const isTitle = (cells: readonly string[]): boolean =>
    width > 1 &&
    cells[0].trim() !== '' &&
    (filledCount(cells) === 1 || (cells.length < width && 2 * filledCount(cells) <= width));
  const looksForTitle = options.skip === undefined && options.header !== false;
  const titles = looksForTitle
    ? Math.max(
        0,
        rows.slice(0, LONGEST_TITLE + 1).findIndex((cells) => !isTitle(cells)),
      )
    : 0;
  const first = rows[titles] ?? [];
  if (titles > 0 && first.some((cell) => /^\s*-?[\d.,]+\s*$/.test(cell) && !isYear(cell))) {
    const ways = `Use ${optionHint('skip', titles)} if it is a title, ${optionHint('skip', 0)} if it is the header, or ${optionHint('delimiter', ';')}.`;
    throw badRecord(file, 1, `it has fewer cells than the rows below, which look like data. ${ways}`);
  }
  const isSpaced =
    first.length > 1 &&
    (first.slice(1).every((cell) => cell.startsWith(' ')) || first.slice(0, -1).every((cell) => cell.endsWith(' ')));
  if (options.header === false)
    return { delimiter, names: first.map((_, i) => `_c${i}`), header: undefined, skippedRecords: 0, isSpaced };
  const header = first.map((cell) => cell.trim());
  // A delimiter at the end of every line makes no column.
  while (
    header.length > 1 &&
    header.at(-1) === '' &&
    rows.slice(titles).every((cells) => !cells[header.length - 1]?.trim())
  )
    header.pop();
  const names = uniqueNames(
    header.map((cell, i) => cell || `_c${i}`),
    (name) => name.toLowerCase(),
  );
  return { delimiter, names, header, skippedRecords: titles + 1, isSpaced };
}

/** Years are the numbers that do name columns. */
export const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell.trim());
