// A query's result as the bytes of a file, a piece at a time.
import type { SqlOptions } from '../catalyst/options.ts';
import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import { arrowChunks } from './arrow/write-file.ts';
import { csvChunks } from './csv/write-csv.ts';
import type { WriteOptions } from './file-options.ts';
import { jsonChunks } from './json/write-json.ts';

export async function* encodeTable(
  schema: Schema,
  batches: AsyncIterable<Batch>,
  options: SqlOptions & WriteOptions,
): AsyncGenerator<Uint8Array, void> {
  switch (options.format) {
    case 'csv':
      return yield* csvChunks(schema, batches, options);
    case 'json':
      return yield* jsonChunks(schema, batches, options);
    case 'parquet':
      return yield* (await import('./parquet/write-parquet.ts')).parquetChunks(schema, batches, options.compression);
    default:
      return yield* arrowChunks(schema, batches, options.format === 'arrow' ? 'file' : 'stream');
  }
}
