// What a finished build tells the scans that will probe it: which integer keys it has.
// A filter looks only at low words and ignores nulls. It may pass a row in vain, since the join tests each again.

import type { Expression } from '../catalyst/expression.ts';
import type { ScanRequest, Source } from '../catalyst/source.ts';
import { narrowed } from '../codegen/kernels/narrowing.ts';
import { hasComeBack } from '../codegen/kernels/recurring.ts';
import { isWide } from '../columnar/storage.ts';
import type { Batch, Vector } from '../columnar/vector.ts';
import { copyOf } from '../columnar/views.ts';
import type { IntegerKeys } from '../runtime/join-index.ts';
import { integerKeysOf } from '../runtime/join-index.ts';
import { bitmapOf, type KeyBits, keepWithKeys, keyBitsOf, passingRows } from '../runtime/key-bits.ts';
import type { BatchSource, BatchStep, Pipeline } from './operator.ts';

/** A source is handed the keys as a bitmap if that takes no more bits than this. */
const LARGEST_BITMAP = 1 << 26;
/** A filter that passes more than this share rests for some batches. */
const USEFUL = 0.8;
const BATCHES_OF_REST = 6;

export class KeyFilter {
  readonly keys: IntegerKeys;
  readonly #length: number;
  #bits: KeyBits | undefined;

  constructor(keys: IntegerKeys, length: number) {
    this.keys = keys;
    this.#length = length;
  }

  get bits(): KeyBits {
    this.#bits ??= keyBitsOf(this.keys, this.#length);
    return this.#bits;
  }

  /** Lets a source skip what the filter would drop. */
  narrow(request: ScanRequest, column: number, { schema, isInMemory }: Source): ScanRequest {
    const { least, greatest, areWhole } = this.keys;
    if (!areWhole || isInMemory) return request;
    const [low, high] = [least, greatest].map((value) => (isWide(schema.fields[column].type) ? BigInt(value) : value));
    const bitmap =
      greatest - least < LARGEST_BITMAP
        ? [
            {
              column,
              operator: 'in bitmap',
              least,
              bits: bitmapOf(this.keys, this.#length, least, greatest - least + 1),
            } as const,
          ]
        : [];
    return {
      ...request,
      bounds: [...request.bounds, { column, operator: '>=', value: low }, { column, operator: '<=', value: high }],
      predicates: [...(request.predicates ?? []), ...bitmap],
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
      if (filters.some(({ column, filter }) => liesOutside(filter.keys, batch.columns[column], batch))) return [];
      let count = batch.numRows;
      for (const each of tried.sort((a, b) => a.share - b.share)) {
        if (count === 0 || each.rest-- > 0) continue;
        const kept = keepWithKeys(each.filter.bits, narrowed(batch.columns[each.column], batch), count);
        each.share = kept / count;
        each.rest = each.share > USEFUL ? BATCHES_OF_REST : 0;
        count = kept;
      }
      return count === 0 ? [] : [count === batch.numRows ? batch : { ...batch, selected: copyOf(passingRows, count) }];
    },
  };
}

const ranges = new WeakMap<Vector, Pick<IntegerKeys, 'least' | 'greatest'>>();

/** A batch that is scanned again and again has its range noted, and is skipped whole if no key lies in it. */
function liesOutside(keys: IntegerKeys, column: Vector, batch: Batch): boolean {
  if (column.dictionary || !(column.values instanceof Int32Array) || !hasComeBack(column, batch)) return false;
  if (!ranges.has(column)) {
    const { least, greatest } = integerKeysOf(narrowed(column, batch));
    ranges.set(column, { least, greatest });
  }
  const { least, greatest } = ranges.get(column) as IntegerKeys;
  return greatest < keys.least || least > keys.greatest;
}
