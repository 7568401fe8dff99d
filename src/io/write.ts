// A query's result as the bytes of a file, a piece at a time.
import type { SqlOptions } from '../catalyst/options.ts';
import { uniqueNames } from '../columnar/names.ts';
import { readerOf } from '../columnar/reader.ts';
import { isNested } from '../columnar/type-traits.ts';
import { type DataType, type Schema, structOf } from '../columnar/types.ts';
import { withReplacements } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { textWriterOf } from '../engine/casting.ts';
import { type JsonOptions, jsonOptions } from '../functions/json/options.ts';
import { jsonWriter } from '../functions/json/writer.ts';
import { arrowChunks } from './arrow/write-file.ts';
import { checkedDelimiter } from './csv/punctuation.ts';
import type { WriteOptions } from './file-options.ts';

type Options = SqlOptions & WriteOptions;

/** Text is handed on in pieces of about this many characters. */
const PIECE_LENGTH = 1 << 16;
const STARTS_FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const IS_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

export async function* encodeTable(
  schema: Schema,
  batches: AsyncIterable<Batch>,
  options: Options,
): AsyncGenerator<Uint8Array, void> {
  switch (options.format) {
    case 'csv':
      return yield* csvChunks(schema, batches, options);
    case 'json': {
      const names = uniqueNames(schema.fields.map(({ name }) => name));
      return yield* lines(
        '',
        batches,
        jsonWriter(structOf(schema.fields.map((field, i) => ({ ...field, name: names[i] }))), losslessJson(options)),
      );
    }
    case 'parquet':
      return yield* (await import('./parquet/write-parquet.ts')).parquetChunks(schema, batches);
    default:
      return yield* arrowChunks(schema, batches, options.format === 'arrow' ? 'file' : 'stream');
  }
}

/** Unlike `to_json`, it keeps null fields and microseconds. */
function losslessJson({ timeZone }: SqlOptions): JsonOptions {
  const local = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";
  return jsonOptions(timeZone, [
    ['ignoreNullFields', 'false'],
    ['timestampFormat', `${local}XXXXX`],
    ['timestampNTZFormat', local],
  ]);
}

async function* lines(
  start: string,
  batches: AsyncIterable<Batch>,
  lineOf: (row: Value[]) => string,
): AsyncGenerator<Uint8Array, void> {
  const encoder = new TextEncoder();
  let text = start;
  for await (const { numRows, columns } of batches) {
    const readers = columns.map(readerOf);
    for (let row = 0; row < numRows; row++) {
      text += `${lineOf(readers.map((read) => read(row)))}\n`;
      if (text.length < PIECE_LENGTH && row < numRows - 1) continue;
      yield encoder.encode(text);
      text = '';
    }
  }
  if (text) yield encoder.encode(text);
}

function csvChunks(
  { fields }: Schema,
  batches: AsyncIterable<Batch>,
  options: Options,
): AsyncGenerator<Uint8Array, void> {
  const delimiter = checkedDelimiter(options.delimiter ?? ',');
  // Other delimiters are quoted too: a spreadsheet may split at them, and take what follows for a formula.
  const quoted = (text: string): string =>
    text === '' || /[",;\t\r\n]|^ | $/.test(text) || text.includes(delimiter)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const guarded = (text: string): string =>
    options.guardFormulas !== false && STARTS_FORMULA.test(text) && !IS_NUMBER.test(text) ? `'${text}` : text;
  const writers = fields.map(({ type }) =>
    type.kind === 'string' ? (text: Value) => guarded(withReplacements(text as string)) : cellWriter(type, options),
  );
  const header = options.header === false ? '' : `${fields.map(({ name }) => quoted(guarded(name))).join(delimiter)}\n`;
  return lines(header, batches, (row) =>
    row.map((value, i) => (value === null ? '' : quoted(writers[i](value)))).join(delimiter),
  );
}

/** Nested values are JSON, binaries Base64, and timestamps ISO 8601 with their offset. */
function cellWriter(type: DataType, options: SqlOptions): (value: Value) => string {
  const json = jsonWriter(type, losslessJson(options));
  if (isNested(type)) return json;
  return type.kind === 'binary' || type.kind === 'timestamp'
    ? (value) => json(value).slice(1, -1)
    : textWriterOf(type, { ...options, ansi: true });
}
