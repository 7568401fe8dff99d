// Some files list each page's place, first row and statistics after the row groups. With those, pages need not even be read.
import type { Predicate } from '../../../catalyst/source.ts';
import { columnsIn, type Extent, mayMatch } from '../../bounds.ts';
import { rangeOf as bytesOfChunk } from '../footer.ts';
import { type Chunk, COLUMN_INDEX, OFFSET_INDEX, type RowGroup } from '../format.ts';
import { type Range, readRanges } from '../ranges.ts';
import type { Leaf } from '../schema.ts';
import type { Table } from '../table.ts';
import { type Struct, ThriftReader } from '../thrift.ts';
import { mayHaveNulls, rangeOf } from './extents.ts';

type Places = Struct<typeof OFFSET_INDEX>['pages'];

/** Bytes to read, which start with the page that starts at this row. */
export interface PageRange extends Range {
  readonly firstRow: number;
}

const places = new WeakMap<Chunk, Places>();
const pageExtents = new WeakMap<Chunk, readonly Extent[]>();

const misfit = (): Error => new Error('its index of pages does not match the file');

async function loadIndexes(
  { file, footer }: Table,
  group: RowGroup,
  leaves: readonly Leaf[],
  hasExtents: boolean,
): Promise<void> {
  const chunkOf = (leaf: Leaf): Chunk => group.chunks[leaf.position];
  const placed = leaves.filter((leaf) => chunkOf(leaf).offsetIndexSize && !places.has(chunkOf(leaf)));
  const described = leaves.filter((leaf) => hasExtents && !pageExtents.has(chunkOf(leaf)));
  if (placed.length + described.length === 0) return;
  const range = (start = 0, size = 0): Range => ({ start, end: start + size });
  const parts = await readRanges(file, [
    ...placed.map(chunkOf).map((chunk) => range(chunk.offsetIndexStart, chunk.offsetIndexSize)),
    ...described.map(chunkOf).map((chunk) => range(chunk.columnIndexStart, chunk.columnIndexSize)),
  ]);
  for (const [i, leaf] of placed.entries()) {
    const { pages } = new ThriftReader(parts[i]).struct(OFFSET_INDEX);
    if (!areInOrder(pages, bytesOfChunk(chunkOf(leaf)), group.numRows)) throw misfit();
    places.set(chunkOf(leaf), pages);
  }
  for (const [i, leaf] of described.entries()) {
    const { areAllNull, least, greatest, nullCounts } = new ThriftReader(parts[placed.length + i]).struct(COLUMN_INDEX);
    if (areAllNull.length !== places.get(chunkOf(leaf))?.length) throw misfit();
    const extents = areAllNull.map((isAllNull, page): Extent => {
      // Some writers say so of pages that they kept no statistics for, and give a count of -1.
      if (isAllNull) return { mayHaveNulls: true, mayHaveValues: leaf.defined === 0 || (nullCounts?.[page] ?? 1) <= 0 };
      const known = rangeOf(leaf, least[page], greatest[page], footer.writer);
      return { mayHaveNulls: mayHaveNulls(leaf, nullCounts?.[page], known), mayHaveValues: true, range: known };
    });
    pageExtents.set(chunkOf(leaf), extents);
  }
}

function areInOrder(pages: Places, chunk: Range, numRows: number): boolean {
  const follows = ({ start, size, firstRow }: Places[number], i: number): boolean => {
    const last = pages[i - 1];
    const isNext = last
      ? start >= last.start + last.size && firstRow >= last.firstRow
      : start >= chunk.start && firstRow === 0;
    return isNext && size > 0 && start + size <= chunk.end && firstRow <= numRows;
  };
  return pages.length > 0 && pages.every(follows);
}

/** The rows of the group that its pages' statistics leave, in order. */
export async function rowsInQuestion(table: Table, group: RowGroup, predicate: Predicate): Promise<Range[]> {
  const leaves = new Map<number, Leaf>();
  for (const column of columnsIn(predicate)) {
    const leaf = table.columns[column].comparable;
    const chunk = leaf && group.chunks[leaf.position];
    if (leaf && chunk?.columnIndexSize && chunk.offsetIndexSize) leaves.set(column, leaf);
  }
  await loadIndexes(table, group, [...leaves.values()], true);
  const pages = [...leaves].flatMap(([column, { position }]) => {
    const chunk = group.chunks[position];
    return (places.get(chunk) ?? []).map(({ firstRow }, i) => ({
      firstRow,
      column,
      extent: pageExtents.get(chunk)?.[i],
    }));
  });
  if (pages.length === 0) return [{ start: 0, end: group.numRows }];
  pages.sort((a, b) => a.firstRow - b.firstRow);
  const present = new Map<number, Extent | undefined>();
  const rows: { start: number; end: number }[] = [];
  for (const [i, { firstRow: start, column, extent }] of pages.entries()) {
    present.set(column, extent);
    const end = pages[i + 1]?.firstRow ?? group.numRows;
    if (end === start || !mayMatch(predicate, (each) => present.get(each))) continue;
    const last = rows.at(-1);
    if (last?.end === start) last.end = end;
    else rows.push({ start, end });
  }
  return rows;
}

/** For each leaf, the bytes that hold these rows and its dictionary. */
export async function pagesWith(
  table: Table,
  group: RowGroup,
  leaves: readonly Leaf[],
  rows: readonly Range[],
): Promise<PageRange[][]> {
  const areAll = rows[0].end - rows[0].start === group.numRows;
  if (!areAll) await loadIndexes(table, group, leaves, false);
  return leaves.map(({ position }) => {
    const whole = { ...bytesOfChunk(group.chunks[position]), firstRow: 0 };
    const pages = places.get(group.chunks[position]);
    if (areAll || !pages) return [whole];
    const ranges = [{ ...whole, end: pages[0].start }];
    let next = 0;
    for (const [i, { start, size, firstRow }] of pages.entries()) {
      while (rows[next]?.end <= firstRow) next++;
      if (!(rows[next]?.start < (pages[i + 1]?.firstRow ?? group.numRows))) continue;
      const last = ranges[ranges.length - 1];
      if (i === 0 || last.end === pages[i - 1].start + pages[i - 1].size) last.end = start + size;
      else ranges.push({ start, end: start + size, firstRow });
    }
    return ranges;
  });
}
