// Decodes the columns of a scan's filters first, each only for the rows that those before it have left.
import type { Predicate } from '../../../catalyst/source.ts';
import { BATCH_ROWS } from '../../../columnar/vector.ts';
import { columnsIn } from '../../bounds.ts';
import { type Column, picked } from '../pages/values.ts';
import type { Table } from '../table.ts';
import { flags, flagWords } from './flags.ts';
import { type RowTest, rowTestOf } from './row-tests.ts';

/** Where a filter keeps more than this share, reading every row is quicker than picking some. */
const MOST_KEPT = 0.6;
/** A nested column is decoded whole in any case, and picking its rows is one more copy. */
const MOST_KEPT_OF_NESTED = 0.1;
/** A filter that keeps too many rests for a number of batches that doubles up to this. */
const LONGEST_REST = 32;

interface Filter {
  readonly columns: readonly number[];
  readonly test: RowTest;
  /** The bytes of its columns in the file. */
  readonly cost: number;
  /** The share of rows that it kept when it last ran. */
  kept: number;
  rest: number;
  restLeft: number;
}

export interface Selection {
  /** Nothing if all rows are left. */
  readonly rows: Int32Array | undefined;
  /** The columns that were decoded on the way, for just those rows. */
  readonly decoded: ReadonlyMap<number, Column>;
}

const allPositions = new Int32Array(BATCH_ROWS);

export class RowSelector {
  readonly #filters: Filter[];
  readonly #mostKept: number;

  constructor({ columns, footer }: Table, conjuncts: readonly Predicate[], wanted: readonly number[]) {
    const byColumns = new Map<string, Predicate[]>();
    for (const conjunct of conjuncts) {
      const used = columnsIn(conjunct);
      // With no other column to spare, the stage's own filter is all it takes.
      if (wanted.length > 1 && used.every((column) => columns[column].comparable && wanted.includes(column)))
        byColumns.set(String(used), [...(byColumns.get(String(used)) ?? []), conjunct]);
    }
    const sizeOf = (column: number): number =>
      footer.rowGroups[0]?.chunks[columns[column].comparable?.position ?? 0].metadata.uncompressedSize;
    this.#filters = [...byColumns.values()].map((parts) => {
      const used = columnsIn(parts[0]);
      const cost = used.reduce((sum, column) => sum + sizeOf(column), 0);
      return {
        columns: used,
        test: rowTestOf({ operator: 'and', parts }, columns),
        cost,
        kept: 0,
        rest: 1,
        restLeft: 0,
      };
    });
    this.#mostKept = wanted.some((column) => columns[column].node.children) ? MOST_KEPT_OF_NESTED : MOST_KEPT;
  }

  select(count: number, read: (column: number, rows: Int32Array | undefined) => Column): Selection {
    const decoded = new Map<number, Column>();
    let rows: Int32Array | undefined;
    const columnAt = (column: number): Column => {
      if (!decoded.has(column)) decoded.set(column, read(column, rows));
      return decoded.get(column) as Column;
    };
    const rank = ({ cost, kept }: Filter): number => (cost + 4 * count) / (1.01 - kept);
    for (const filter of this.#filters.sort((a, b) => rank(a) - rank(b))) {
      if (filter.restLeft-- > 0) continue;
      const length = rows ? rows.length : count;
      flags.fill(1, 0, length);
      filter.test(columnAt, length);
      const positions = allPositions.subarray(0, listFlagged(length));
      filter.kept = positions.length / length;
      if (filter.kept > (rows ? MOST_KEPT : this.#mostKept)) {
        filter.restLeft = filter.rest - 1;
        filter.rest = Math.min(LONGEST_REST, 2 * filter.rest);
        continue;
      }
      filter.rest = 1;
      for (const [column, values] of decoded) decoded.set(column, picked(values, positions));
      if (rows) for (let i = 0; i < positions.length; i++) positions[i] = rows[positions[i]];
      rows = positions.slice();
      if (rows.length === 0) break;
    }
    return { rows, decoded };
  }
}

function listFlagged(length: number): number {
  flags.fill(0, length, length + 3);
  let count = 0;
  for (let i = 0; i < length; i += 4) {
    const word = flagWords[i >> 2];
    allPositions[count] = i;
    count += word & 1;
    allPositions[count] = i + 1;
    count += (word >> 8) & 1;
    allPositions[count] = i + 2;
    count += (word >> 16) & 1;
    allPositions[count] = i + 3;
    count += word >> 24;
  }
  return count;
}
