// Tells, from the start of a CSV file, how its cells are set apart and where its table is.

import type { Field } from '../../columnar/types.ts';
import { HASH } from '../../text/characters.ts';
import { PLAIN, type Punctuation, Records } from '../../text/csv/records.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { badRecord, type InputFile, unreadable } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { type Layout, layoutOf } from './layout.ts';
import { possiblePunctuations, problemOf } from './punctuation.ts';
import { LONGEST_TITLE } from './titles.ts';

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_RECORDS = 200;
/** Past this the sample grows only to reach the end of the first record. */
const LARGE_SAMPLE_BYTES = 1 << 22;

/** What downloads and exports leave under a name that ends in .csv. */
const MISNAMED: readonly (readonly [RegExp, string])[] = [
  [/^\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/, `it looks like JSON. Say what it is with ${optionHint('format', 'json')}`],
  [/^\s*<(?:!doctype|html|\?xml)/i, 'it is a web page or XML, not CSV, as when a download has failed'],
];

export interface Dialect extends Punctuation, Layout {
  /** The lines that are passed over unread. */
  readonly skippedLines: number;
}

interface Sample {
  readonly punctuation: Punctuation;
  readonly records: Records;
  /** The number of cells that most rows have. */
  readonly width: number;
  /** The share of rows that have it, or 0 if no row is split. */
  readonly fit: number;
}

export async function sniffDialect(file: InputFile, options: ReadOptions, fields?: readonly Field[]): Promise<Dialect> {
  const buffer = new TextBuffer(file, options.encoding);
  try {
    await buffer.skipLines(options.skip ?? 0);
    const start = String.fromCharCode(...buffer.bytes.subarray(0, Math.min(1024, buffer.length)));
    const other = options.format ? undefined : MISNAMED.find(([form]) => form.test(start));
    if (other) throw unreadable(file, other[1]);
    // Excel's way of naming the delimiter.
    const declared = /^"?sep=(.)"?[\r\n]/.exec(start)?.[1];
    if (declared) await buffer.skipLines(1);
    const punctuations = possiblePunctuations({ ...options, delimiter: options.delimiter ?? declared }, start);
    const { punctuation, records, width } = await bestSample(buffer, punctuations, fields?.length ?? 1);
    if (records.count === 0 && records.problem) throw badRecord(file, buffer.line + records.lines, problemOf(records));
    const footer = records.used === buffer.length ? (options.skipFooter ?? 0) : 0;
    const length = Math.min(Math.max(1, records.count - footer), records.count, SAMPLE_RECORDS);
    const rows = Array.from({ length }, (_, record) => ({
      cells: records.texts(record),
      line: buffer.line + records.linesBefore[record],
      startsWithQuote: records.quoting[records.firstCells[record]] !== PLAIN,
    }));
    const layout = layoutOf({ rows, width, delimiter: punctuation.delimiter }, file, options, fields);
    return { ...punctuation, ...layout, skippedLines: buffer.line - 1 };
  } finally {
    await buffer.close();
  }
}

async function bestSample(buffer: TextBuffer, punctuations: readonly Punctuation[], columns: number): Promise<Sample> {
  for (let size = SAMPLE_BYTES; ; ) {
    while (buffer.length <= size && !buffer.isLast && !buffer.isPaused) await buffer.fill(0, 0);
    const samples = punctuations.map((punctuation) => sampleOf(buffer, size, punctuation));
    const best = samples.reduce((found, sample) => (isBetter(sample, found) ? sample : found));
    if (buffer.isPaused && buffer.length <= size) {
      // A slow stream is judged as soon as it shows a table.
      if (best.records.count > 1 && best.width >= columns) return best;
      await buffer.fill(0, 0);
      continue;
    }
    const isEnough = best.records.count > (size < LARGE_SAMPLE_BYTES ? LONGEST_TITLE : 0);
    if (isEnough || best.records.problem || buffer.length <= size) return best;
    size *= 4;
  }
}

/** A file with one column is taken to have commas, unless they break its quoting. */
function isBetter(sample: Sample, found: Sample): boolean {
  if (sample.fit !== found.fit || sample.fit > 0) return sample.fit > found.fit;
  if (Boolean(sample.records.problem) !== Boolean(found.records.problem)) return !sample.records.problem;
  return sample.punctuation.escape === found.punctuation.escape;
}

function sampleOf(buffer: TextBuffer, size: number, punctuation: Punctuation): Sample {
  const records = new Records(punctuation);
  records.scan(buffer.bytes, Math.min(buffer.length, size), buffer.isLast && buffer.length <= size);
  const widths = records.widths
    .subarray(0, Math.min(records.count, SAMPLE_RECORDS))
    .filter((width, record) => width > 1 || record === 0 || buffer.bytes[records.offsets[record]] !== HASH);
  const counts = new Map<number, number>();
  // Lines of a title may outnumber the rows of a small table.
  const start = widths.findIndex((width) => width > 1);
  const isAfterTitle = start > 0 && start <= LONGEST_TITLE && widths.length > start + 1 && !widths.includes(1, start);
  for (const width of widths.subarray(isAfterTitle ? start : 0)) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width, count] = [...counts].reduce((most, entry) => (entry[1] >= most[1] ? entry : most), [1, 0]);
  const isSplit = width > 1 || widths[0] > 1;
  // Where rows leave out their last cells, those fit the header too, if a little less well.
  const short = widths.filter((each) => each > 1 && each < widths[0]).length;
  const full = widths.filter((each) => each === widths[0]).length;
  const fitting = short > 1 && full > 1 ? Math.max(count, full + 0.999 * short) : count;
  return {
    punctuation,
    records,
    width: fitting > count ? widths[0] : width,
    fit: isSplit ? fitting / (widths.length + (records.problem ? SAMPLE_RECORDS : 0)) : 0,
  };
}
