import { ScheeliteError } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { takeVector } from '../../columnar/gather.ts';
import { type Vector, vectorOf } from '../../columnar/vector.ts';
import { paddedTo } from './char-columns.ts';
import { assemble, vectorOfColumn } from './pages/assembly.ts';
import type { ChunkPages } from './pages/chunk-pages.ts';
import { FlatReader } from './pages/flat-reader.ts';
import { NestedReader } from './pages/nested-reader.ts';
import type { Column } from './pages/values.ts';
import type { Leaf, Node } from './schema.ts';
import type { Table } from './table.ts';

/** Where a scan stands in each leaf of a row group. */
export class GroupReaders {
  readonly #table: Table;
  readonly #leaves: ReadonlyMap<number, readonly Leaf[]>;
  readonly #readers = new Map<Node, FlatReader | NestedReader>();

  constructor(
    table: Table,
    leaves: ReadonlyMap<number, readonly Leaf[]>,
    pages: ReadonlyMap<Leaf, ChunkPages>,
    numRows: number,
  ) {
    this.#table = table;
    this.#leaves = leaves;
    const flat = new Set([...leaves.keys()].map((column) => table.columns[column].node));
    for (const [leaf, own] of pages)
      this.#readers.set(leaf, flat.has(leaf) ? new FlatReader(own) : new NestedReader(own, numRows));
  }

  flat(column: number, first: number, count: number, rows: Int32Array | undefined): Column {
    const reader = this.#readers.get(this.#table.columns[column].node) as FlatReader;
    return this.#naming(column, () => reader.read(first, count, rows));
  }

  vector(
    column: number,
    first: number,
    count: number,
    rows: Int32Array | undefined,
    decoded: Column | undefined,
  ): Vector {
    const { node, field, paddedLength } = this.#table.columns[column];
    const { type } = field;
    const leaves = this.#leaves.get(column);
    if (!leaves) return vectorOf({ type, length: rows ? rows.length : count });
    if (!node.children) {
      const vector = vectorOfColumn(type, decoded ?? this.flat(column, first, count, rows));
      return paddedLength === undefined ? vector : paddedTo(paddedLength, vector);
    }
    const [start, end] = rows ? [rows[0], rows[rows.length - 1] + 1] : [0, count];
    const whole = this.#naming(column, () => {
      const read = leaves.map(
        (leaf) => [leaf, (this.#readers.get(leaf) as NestedReader).read(first + start, end - start)] as const,
      );
      return assemble(node, type, end - start, new Map(read));
    });
    const kept = rows?.map((row) => row - start);
    return kept ? takeVector(whole, kept) : whole;
  }

  #naming<Result>(column: number, read: () => Result): Result {
    try {
      return read();
    } catch (cause) {
      if (cause instanceof ScheeliteError || !(cause instanceof Error)) throw cause;
      throw new Error(`in column ${quoted(this.#table.columns[column].field.name)}, ${cause.message}`, { cause });
    }
  }
}
