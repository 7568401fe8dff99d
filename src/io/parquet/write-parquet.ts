import { ScheeliteError } from '../../catalyst/errors.ts';
import { containsType } from '../../columnar/type-traits.ts';
import { type Schema, type StructType, structOf } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { encodeArrow } from '../arrow/write-arrow.ts';
import { itemsOf, streamOf } from '../input-file.ts';
import { loadParquet } from './library.ts';
import { SPARK_SCHEMA_KEY, sparkSchemaOf, withIntervalsAsIntegers } from './spark-schema.ts';

/** A row group is held in memory until it is full. */
const ROW_GROUP_ROWS = 1 << 18;
const ROW_GROUP_BYTES = 1 << 26;

export async function* parquetChunks(schema: Schema, batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array, void> {
  const row = structOf(schema.fields);
  if (containsType(row, (type) => type.kind === 'struct' && type.fields.length === 0)) {
    throw new ScheeliteError(
      'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
      'Parquet cannot hold a struct or a table without fields.',
    );
  }
  const parquet = await loadParquet();
  const stored = withIntervalsAsIntegers(row) as StructType;
  const properties = new parquet.WriterPropertiesBuilder()
    .setCompression(parquet.Compression.SNAPPY)
    .setMaxRowGroupSize(ROW_GROUP_ROWS)
    .setMaxRowGroupBytes(ROW_GROUP_BYTES)
    .setKeyValueMetadata(new Map([[SPARK_SCHEMA_KEY, JSON.stringify(sparkSchemaOf(row))]]))
    .build();
  const input = batches[Symbol.asyncIterator]();
  const first = await input.next();
  if (first.done) return yield parquet.writeParquet(parquet.Table.fromIPCStream(encodeArrow(stored, [])), properties);

  // An error cannot pass through the library, so the input just ends, and the error is thrown here.
  const failures: unknown[] = [];
  async function* recordBatches(): AsyncGenerator<unknown, void> {
    try {
      for (let next = first; !next.done; next = await input.next()) {
        const table = parquet.Table.fromIPCStream(encodeArrow(stored, [next.value]));
        yield* table.recordBatches();
        table.free();
      }
    } catch (error) {
      failures.push(error);
    }
  }
  try {
    for await (const chunk of itemsOf<Uint8Array>(
      await parquet.transformParquetStream(streamOf(recordBatches()), properties),
    )) {
      if (failures.length === 0) yield chunk;
    }
  } catch (error) {
    failures.push(
      new ScheeliteError('FAILED_WRITE_FILE', `The result cannot be written as Parquet: ${error}`, { cause: error }),
    );
  } finally {
    await input.return?.();
  }
  if (failures.length > 0) throw failures[0];
}
