import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Source } from './source.ts';

export function memorySource(description: string, schema: Schema, batches: readonly Batch[]): Source {
  return {
    description,
    schema,
    isInMemory: true,
    *scan({ columns }) {
      for (const batch of batches) yield { numRows: batch.numRows, columns: columns.map((i) => batch.columns[i]) };
    },
  };
}
