import { viewOf } from '../../columnar/bytes.ts';
import { startsWith } from '../bytes.ts';
import { type InputFile, readRange, unreadable } from '../input-file.ts';
import { type Chunk, FILE_METADATA, PARQUET_MAGIC, type RowGroup, type SchemaElement } from './format.ts';
import type { Range } from './ranges.ts';
import type { Leaf } from './schema.ts';
import { ThriftReader } from './thrift.ts';

export interface Footer {
  /** The tree, parents first. */
  readonly schema: readonly SchemaElement[];
  readonly rowGroups: readonly RowGroup[];
  readonly properties: ReadonlyMap<string, string>;
  readonly writer: string;
  /** Where it starts in the file. */
  readonly start: number;
}

export async function readFooter(file: InputFile): Promise<Footer> {
  const tail = await readRange(file, Math.max(0, file.size - 8), file.size);
  if (startsWith(tail.subarray(4), 'PARE')) throw unreadable(file, 'it is encrypted. Decrypt it first');
  if (!startsWith(tail.subarray(4), PARQUET_MAGIC)) throw new Error('its footer is missing');
  const start = file.size - 8 - viewOf(tail).getUint32(0, true);
  if (start < PARQUET_MAGIC.length) throw new Error('its footer is longer than the file');
  const bytes = await readRange(file, start, file.size - 8);
  const { schema, rowGroups, numRows, properties = [], writer = '' } = new ThriftReader(bytes).struct(FILE_METADATA);
  // Some writers leave the total at 0.
  if (numRows && numRows !== rowGroups.reduce((sum, group) => sum + group.numRows, 0))
    throw new Error('its row groups do not add up to its number of rows');
  if (rowGroups.some(({ chunks }) => chunks.some(({ otherFile }) => otherFile)))
    throw unreadable(file, 'it is only a summary of other Parquet files. Read those');
  return {
    schema,
    rowGroups,
    properties: new Map(properties.map(({ key, value }) => [key, value ?? ''])),
    writer,
    start,
  };
}

export function rangeOf({ metadata: { dataStart, dictionaryStart = 0, size } }: Chunk): Range {
  // Some writers give 0 for a page that is not there.
  const start = dictionaryStart > 0 && (dictionaryStart < dataStart || dataStart === 0) ? dictionaryStart : dataStart;
  return { start, end: start + size };
}

/** `count(*)` reads no page, so the number of rows is held against the numbers of values. */
export function checkRowGroups({ rowGroups, start: footerStart }: Footer, leaves: readonly Leaf[]): void {
  const fits = ({ numRows, chunks }: RowGroup, { position, element, repetition }: Leaf): boolean => {
    if (position >= chunks.length || !(numRows >= 0 && numRows <= Number.MAX_SAFE_INTEGER)) return false;
    const { start, end } = rangeOf(chunks[position]);
    const { valueCount, physical } = chunks[position].metadata;
    const hasRows = repetition > 0 ? valueCount >= numRows : valueCount === numRows;
    return start >= 0 && start <= end && end <= footerStart && hasRows && physical === element.physical;
  };
  if (!rowGroups.every((group) => leaves.every((leaf) => fits(group, leaf))))
    throw new Error('a row group does not match the file');
}
