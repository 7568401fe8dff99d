import { takeVector } from '../columnar/gather.ts';
import { valuesOf } from '../columnar/reader.ts';
import { isFloating, isNested } from '../columnar/type-traits.ts';
import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Source, Statistics } from './source.ts';

const SAMPLED_BATCHES = 16;
/** Each is a row and the one after it. */
const SAMPLED_PAIRS = 512;

export function memorySource(description: string, schema: Schema, batches: readonly Batch[]): Source {
  return sourceInMemory(description, schema, (columns) =>
    batches.map(({ numRows, columns: all }) => ({ numRows, columns: columns.map((i) => all[i]) })),
  );
}

/** Its statistics come from a sample of each column, taken when they are first asked for. */
export function sourceInMemory(
  description: string,
  schema: Schema,
  batchesOf: (columns: readonly number[]) => Iterable<Batch>,
): Source {
  let statistics: Statistics | undefined;
  const columns: ReturnType<Statistics['columns']>[] = [];
  const measure = (): Statistics => {
    const rows = [...batchesOf([])].reduce((sum, { numRows }) => sum + numRows, 0);
    return {
      rows,
      columns: (i) => (columns[i] ??= isNested(schema.fields[i].type) ? {} : sampled([...batchesOf([i])], rows)),
    };
  };
  return {
    description,
    schema,
    isInMemory: true,
    statistics: () => (statistics ??= measure()),
    scan: (request) => batchesOf(request.columns),
  };
}

function sampled(all: readonly Batch[], rows: number): ReturnType<Statistics['columns']> {
  const batches = all.filter(({ numRows }) => numRows > 0);
  const count = Math.min(SAMPLED_BATCHES, batches.length);
  const chosen = Array.from(
    { length: count },
    (_, i) => batches[Math.round((i * (batches.length - 1)) / Math.max(1, count - 1))],
  );
  const counts = new Map<unknown, number>();
  let [pairs, repeats, nulls, min, max] = [0, 0, 0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const {
    numRows,
    columns: [column],
  } of chosen) {
    const length = Math.min(numRows, Math.ceil(SAMPLED_PAIRS / count));
    const rowAt = (i: number): number =>
      Math.min(numRows - 1, Math.round(((i >> 1) * (numRows - 1)) / Math.max(1, length - 1)) + (i & 1));
    const values = valuesOf(
      takeVector(
        column,
        Int32Array.from({ length: 2 * length }, (_, i) => rowAt(i)),
      ),
    );
    for (let i = 0; i < values.length; i += 2, pairs++) {
      const value = values[i];
      if (value === null) nulls++;
      else counts.set(value, (counts.get(value) ?? 0) + 1);
      repeats += Number(value === values[i + 1] && rowAt(i) !== rowAt(i + 1));
      const isWhole = (typeof value === 'number' && !isFloating(column.type)) || typeof value === 'bigint';
      if (isWhole) [min, max] = [Math.min(min, Number(value)), Math.max(max, Number(value))];
    }
  }
  // The values that were seen once and twice tell how many were not seen at all. Sorted data shows its repeats in neighbours.
  const [once, twice] = [1, 2].map((times) => [...counts.values()].filter((each) => each === times).length);
  const unseen = pairs >= rows ? 0 : once === counts.size ? rows : (once * once) / (2 * twice + 1);
  const distinct = Math.min(counts.size + unseen, Math.max(counts.size, rows * (1 - repeats / (pairs || 1))));
  return { distinct, nulls: (rows * nulls) / (pairs || 1), ...(min <= max && { min, max }) };
}
