import type { SqlOptions } from '../../catalyst/options.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { type DataType, type Schema, structOf } from '../../columnar/types.ts';
import { type Batch, vectorOf } from '../../columnar/vector.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import { jsonOptions } from '../../functions/json/options.ts';
import { type JsonWriter, jsonWriter } from '../../functions/json/writer.ts';
import { LETTER_T } from '../../text/characters.ts';
import { Printer, type Style } from '../../text/printer.ts';
import { encodeLines } from '../text/lines.ts';

const LOCAL_TIME = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";

/** Unlike `to_json`, it keeps null fields and microseconds, and its keys can be read back. */
function losslessJsonWriter(type: DataType, { timeZone }: SqlOptions): JsonWriter {
  const options = jsonOptions(timeZone, [
    ['ignoreNullFields', 'false'],
    ['timestampFormat', `${LOCAL_TIME}XXXXX`],
    ['timestampNTZFormat', LOCAL_TIME],
  ]);
  return jsonWriter(type, { ...options, formatsKeys: true });
}

/** Each writer is made when it is first needed. */
export function writersOf(make: (type: DataType) => JsonWriter): Style['writer'] {
  const writers = new Map<DataType, JsonWriter>();
  return (type) => writers.get(type) ?? (writers.set(type, make(type)).get(type) as JsonWriter);
}

export function jsonStyle(options: SqlOptions): Style {
  return {
    isJson: true,
    timeForm: (type) => ({
      separator: LETTER_T,
      digits: 6,
      zone: type.kind === 'timestamp' ? zoneFor(type, options) : undefined,
    }),
    writer: writersOf((type) => losslessJsonWriter(type, options)),
  };
}

export function jsonChunks(
  { fields }: Schema,
  batches: AsyncIterable<Batch>,
  options: SqlOptions,
): AsyncGenerator<Uint8Array, void> {
  const names = uniqueNames(fields.map(({ name }) => name));
  const type = structOf(fields.map((field, i) => ({ ...field, name: names[i] })));
  const style = jsonStyle(options);
  return encodeLines(
    '',
    batches,
    ({ numRows, columns }) => new Printer(vectorOf({ type, length: numRows, children: columns }), style),
  );
}
