// What a finished build tells the scans that will probe it: which integer keys it has.
// A filter looks only at low words and ignores nulls. It may pass a row in vain, since the join tests each again.
import type { Expression } from '../catalyst/expression.ts';
import type { ScanRequest } from '../catalyst/source.ts';
import { narrowed } from '../codegen/kernels/narrowing.ts';
import { bitAt } from '../columnar/bitmap.ts';
import { FIXED_WIDTH, isWide, storageOf } from '../columnar/storage.ts';
import type { Schema } from '../columnar/types.ts';
import { BATCH_ROWS, type Batch, isNarrow, type Vector } from '../columnar/vector.ts';
import { copyOf } from '../columnar/views.ts';
import type { IntegerKeys } from '../runtime/join-index.ts';
import type { BatchSource, BatchStep, Pipeline } from './operator.ts';

/** Keys that span more bits than this, and than so many for each, are folded onto fewer. */
const ALWAYS_EXACT = 1 << 23;
const BITS_PER_KEY = 32;
const MOST_BITS = 1 << 28;
/** A filter that passes more than this share rests for some batches. */
const USEFUL = 0.8;
const BATCHES_OF_REST = 6;

export class KeyFilter {
  readonly bits: Int32Array;
  readonly least: number;
  readonly span: number;
  /** All ones, unless it is folded. */
  readonly mask: number;
  readonly #keys: Pick<IntegerKeys, 'greatest' | 'areWhole'>;

  constructor({ words, validity, least, greatest, areWhole }: IntegerKeys, length: number) {
    const room = Math.min(MOST_BITS, 2 ** Math.ceil(Math.log2(BITS_PER_KEY * length + 1024)));
    const isFolded = greatest - least >= Math.max(ALWAYS_EXACT, room);
    const mask = isFolded ? room - 1 : -1;
    this.span = isFolded ? mask : greatest - least;
    const bits = new Int32Array((this.span >> 5) + 1);
    for (let row = 0; row < length; row++) {
      const distance = (words[row] - least) & mask;
      if (validity === null || bitAt(validity, row) === 1) bits[distance >> 5] |= 1 << distance;
    }
    [this.bits, this.least, this.mask, this.#keys] = [bits, least, mask, { greatest, areWhole }];
  }

  /** Lets a source skip what the filter would drop. */
  narrow(request: ScanRequest, column: number, { fields }: Schema): ScanRequest {
    const { least, bits } = this;
    if (!this.#keys.areWhole) return request;
    const [low, high] = [least, this.#keys.greatest].map((value) =>
      isWide(fields[column].type) ? BigInt(value) : value,
    );
    return {
      ...request,
      bounds: [...request.bounds, { column, operator: '>=', value: low }, { column, operator: '<=', value: high }],
      predicates: [
        ...(request.predicates ?? []),
        ...(this.mask === -1 ? [{ column, operator: 'in bitmap', least, bits } as const] : []),
      ],
    };
  }
}

export interface ColumnFilter {
  readonly column: number;
  readonly filter: KeyFilter;
}

/** Those filters on `outputs` that are on one of `inputs` handed on as it is, by its position there. */
export function movedFilters(
  filters: readonly ColumnFilter[],
  outputs: readonly Expression[],
  inputs: readonly { readonly id: number }[],
): ColumnFilter[] {
  return filters.flatMap(({ column, filter }) => {
    const output = outputs[column];
    const position = output?.kind === 'attribute' ? inputs.findIndex(({ id }) => id === output.id) : -1;
    return position < 0 ? [] : { column: position, filter };
  });
}

export const filteredBy = (filters: readonly ColumnFilter[], source: BatchSource): Pipeline => ({
  source,
  steps: filters.length > 0 ? [keyFilterStep(filters)] : [],
});

/** Marks the rows that pass. The filter that dropped most of the last batch goes first. */
function keyFilterStep(filters: readonly ColumnFilter[]): BatchStep {
  const tried = filters.map((each) => ({ ...each, share: 0, rest: 0 }));
  return {
    push(batch: Batch) {
      let count = batch.numRows;
      for (const each of tried.sort((a, b) => a.share - b.share)) {
        if (count === 0 || each.rest-- > 0) continue;
        const kept = applied(each.filter, narrowed(batch.columns[each.column], batch), count);
        each.share = kept / count;
        each.rest = each.share > USEFUL ? BATCHES_OF_REST : 0;
        count = kept;
      }
      return count === 0 ? [] : [count === batch.numRows ? batch : { ...batch, selected: copyOf(passing, count) }];
    },
  };
}

const passing = new Int32Array(BATCH_ROWS);

/** Tests the first `count` rows in `passing`, or all if that is as many as there are, and leaves those that pass there. */
function applied(filter: KeyFilter, column: Vector, count: number): number {
  const { values, length } = column.dictionary ?? column;
  if (!(values instanceof Int32Array) || length === 0) return keepAll(count, column.length);
  const width = isNarrow(column.dictionary ?? column) ? 1 : (FIXED_WIDTH[storageOf(column.type)]?.width ?? 1);
  if (!column.dictionary && count === length) return testAll(filter, values, width, count);
  keepAll(count, column.length);
  return column.dictionary
    ? testEntries(filter, values, width, column.values as Int32Array, count)
    : testRows(filter, values, width, count);
}

function keepAll(count: number, length: number): number {
  if (count === length) for (let row = 0; row < count; row++) passing[row] = row;
  return count;
}

/** 1 or 0, without a jump. */
function has(bits: Int32Array, distance: number, span: number): number {
  const inRange = ~(distance | (span - distance)) >> 31;
  return (bits[(distance & inRange) >> 5] >>> distance) & inRange & 1;
}

// Each way of reaching the key has a loop of its own, so that none tests for it.

function testAll({ bits, least, span, mask }: KeyFilter, words: Int32Array, width: number, count: number): number {
  let kept = 0;
  for (let row = 0, at = 0; row < count; row++, at += width) {
    passing[kept] = row;
    kept += has(bits, (words[at] - least) & mask, span);
  }
  return kept;
}

function testRows({ bits, least, span, mask }: KeyFilter, words: Int32Array, width: number, count: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = passing[i];
    passing[kept] = row;
    kept += has(bits, (words[row * width] - least) & mask, span);
  }
  return kept;
}

function testEntries(
  { bits, least, span, mask }: KeyFilter,
  words: Int32Array,
  width: number,
  entries: Int32Array,
  count: number,
): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = passing[i];
    passing[kept] = row;
    kept += has(bits, (words[entries[row] * width] - least) & mask, span);
  }
  return kept;
}
