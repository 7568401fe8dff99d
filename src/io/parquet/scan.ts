// One scan of a file. Each row group is fetched and decoded by itself.
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { Predicate, ScanRequest, UsedFields } from '../../catalyst/source.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { storageOf } from '../../columnar/storage.ts';
import { BATCH_ROWS, type Batch, type Vector } from '../../columnar/vector.ts';
import { mayMatch } from '../bounds.ts';
import { unreadable } from '../input-file.ts';
import { Buffers } from './buffers.ts';
import type { Decompress } from './codecs/decompress.ts';
import { decompressorOf } from './codecs/decompressors.ts';
import { type Chunk, Codec, type RowGroup } from './format.ts';
import { GroupReaders } from './group-readers.ts';
import { ChunkPages } from './pages/chunk-pages.ts';
import { type Range, readRanges } from './ranges.ts';
import { type Leaf, leavesOf, type Node } from './schema.ts';
import { chunkExtent } from './skipping/extents.ts';
import { pagesWith, rowsInQuestion } from './skipping/page-index.ts';
import { RowSelector } from './skipping/row-selector.ts';
import type { Table } from './table.ts';

/** Where rows are large, a batch has fewer, so that no column of it has much more than this. */
const [BATCH_VALUES, BATCH_BYTES] = [1 << 22, 1 << 26];

/** The bytes that a scan needs of a row group. */
export interface Fetched {
  readonly group: RowGroup;
  readonly rows: readonly Range[];
  readonly pages: ReadonlyMap<Leaf, ChunkPages>;
  readonly buffers: Uint8Array[];
}

function usedLeaves(node: Node, used: UsedFields | null | undefined): Leaf[] {
  if (!node.children || !used?.size || node.field.type.kind === 'map') return leavesOf(node);
  if (node.field.type.kind === 'array') return usedLeaves(node.children[0], used);
  return node.children.flatMap((child, i) => (used.has(i) ? usedLeaves(child, used.get(i)) : []));
}

export class Scan {
  readonly #table: Table;
  readonly #columns: readonly number[];
  readonly #leaves: ReadonlyMap<number, readonly Leaf[]>;
  readonly #predicate: Predicate;
  readonly #selector: RowSelector;
  readonly #buffers = new Buffers();

  constructor(table: Table, { columns, bounds, predicates = [], fields }: ScanRequest) {
    const parts = [...bounds, ...predicates];
    const stored = columns.filter((column) => storageOf(table.columns[column].field.type) !== 'none');
    this.#table = table;
    this.#columns = columns;
    this.#leaves = new Map(
      stored.map((column) => [column, usedLeaves(table.columns[column].node, fields?.get(column))]),
    );
    this.#predicate = { operator: 'and', parts };
    this.#selector = new RowSelector(table, parts, columns);
  }

  /** Whether the row group's statistics leave it in question. */
  needs(group: RowGroup): boolean {
    return group.numRows > 0 && mayMatch(this.#predicate, (column) => chunkExtent(this.#table, group, column));
  }

  /** At most how many bytes `fetch` reads. */
  sizeOf(group: RowGroup): number {
    return this.#allLeaves().reduce((size, { position }) => size + group.chunks[position].metadata.size, 0);
  }

  async fetch(group: RowGroup): Promise<Fetched> {
    const rows = await rowsInQuestion(this.#table, group, this.#predicate);
    const pages = new Map<Leaf, ChunkPages>();
    const buffers: Uint8Array[] = [];
    if (rows.length === 0) return { group, rows, pages, buffers };
    const leaves = this.#allLeaves();
    const ranges = await pagesWith(this.#table, group, leaves, rows);
    const parts = await readRanges(this.#table.file, ranges.flat(), this.#buffers.allocator(buffers));
    const hasNamedWriter = this.#table.footer.writer !== '';
    let next = 0;
    for (const [i, leaf] of leaves.entries()) {
      const chunk = group.chunks[leaf.position];
      const stretches = ranges[i].map(({ firstRow }) => ({ firstRow, bytes: parts[next++] }));
      const decompress = await this.#decompressorFor(chunk, leaf);
      pages.set(leaf, new ChunkPages(leaf, chunk, stretches, { decompress, buffers: this.#buffers, hasNamedWriter }));
    }
    return { group, rows, pages, buffers };
  }

  *decode({ group, rows, pages, buffers }: Fetched): Generator<Batch, void> {
    const readers = new GroupReaders(this.#table, this.#leaves, pages, group.numRows);
    const step = pages.size === 0 ? BATCH_ROWS : rowsPerBatch(group, [...pages.keys()]);
    for (const { start, end } of rows) {
      for (let first = start; first < end; first += step) {
        const count = Math.min(step, end - first);
        const { rows: kept, decoded } = this.#selector.select(count, (column, some) =>
          readers.flat(column, first, count, some),
        );
        if (kept?.length === 0) continue;
        const vectors = new Map<number, Vector>();
        for (const column of new Set(this.#columns))
          vectors.set(column, readers.vector(column, first, count, kept, decoded.get(column)));
        yield {
          numRows: kept ? kept.length : count,
          columns: this.#columns.map((column) => vectors.get(column) as Vector),
        };
      }
    }
    for (const own of pages.values()) own.release('all');
    this.#buffers.giveBack(buffers);
  }

  #allLeaves(): Leaf[] {
    return [...this.#leaves.values()].flat();
  }

  #decompressorFor({ metadata: { codec } }: Chunk, { element }: Leaf): Promise<Decompress> | undefined {
    const loading = decompressorOf(codec);
    if (!loading && codec !== Codec.NONE) {
      const name = codec === Codec.LZO ? 'LZO' : `the unknown codec ${codec}`;
      throw unreadable(
        this.#table.file,
        `${quoted(element.name)} is compressed with ${name}. Write it again with Snappy or ZSTD`,
      );
    }
    return loading?.catch((cause) => {
      throw new ScheeliteError('PARQUET_LIBRARY_NOT_LOADED', `A codec for Parquet cannot be loaded: ${cause}`, {
        cause,
      });
    });
  }
}

function rowsPerBatch({ numRows, chunks }: RowGroup, leaves: readonly Leaf[]): number {
  const batches = leaves.reduce((most, { position }) => {
    const { valueCount, uncompressedSize } = chunks[position].metadata;
    return Math.max(most, valueCount / BATCH_VALUES, uncompressedSize / BATCH_BYTES);
  }, 1);
  return Math.min(BATCH_ROWS, Math.ceil(numRows / batches));
}
