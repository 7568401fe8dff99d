// Lists of pairs: a probing row and a build row, each by its number.
import { BATCH_ROWS } from '../../../columnar/vector.ts';
import { copyOf, newIndices } from '../../../columnar/views.ts';

export interface Pairs {
  readonly probeRows: Int32Array;
  /** -1 stands for no row. */
  readonly buildRows: Int32Array;
}

/** Follows the chains of some probing rows, a batch of pairs at a time. */
export class ChainWalk {
  readonly #rows: Int32Array;
  readonly #cursors: Int32Array;
  readonly #next: Int32Array;
  #at = 0;
  /** The row at `#at` has given so many. */
  #given = 0;

  /** `cursors` has each row's next candidate, and is kept up to date. */
  constructor(rows: Int32Array, cursors: Int32Array, next: Int32Array) {
    [this.#rows, this.#cursors, this.#next] = [rows, cursors, next];
  }

  /** The first row that may have pairs still to come. */
  get pendingRow(): number {
    return this.#at < this.#rows.length ? this.#rows[this.#at] : BATCH_ROWS;
  }

  /** At most `quota` for a row. Undefined once there are no more. */
  take(quota = Number.POSITIVE_INFINITY): Pairs | undefined {
    const [rows, cursors, next] = [this.#rows, this.#cursors, this.#next];
    if (this.#at === rows.length) return undefined;
    let [at, given, count] = [this.#at, this.#given, 0];
    const most = Math.min(quota, next.length) | 0;
    while (at < rows.length && count < BATCH_ROWS) {
      const row = rows[at];
      let candidate = cursors[at];
      for (; candidate >= 0 && given < most && count < BATCH_ROWS; candidate = next[candidate], given++) {
        probeScratch[count] = row;
        buildScratch[count++] = candidate;
      }
      cursors[at] = candidate;
      if (candidate >= 0 && given < most) break;
      at++;
      given = 0;
    }
    [this.#at, this.#given] = [at, given];
    return { probeRows: copyOf(probeScratch, count), buildRows: copyOf(buildScratch, count) };
  }
}

const probeScratch = new Int32Array(BATCH_ROWS);
const buildScratch = new Int32Array(BATCH_ROWS);

export function markAll(flags: Uint8Array, rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) flags[rows[i]] = 1;
}

/** Those of the rows whose flag is `wanted`. */
export function flagged(rows: Int32Array, flags: Uint8Array, wanted: 0 | 1): Int32Array {
  const kept = newIndices(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    kept[count] = rows[i];
    count += flags[rows[i]] ^ wanted ^ 1;
  }
  return kept.subarray(0, count);
}

/** With each of `alone` in its place, paired with no row. */
export function withUnmatched({ probeRows, buildRows }: Pairs, alone: Int32Array): Pairs {
  if (alone.length === 0) return { probeRows, buildRows };
  const length = probeRows.length + alone.length;
  const merged = { probeRows: newIndices(length), buildRows: newIndices(length) };
  for (let at = 0, i = 0, j = 0; at < length; at++) {
    const isPair = j === alone.length || (i < probeRows.length && probeRows[i] < alone[j]);
    merged.buildRows[at] = isPair ? buildRows[i] : -1;
    merged.probeRows[at] = isPair ? probeRows[i++] : alone[j++];
  }
  return merged;
}
