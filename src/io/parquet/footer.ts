// What parquet-wasm does not expose of a file's footer, read with hyparquet.
import { type FileMetaData, parquetMetadata } from 'hyparquet';
import type { ColumnBound } from '../../catalyst/plan.ts';
import type { Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { mayHold } from '../bounds.ts';
import { type InputFile, readRange, startsWith } from '../input-file.ts';

export const PARQUET_MAGIC = 'PAR1';

export interface Footer {
  readonly start: number;
  /** The Thrift struct, without the length and magic number after it. */
  readonly bytes: Uint8Array;
  readonly metadata: FileMetaData;
}

/** Statistics come as the engine's values. Those in nanoseconds are left out, since they would need rounding outward. */
const parsers = {
  dateFromDays: (days: number) => days,
  timestampFromMilliseconds: (milliseconds: bigint) => milliseconds * 1000n,
  timestampFromMicroseconds: (micros: bigint) => micros,
  timestampFromNanoseconds: () => undefined,
};

export async function readFooter(file: InputFile): Promise<Footer> {
  const tail = await readRange(file, Math.max(0, file.size - 8), file.size);
  if (startsWith(tail.subarray(4), 'PARE')) throw new Error('it is encrypted');
  if (!startsWith(tail.subarray(4), PARQUET_MAGIC)) throw new Error('its footer is missing');
  const start = file.size - 8 - new DataView(tail.buffer).getUint32(0, true);
  if (start < PARQUET_MAGIC.length) throw new Error('its footer is longer than the file');
  const bytes = await readRange(file, start, file.size);
  return {
    start,
    bytes: bytes.subarray(0, -8),
    metadata: parquetMetadata(bytes.buffer as ArrayBuffer, { parsers, geoparquet: false }),
  };
}

/** Floating-point statistics leave NaN out, and decimal ones come rounded to a double. */
const EXACT_KINDS = ['tinyint', 'smallint', 'int', 'bigint', 'date', 'timestamp', 'timestamp_ntz', 'string'];

/** The row groups whose statistics do not rule out every row. */
export function wantedRowGroups(
  { row_groups }: FileMetaData,
  fields: readonly Field[],
  bounds: readonly ColumnBound[],
): number[] {
  const usable = bounds.filter(({ column }) => EXACT_KINDS.includes(fields[column].type.kind));
  return [...row_groups.keys()].filter((group) =>
    usable.every((bound) => {
      const chunk = row_groups[group].columns.find(
        ({ meta_data }) =>
          meta_data?.path_in_schema.length === 1 && meta_data.path_in_schema[0] === fields[bound.column].name,
      );
      const range = [chunk?.meta_data?.statistics?.min_value, chunk?.meta_data?.statistics?.max_value];
      const isKnown = range.every((end) => typeof end === typeof bound.value && !String(end).includes('\ufffd'));
      return !isKnown || mayHold(bound, range[0] as Value, range[1] as Value);
    }),
  );
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}

/** The footer with this as its only key and value. In Thrift, a field that is written again replaces the first. */
export function footerWith({ bytes }: Footer, key: string, value: string): Uint8Array {
  const [STOP, NEXT_STRING, LIST, FIFTH_FIELD, ONE_STRUCT] = [0x00, 0x18, 0x09, 0x0a, 0x1c];
  const string = (text: string): number[] => [NEXT_STRING, ...varint(text.length), ...new TextEncoder().encode(text)];
  const struct = [
    ...bytes.subarray(0, -1),
    LIST,
    FIFTH_FIELD,
    ONE_STRUCT,
    ...string(key),
    ...string(value),
    STOP,
    STOP,
  ];
  return Uint8Array.from([
    ...struct,
    ...new Uint8Array(Int32Array.of(struct.length).buffer),
    ...new TextEncoder().encode(PARQUET_MAGIC),
  ]);
}
