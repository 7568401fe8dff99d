import type { SqlOptions } from '../../catalyst/options.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { type DataType, type Schema, structOf } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { jsonOptions } from '../../functions/json/options.ts';
import { type JsonWriter, jsonWriter } from '../../functions/json/writer.ts';
import { encodeLines } from '../text/lines.ts';

const LOCAL_TIME = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";

/** Unlike `to_json`, it keeps null fields and microseconds, and its keys can be read back. */
export function losslessJsonWriter(type: DataType, { timeZone }: SqlOptions): JsonWriter {
  const options = jsonOptions(timeZone, [
    ['ignoreNullFields', 'false'],
    ['timestampFormat', `${LOCAL_TIME}XXXXX`],
    ['timestampNTZFormat', LOCAL_TIME],
  ]);
  return jsonWriter(type, { ...options, formatsKeys: true });
}

export function jsonChunks(
  { fields }: Schema,
  batches: AsyncIterable<Batch>,
  options: SqlOptions,
): AsyncGenerator<Uint8Array, void> {
  const names = uniqueNames(fields.map(({ name }) => name));
  const write = losslessJsonWriter(structOf(fields.map((field, i) => ({ ...field, name: names[i] }))), options);
  return encodeLines('', batches, (readers, row) => write(readers.map((read) => read(row))));
}
