import { ScheeliteError } from '../../catalyst/errors.ts';
import type { ColumnBound } from '../../catalyst/source.ts';
import { charLengthOf } from '../../columnar/char-type.ts';
import type { Field } from '../../columnar/types.ts';
import { BATCH_ROWS, type Batch, type Vector } from '../../columnar/vector.ts';
import { fieldFromArrow } from '../arrow/arrow-types.ts';
import { ipcBatches } from '../arrow/read-arrow.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import { paddedTo } from './char-columns.ts';
import { declaredFields, decodingSchema, withStringsAsBytes } from './column-types.ts';
import { readExcerpt } from './excerpt.ts';
import { type Chunk, type RowGroup, readFooter } from './footer.ts';
import { calendarFix } from './julian.ts';
import { withParquet } from './library.ts';
import { SPARK_SCHEMA_KEY, withSparkSchema } from './spark-schema.ts';
import { chunkMayHold } from './statistics.ts';

/** A row group is decoded in passes of about this many bytes. Each pass skips the rows before it, so there are few. */
const PASS_BYTES = 1 << 26;
const MOST_PASSES = 16;
const WIDEST_VALUE_BYTES = 16;
/** While a row group smaller than this is decoded, the next is read. */
const READ_AHEAD_BYTES = 1 << 24;

export async function openParquet(file: InputFile): Promise<TableFile> {
  const fail = (error: unknown): never => {
    if (error instanceof ScheeliteError && error.condition !== 'MALFORMED_ARROW_DATA') throw error;
    const detail = error instanceof Error ? error.message : String(error);
    throw unreadable(file, `the Parquet data is cut short or corrupt: ${detail}`, error);
  };
  const footer = await readFooter(file).catch(fail);
  const declared = await declaredFields(footer).catch(fail);
  const fields = withSparkSchema(declared.map(fieldFromArrow), footer.properties.get(SPARK_SCHEMA_KEY));
  const fixes = footer.columns.map((column, i) => {
    const length = fields[i].type.kind === 'string' ? charLengthOf(fields[i].metadata) : undefined;
    return length === undefined ? calendarFix(footer, column) : (vector: Vector) => paddedTo(length, vector);
  });

  const mayMatch = ({ chunks }: RowGroup, bound: ColumnBound): boolean => {
    const { type } = fields[bound.column];
    if (fixes[bound.column] && (type.kind === 'date' || type.kind === 'timestamp')) return true;
    if (charLengthOf(fields[bound.column].metadata) !== undefined) return true;
    const chunk = chunks[footer.columns[bound.column].leaves[0]];
    return chunkMayHold(bound, chunk, { type, declared: declared[bound.column].type }, footer.writer);
  };

  async function* batchesOf(groups: readonly RowGroup[], wanted: readonly number[]): AsyncGenerator<Batch, void> {
    const pick = <Item>(items: readonly Item[]): Item[] => wanted.map((column) => items[column]);
    const columns = pick(footer.columns).map(withStringsAsBytes);
    const chunksOf = ({ chunks }: RowGroup): Chunk[] =>
      columns.flatMap(({ leaves }) => leaves.map((leaf) => chunks[leaf]));
    const read = (group: RowGroup): Promise<Uint8Array> =>
      readExcerpt(file, group, columns, decodingSchema(pick(declared), columns, group.chunks));
    let ahead: Promise<Uint8Array> | undefined;
    for (const [i, group] of groups.entries()) {
      const excerpt = await (ahead ?? read(group));
      ahead = i + 1 < groups.length && excerpt.length < READ_AHEAD_BYTES ? read(groups[i + 1]) : undefined;
      // Nobody waits for it if the query ends early.
      ahead?.catch(() => undefined);
      const step = rowsPerPass(group.numRows, chunksOf(group));
      for (let offset = 0; offset < group.numRows; offset += step) {
        for await (const batch of decode(excerpt, pick(fields), offset, Math.min(step, group.numRows - offset)))
          yield { ...batch, columns: batch.columns.map((vector, j) => fixes[wanted[j]]?.(vector) ?? vector) };
      }
    }
  }

  return {
    schema: { fields },
    async *scan({ columns, bounds }) {
      const groups = footer.rowGroups.filter(
        (group) => group.numRows > 0 && bounds.every((bound) => mayMatch(group, bound)),
      );
      try {
        yield* columns.length > 0
          ? batchesOf(groups, columns)
          : groups.map(({ numRows }) => ({ numRows, columns: [] }));
      } catch (error) {
        fail(error);
      }
    },
  };
}

function rowsPerPass(numRows: number, chunks: readonly Chunk[]): number {
  const bytes = chunks.reduce(
    (sum, chunk) => sum + Math.max(chunk.uncompressedSize, WIDEST_VALUE_BYTES * chunk.valueCount),
    0,
  );
  const rows = Math.ceil(numRows / Math.min(MOST_PASSES, Math.ceil(bytes / PASS_BYTES)));
  return rows > BATCH_ROWS ? BATCH_ROWS * Math.ceil(rows / BATCH_ROWS) : rows;
}

async function* decode(
  excerpt: Uint8Array,
  fields: readonly Field[],
  offset: number,
  limit: number,
): AsyncGenerator<Batch, void> {
  const decoded = await withParquet((parquet) => {
    const table = parquet.readParquet(excerpt, { batchSize: BATCH_ROWS, offset, limit });
    const batches = table.recordBatches();
    table.free();
    return batches;
  });
  try {
    if (decoded.reduce((sum, { numRows }) => sum + numRows, 0) !== limit)
      throw new Error('a row group lacks some of its rows');
    for (let batch = decoded.shift(); batch; batch = decoded.shift())
      yield* ipcBatches(batch.intoIPCStream(), fields).batches([...fields.keys()]);
  } finally {
    for (const batch of decoded) batch.free();
  }
}
