import { ScheeliteError } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { concatVectors } from '../../columnar/gather.ts';
import { stringifySchemaJson } from '../../columnar/metadata.ts';
import { FIXED_WIDTH, hasOffsets, storageOf } from '../../columnar/storage.ts';
import { containsType } from '../../columnar/type-traits.ts';
import { type Schema, type StructType, structOf } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { type Batch, sliceBatch, type Vector } from '../../columnar/vector.ts';
import { encodeArrow } from '../arrow/write-arrow.ts';
import type { Compression } from '../file-options.ts';
import { joinBytes } from '../streams.ts';
import { compressorOf } from './codecs/compressors.ts';
import { ARROW_SCHEMA_KEY, type Chunk, FILE_METADATA, PARQUET_MAGIC, type RowGroup } from './format.ts';
import { SPARK_SCHEMA_KEY, sparkSchemaOf, withMonthsAsIntegers } from './spark-schema.ts';
import { encodeThrift } from './thrift.ts';
import { encodeChunk } from './write/chunk.ts';
import { elementsOf } from './write/schema.ts';
import { leavesOf } from './write/shredding.ts';

/** A row group is held in memory until it is full. */
const ROW_GROUP_ROWS = 1 << 18;
const ROW_GROUP_BYTES = 1 << 26;
/** In the form that readers parse. The number is of the writer, and rises when they would need to tell its files apart. */
const WRITER = 'scheelite version 1.0.0';

function checkIsWritable(row: StructType): void {
  if (containsType(row, (type) => type.kind === 'struct' && type.fields.length === 0)) {
    throw new ScheeliteError(
      'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
      'Parquet cannot hold a struct or a table without fields.',
    );
  }
  const names = new Set<string>();
  for (const { name } of row.fields) {
    if (names.has(name)) {
      throw new ScheeliteError(
        'COLUMN_ALREADY_EXISTS',
        `Readers of Parquet find columns by name, and two are called ${quoted(name)}. Rename one with AS.`,
      );
    }
    names.add(name);
  }
}

export async function* parquetChunks(
  schema: Schema,
  batches: AsyncIterable<Batch>,
  compression: Compression = 'snappy',
): AsyncGenerator<Uint8Array, void> {
  const row = structOf(schema.fields);
  checkIsWritable(row);
  const compressor = await compressorOf(compression);
  const rowGroups: RowGroup[] = [];
  // Nothing is given out before the first rows are there, since most errors come before them.
  let pending = [encodeUtf8(PARQUET_MAGIC)];
  let written = PARQUET_MAGIC.length;
  for await (const held of inRowGroups(batches)) {
    const chunks: Chunk[] = [];
    const start = written;
    for (const [i, field] of row.fields.entries()) {
      const vector = concatVectors(
        field.type,
        held.map(({ columns }) => columns[i]),
      );
      for (const leaf of leavesOf(field, vector)) {
        const { bytes, chunk } = encodeChunk(leaf, written, compressor);
        chunks.push(chunk);
        pending.push(bytes);
        written += bytes.length;
      }
    }
    const uncompressedSize = chunks.reduce((sum, { metadata }) => sum + metadata.uncompressedSize, 0);
    rowGroups.push({ chunks, uncompressedSize, numRows: rowCountOf(held), start, size: written - start });
    yield* pending;
    pending = [];
  }
  const footer = footerOf(row, rowGroups);
  yield joinBytes([...pending, footer, new Uint8Array(Int32Array.of(footer.length).buffer), encodeUtf8(PARQUET_MAGIC)]);
}

const rowCountOf = (parts: readonly { numRows: number }[]): number =>
  parts.reduce((sum, { numRows }) => sum + numRows, 0);

async function* inRowGroups(batches: AsyncIterable<Batch>): AsyncGenerator<Batch[], void> {
  let held: Batch[] = [];
  let [rows, bytes] = [0, 0];
  for await (const batch of batches) {
    for (let start = 0; start < batch.numRows; ) {
      const part = sliceBatch(batch, start, Math.min(batch.numRows, start + ROW_GROUP_ROWS - rows));
      held.push(part);
      start += part.numRows;
      rows += part.numRows;
      for (const column of part.columns) bytes += sizeOf(column, 0, part.numRows);
      if (rows < ROW_GROUP_ROWS && bytes < ROW_GROUP_BYTES) continue;
      yield held;
      [held, rows, bytes] = [[], 0, 0];
    }
  }
  if (rows > 0) yield held;
}

/** About how many bytes these slots take once they are spelled out. */
function sizeOf({ type, offsets, children, dictionary }: Vector, start: number, end: number): number {
  if (end === start) return 0;
  if (dictionary) return (sizeOf(dictionary, 0, dictionary.length) / Math.max(1, dictionary.length)) * (end - start);
  const storage = storageOf(type);
  const [from, to] = hasOffsets(storage) ? [offsets[start], offsets[end]] : [start, end];
  const inner = storage === 'bytes' ? to - from : children.reduce((sum, child) => sum + sizeOf(child, from, to), 0);
  const fixed = FIXED_WIDTH[storage];
  return inner + (end - start) * (fixed ? fixed.width * fixed.array.BYTES_PER_ELEMENT : 4);
}

function footerOf(row: StructType, rowGroups: readonly RowGroup[]): Uint8Array {
  const elements = row.fields.flatMap((field) => elementsOf(field));
  const arrowSchema = encodeArrow(withMonthsAsIntegers(row) as StructType, []);
  return encodeThrift(FILE_METADATA, {
    version: 1,
    schema: [{ name: 'schema', childCount: row.fields.length }, ...elements],
    numRows: rowCountOf(rowGroups),
    rowGroups,
    properties: [
      { key: SPARK_SCHEMA_KEY, value: stringifySchemaJson(sparkSchemaOf(row)) },
      { key: ARROW_SCHEMA_KEY, value: btoa(Array.from(arrowSchema, (byte) => String.fromCharCode(byte)).join('')) },
    ],
    writer: WRITER,
    columnOrders: elements.flatMap(({ childCount }) => (childCount ? [] : { byType: {} })),
  });
}
