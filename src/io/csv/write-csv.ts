import type { SqlOptions } from '../../catalyst/options.ts';
import { isIntegral, isNested, isNumeric } from '../../columnar/type-traits.ts';
import type { DataType, Schema } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import type { Batch } from '../../columnar/vector.ts';
import { textWriterOf } from '../../engine/value-text.ts';
import type { WriteOptions } from '../file-options.ts';
import { losslessJsonWriter } from '../json/write-json.ts';
import { encodeLines } from '../text/lines.ts';
import { checkedDelimiter, DELIMITERS } from './punctuation.ts';

const STARTS_FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const IS_NUMBER = /^[+-]\d+(?:\.\d+)?$/;
/** Every usual delimiter counts: a spreadsheet may split at it, and take what follows for a formula. */
const NEEDS_QUOTES = /[",;|\p{Cc}]|^\s| $|^$/u;
/** Dates repeat, and printing one costs more than looking it up. */
const MOST_KEPT_DATES = 1 << 16;

type CellWriter = (value: Value) => string;

export function csvChunks(
  { fields }: Schema,
  batches: AsyncIterable<Batch>,
  options: SqlOptions & WriteOptions,
): AsyncGenerator<Uint8Array, void> {
  const delimiter = checkedDelimiter(options.delimiter ?? ',');
  const isUsual = DELIMITERS.includes(delimiter);
  const inQuotes = (text: string): string =>
    NEEDS_QUOTES.test(text) || (!isUsual && text.includes(delimiter)) ? `"${text.replaceAll('"', '""')}"` : text;
  const textCell = (text: string): string =>
    inQuotes(options.guardFormulas !== false && STARTS_FORMULA.test(text) && !IS_NUMBER.test(text) ? `'${text}` : text);
  const writers = fields.map(({ type }): CellWriter => {
    if (type.kind === 'string') return (text) => textCell(withReplacements(text as string));
    const write = valueWriter(type, options);
    return isUsual && (isNumeric(type) || type.kind === 'date') ? write : (value) => inQuotes(write(value));
  });
  const names = fields.map(({ name }) => textCell(name));
  const header = options.header === false ? undefined : names.join(delimiter);
  // Readers pass over a blank row, so a row of nulls has "" in one cell. Outside a column of text, that is null too.
  const marked = Math.max(
    0,
    fields.findIndex(({ type }) => type.kind !== 'string'),
  );
  const nullRow = fields.map((_, i) => (i === marked ? '""' : '')).join(delimiter);
  return encodeLines(header === undefined ? '' : `${header}\n`, batches, (readers, row) => {
    let line = '';
    for (let i = 0; i < readers.length; i++) {
      const value = readers[i](row);
      if (i > 0) line += delimiter;
      if (value !== null) line += writers[i](value);
    }
    if (line.length < readers.length) return nullRow;
    // Without quotes, it would be taken for the header of another file joined to this one.
    return line === header ? names.map((cell) => (cell[0] === '"' ? cell : `"${cell}"`)).join(delimiter) : line;
  });
}

/** Nested values are JSON, binaries Base64, and timestamps ISO 8601 with their offset. */
function valueWriter(type: DataType, options: SqlOptions): CellWriter {
  if (isIntegral(type)) return String;
  const json = losslessJsonWriter(type, options);
  if (isNested(type)) return json;
  if (type.kind === 'binary' || type.kind === 'timestamp') return (value) => json(value).slice(1, -1);
  const write = textWriterOf(type, { ...options, ansi: true });
  if (type.kind !== 'date') return write;
  const kept = new Map<Value, string>();
  return (day) => {
    const known = kept.get(day);
    if (known !== undefined) return known;
    const text = write(day);
    if (kept.size < MOST_KEPT_DATES) kept.set(day, text);
    return text;
  };
}
