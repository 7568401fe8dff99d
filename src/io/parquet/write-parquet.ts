import type { Table } from 'parquet-wasm/esm';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { countingUp, takeBatch } from '../../columnar/gather.ts';
import { stringifySchemaJson } from '../../columnar/metadata.ts';
import { containsType } from '../../columnar/type-traits.ts';
import { type Schema, type StructType, structOf } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { encodeArrow } from '../arrow/write-arrow.ts';
import { itemsOf, streamOf } from '../streams.ts';
import { loadParquet, type Parquet } from './library.ts';
import { SPARK_SCHEMA_KEY, sparkSchemaOf, withMonthsAsIntegers } from './spark-schema.ts';

/** A row group is held in memory until it is full. */
const ROW_GROUP_ROWS = 1 << 18;
const ROW_GROUP_BYTES = 1 << 26;

function cannotWrite(cause: unknown): ScheeliteError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  const reason = /utf-?8/i.test(detail) ? 'a string is not valid UTF-8. Cast its column to BINARY' : detail;
  return new ScheeliteError('FAILED_WRITE_FILE', `The result cannot be written as Parquet: ${reason}.`, { cause });
}

function tableOf(parquet: Parquet, arrow: Uint8Array): Table {
  try {
    return parquet.Table.fromIPCStream(arrow);
  } catch (error) {
    throw cannotWrite(error);
  }
}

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

export async function* parquetChunks(schema: Schema, batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array, void> {
  const row = structOf(schema.fields);
  checkIsWritable(row);
  const parquet = await loadParquet();
  const stored = withMonthsAsIntegers(row) as StructType;
  const properties = new parquet.WriterPropertiesBuilder()
    .setCompression(parquet.Compression.SNAPPY)
    .setMaxRowGroupSize(ROW_GROUP_ROWS)
    .setMaxRowGroupBytes(ROW_GROUP_BYTES)
    .setKeyValueMetadata(new Map([[SPARK_SCHEMA_KEY, stringifySchemaJson(sparkSchemaOf(row))]]))
    .build();
  const input = batches[Symbol.asyncIterator]();
  const first = await input.next();
  if (first.done) return yield parquet.writeParquet(tableOf(parquet, encodeArrow(stored, [])), properties);

  // An error cannot pass through the library, so the input just ends, and the error is thrown here.
  const failures: unknown[] = [];
  async function* recordBatches(): AsyncGenerator<unknown, void> {
    try {
      for (let next = first; !next.done; next = await input.next()) {
        // The copy has no bytes under its nulls, which the library would check as text.
        const copy = takeBatch(next.value, countingUp(next.value.numRows));
        const table = tableOf(parquet, encodeArrow(stored, [copy]));
        yield* table.recordBatches();
        table.free();
      }
    } catch (error) {
      failures.push(error);
    }
  }
  try {
    const encoded = await parquet.transformParquetStream(streamOf(recordBatches()), properties);
    for await (const chunk of itemsOf<Uint8Array>(encoded)) if (failures.length === 0) yield chunk;
  } catch (error) {
    failures.push(cannotWrite(error));
  } finally {
    await input.return?.();
  }
  if (failures.length > 0) throw failures[0];
}
