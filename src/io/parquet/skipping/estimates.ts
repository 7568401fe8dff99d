// What the footer suggests about a column, for ordering joins.
import type { Statistics } from '../../../catalyst/source.ts';
import { isIntegral } from '../../../columnar/type-traits.ts';
import { rangeOf } from '../footer.ts';
import type { Chunk } from '../format.ts';
import type { Leaf } from '../schema.ts';
import type { Table } from '../table.ts';
import { chunkExtent } from './extents.ts';

type Estimates = ReturnType<Statistics['columns']>;

const PAGE_HEADER_BYTES = 14;
/** A dictionary with at most this share of its chunk's values has probably met all that the column has. */
const SATURATED = 1 / 8;

export function statisticsOf(table: Table): Statistics {
  const rows = table.footer.rowGroups.reduce((sum, { numRows }) => sum + numRows, 0);
  const known: Estimates[] = [];
  return { rows, columns: (column) => (known[column] ??= estimatesOf(table, column, rows)) };
}

function estimatesOf(table: Table, column: number, rows: number): Estimates {
  const { comparable: leaf, field } = table.columns[column];
  const groups = table.footer.rowGroups.filter(({ numRows }) => numRows > 0);
  if (!leaf || groups.length === 0) return {};
  const chunks = groups.map((group) => group.chunks[leaf.position]);
  const counted = chunks.reduce((sum, { metadata }) => sum + (metadata.statistics?.nullCount ?? Number.NaN), 0);
  const nulls = leaf.defined === 0 ? 0 : counted >= 0 ? counted : undefined;
  const distinct = chunks.reduce((most, chunk) => Math.max(most, fewValuesIn(chunk, leaf)), 0) || undefined;
  const ranges = groups
    .map((group) => chunkExtent(table, group, column))
    .flatMap((extent) => (extent?.mayHaveValues ? [extent.range] : []));
  const isWhole = isIntegral(field.type) || field.type.kind === 'date' || field.type.kind === 'decimal';
  if (!isWhole || ranges.length === 0 || ranges.includes(undefined)) return { nulls, distinct };
  const min = ranges.reduce((least, range) => Math.min(least, Number(range?.[0])), Number.POSITIVE_INFINITY);
  const max = ranges.reduce((most, range) => Math.max(most, Number(range?.[1])), Number.NEGATIVE_INFINITY);
  // Where each row group has a range of its own, its few values are not the column's.
  const isClustered = ranges.some((range) => 2 * (Number(range?.[1]) - Number(range?.[0])) < max - min);
  return { min, max, nulls, distinct: distinct && !isClustered ? Math.min(distinct, max - min + 1, rows) : undefined };
}

/** About how many different values the chunk has, if they are few, or else NaN. The footer has only their dictionary's size. */
function fewValuesIn(chunk: Chunk, { size }: Leaf): number {
  const { dataStart, valueCount, statistics: { distinctCount, least, greatest } = {} } = chunk.metadata;
  const bytes = dataStart - rangeOf(chunk).start - PAGE_HEADER_BYTES;
  // Compression leaves about four bytes of an integer, and of a text its length.
  const each = size > 0 ? Math.min(size, 4) : 4 + ((least?.length ?? 8) + (greatest?.length ?? 8)) / 2;
  const count = distinctCount || Math.ceil(bytes / each);
  return count > 0 && count <= SATURATED * valueCount ? count : Number.NaN;
}
