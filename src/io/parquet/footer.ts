// A file's footer. The field numbers are those of the format's parquet.thrift.

import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { viewOf } from '../../columnar/bytes.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { startsWith } from '../bytes.ts';
import { type InputFile, readRange, unreadable } from '../input-file.ts';
import type { ThriftStruct } from './thrift.ts';

export const PARQUET_MAGIC = 'PAR1';
export const Physical = { INT32: 1, INT64: 2, INT96: 3, FLOAT: 4, DOUBLE: 5, BYTE_ARRAY: 6, FIXED_BYTES: 7 } as const;
const REPEATED = 2;

export type SchemaElement = {
  /** The physical type, which only a leaf has. */
  readonly field_1?: number;
  /** Required, optional or repeated. */
  readonly field_3?: number;
  readonly field_4: Uint8Array;
  /** The number of children. */
  readonly field_5?: number;
  /** The older annotation and the newer. */
  readonly field_6?: number;
  readonly field_10?: ThriftStruct;
};

type Statistics = { readonly field_3?: bigint; readonly field_5?: Uint8Array; readonly field_6?: Uint8Array };

type ChunkMetadata = {
  readonly field_1: number;
  readonly field_4: number;
  readonly field_5: bigint;
  readonly field_6: bigint;
  readonly field_7: bigint;
  readonly field_9: bigint;
  readonly field_11?: bigint;
  readonly field_12?: Statistics;
};

type FileMetadata = {
  readonly field_2: readonly SchemaElement[];
  readonly field_4: readonly { field_1: readonly { field_3: ChunkMetadata }[]; field_3: bigint }[];
  readonly field_5?: readonly { field_1: Uint8Array; field_2?: Uint8Array }[];
  readonly field_6?: Uint8Array;
};

/** A column at the top of the schema. */
export interface StoredColumn {
  /** Its subtree, parents first. */
  readonly elements: readonly SchemaElement[];
  /** The places of its chunks in a row group. */
  readonly leaves: readonly number[];
}

/** The values of one leaf in one row group. */
export interface Chunk {
  readonly physicalType: number;
  readonly codec: number;
  readonly start: number;
  readonly size: number;
  readonly uncompressedSize: number;
  readonly valueCount: number;
  readonly hasDictionary: boolean;
  readonly nullCount: number | undefined;
  readonly least: Uint8Array | undefined;
  readonly greatest: Uint8Array | undefined;
}

export interface RowGroup {
  readonly numRows: number;
  readonly chunks: readonly Chunk[];
}

export interface Footer {
  readonly columns: readonly StoredColumn[];
  readonly rowGroups: readonly RowGroup[];
  readonly properties: ReadonlyMap<string, string>;
  readonly writer: string;
}

export const isLeaf = (element: SchemaElement): boolean => element.field_1 !== undefined && !element.field_5;

export async function readFooter(file: InputFile): Promise<Footer> {
  const tail = await readRange(file, Math.max(0, file.size - 8), file.size);
  if (startsWith(tail.subarray(4), 'PARE')) throw unreadable(file, 'it is encrypted. Decrypt it first');
  if (!startsWith(tail.subarray(4), PARQUET_MAGIC)) throw new Error('its footer is missing');
  const start = file.size - 8 - viewOf(tail).getUint32(0, true);
  if (start < PARQUET_MAGIC.length) throw new Error('its footer is longer than the file');
  const view = viewOf(await readRange(file, start, file.size - 8));
  let footer: Footer;
  try {
    footer = footerOf(deserializeTCompactProtocol({ view, offset: 0 }) as FileMetadata);
  } catch (cause) {
    throw new Error('its footer cannot be decoded', { cause });
  }
  if (!footer.rowGroups.every((group) => isSound(group, footer.columns, start)))
    throw new Error('a row group does not match the file');
  return footer;
}

function footerOf({ field_2: schema, field_4: groups, field_5: pairs = [], field_6: writer }: FileMetadata): Footer {
  const text = (bytes: Uint8Array | undefined): string => (bytes ? decodeUtf8(bytes) : '');
  return {
    columns: columnsOf(schema),
    rowGroups: groups.map((group) => ({
      numRows: Number(group.field_3),
      chunks: group.field_1.map((chunk) => chunkOf(chunk.field_3)),
    })),
    properties: new Map(pairs.map((pair) => [text(pair.field_1), text(pair.field_2)])),
    writer: text(writer),
  };
}

function columnsOf(schema: readonly SchemaElement[]): StoredColumn[] {
  const columns: StoredColumn[] = [];
  let [next, leafCount] = [1, 0];
  for (let left = schema[0].field_5 ?? 0; left > 0; left--) {
    const first = next;
    for (let open = 1; open > 0; next++) open += (schema[next].field_5 ?? 0) - 1;
    const elements = schema.slice(first, next);
    const leaves = elements.filter(isLeaf).map(() => leafCount++);
    if (leaves.length > 0) columns.push({ elements, leaves });
  }
  return columns;
}

function chunkOf(metadata: ChunkMetadata): Chunk {
  const { field_9: dataStart, field_11: dictionaryStart = 0n, field_12: statistics } = metadata;
  // Some writers give 0 for a page that is not there.
  const hasDictionary = dictionaryStart > 0n && (dictionaryStart < dataStart || dataStart === 0n);
  return {
    physicalType: metadata.field_1,
    codec: metadata.field_4,
    start: Number(hasDictionary ? dictionaryStart : dataStart),
    size: Number(metadata.field_7),
    uncompressedSize: Number(metadata.field_6),
    valueCount: Number(metadata.field_5),
    hasDictionary,
    nullCount: statistics?.field_3 === undefined ? undefined : Number(statistics.field_3),
    least: statistics?.field_6,
    greatest: statistics?.field_5,
  };
}

/** `count(*)` reads no page, so the number of rows is held against the numbers of values. */
function isSound({ numRows, chunks }: RowGroup, columns: readonly StoredColumn[], end: number): boolean {
  const fits = ({ start, size, valueCount }: Chunk, isRepeated: boolean): boolean =>
    start >= 0 && size >= 0 && start + size <= end && (isRepeated ? valueCount >= numRows : valueCount === numRows);
  return (
    numRows >= 0 &&
    columns.every(({ elements, leaves }) => {
      const isRepeated = elements.some((element) => element.field_3 === REPEATED);
      return leaves.every((leaf) => leaf < chunks.length && fits(chunks[leaf], isRepeated));
    })
  );
}
