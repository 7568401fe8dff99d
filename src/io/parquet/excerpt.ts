// Small Parquet files, each of some columns of one row group, for the library to decode.
//
// Its own way to prune columns is asynchronous, and a corrupt page then throws where nothing can catch it, which ends
// the process. An excerpt also lets us say how each column is to be decoded, and ask for one with a dot in its name.

import { encodeUtf8 } from '../../columnar/utf8.ts';
import type { InputFile } from '../input-file.ts';
import { joinBytes } from '../streams.ts';
import { type Chunk, PARQUET_MAGIC, type RowGroup, type SchemaElement, type StoredColumn } from './footer.ts';
import { encodeThrift, type ThriftStruct } from './thrift.ts';

export const ARROW_SCHEMA_KEY = 'ARROW:schema';
const PLAIN_ENCODING = 0;

/** A file without rows. */
export function schemaFile(columns: readonly StoredColumn[], arrowSchema: string | undefined): Uint8Array {
  return joinBytes([encodeUtf8(PARQUET_MAGIC), tailOf(columns, [], 0, arrowSchema)]);
}

export async function readExcerpt(
  file: InputFile,
  { numRows, chunks: all }: RowGroup,
  columns: readonly StoredColumn[],
  arrowSchema: string,
): Promise<Uint8Array> {
  const runs: { from: number; to: number; size: number }[] = [];
  let end = PARQUET_MAGIC.length;
  const chunks = columns.flatMap(({ leaves }) =>
    leaves.map((leaf) => {
      const { start, size } = all[leaf];
      const run = runs.at(-1);
      if (run && run.from + run.size === start) run.size += size;
      else runs.push({ from: start, to: end, size });
      end += size;
      return chunkStruct({ ...all[leaf], start: end - size });
    }),
  );
  const tail = tailOf(
    columns,
    [{ field_1: chunks, field_2: BigInt(end), field_3: BigInt(numRows) }],
    numRows,
    arrowSchema,
  );
  const bytes = new Uint8Array(end + tail.length);
  bytes.set(encodeUtf8(PARQUET_MAGIC));
  bytes.set(tail, end);
  for (const { from, to, size } of runs) await file.read(from, bytes.subarray(to, to + size));
  return bytes;
}

function chunkStruct({ physicalType, codec, valueCount, uncompressedSize, size, start }: Chunk): ThriftStruct {
  return {
    field_2: BigInt(start),
    field_3: {
      field_1: physicalType,
      field_2: [PLAIN_ENCODING],
      field_4: codec,
      field_5: BigInt(valueCount),
      field_6: BigInt(uncompressedSize),
      field_7: BigInt(size),
      field_9: BigInt(start),
    },
  };
}

/** The width of an integer and the version of a variant are single bytes, which reading has turned into numbers. */
function withByteFields(element: SchemaElement): SchemaElement {
  const annotation = element.field_10;
  const kind = annotation?.field_10 ? 'field_10' : 'field_16';
  const details = annotation?.[kind] as ThriftStruct | undefined;
  if (typeof details?.field_1 !== 'number') return element;
  return { ...element, field_10: { [kind]: { ...details, field_1: Int8Array.of(details.field_1) } } };
}

function tailOf(
  columns: readonly StoredColumn[],
  rowGroups: readonly ThriftStruct[],
  numRows: number,
  arrowSchema: string | undefined,
): Uint8Array {
  const root = { field_4: encodeUtf8('schema'), field_5: columns.length };
  const footer = encodeThrift({
    field_1: 1,
    field_2: [root, ...columns.flatMap(({ elements }) => elements.map(withByteFields))],
    field_3: BigInt(numRows),
    field_4: rowGroups,
    field_5: arrowSchema ? [{ field_1: encodeUtf8(ARROW_SCHEMA_KEY), field_2: encodeUtf8(arrowSchema) }] : undefined,
  });
  return joinBytes([footer, new Uint8Array(Int32Array.of(footer.length).buffer), encodeUtf8(PARQUET_MAGIC)]);
}
