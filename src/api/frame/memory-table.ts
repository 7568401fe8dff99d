import { type Relation, scanRelation } from '../../catalyst/analyzer/relation.ts';
import { memorySource } from '../../catalyst/memory-source.ts';
import type { Source, Statistics } from '../../catalyst/source.ts';
import type { TableColumn } from '../../catalyst/statements.ts';
import { concatBatches } from '../../columnar/gather.ts';
import { field } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';

/** Batches of fewer rows are joined, so that many small inserts do not slow every later scan. */
const SMALL_BATCH = 1024;

/** A table that statements change. Each change waits for the one before it, and one that fails changes nothing. */
export class MemoryTable {
  readonly columns: readonly TableColumn[];
  readonly relation: Relation;
  #contents: Promise<readonly Batch[]> = Promise.resolve([]);
  /** As of the last change that has ended, for estimates. */
  #settled: Source;
  readonly #sourceOf: (batches: readonly Batch[]) => Source;

  constructor(name: string, columns: readonly TableColumn[]) {
    const schema = { fields: columns.map((each) => field(each.name, each.type, each.nullable, each.metadata)) };
    this.columns = columns;
    this.#sourceOf = (batches) => memorySource(name, schema, batches);
    this.#settled = this.#sourceOf([]);
    const snapshot = (contents = this.#contents): Source => {
      const sourceOf = this.#sourceOf;
      return {
        ...this.#settled,
        async *scan(request) {
          yield* sourceOf(await contents).scan(request);
        },
      };
    };
    const statistics = (): Statistics => (this.#settled.statistics as () => Statistics)();
    this.relation = scanRelation({
      ...this.#settled,
      statistics,
      snapshot,
      scan: (request) => snapshot().scan(request),
    });
  }

  /** `added` gives the new rows, and `kept` those of the old that stay. */
  change(
    added: () => Promise<readonly Batch[]>,
    kept: (old: readonly Batch[]) => Promise<readonly Batch[]> | readonly Batch[],
    onFailure?: () => void,
  ): Promise<void> {
    const before = this.#contents;
    const after = before.then(async (old) => {
      const batches = appended(await kept(old), await added());
      this.#settled = this.#sourceOf(batches);
      return batches;
    });
    this.#contents = after.catch(() => {
      onFailure?.();
      return before;
    });
    return after.then(() => undefined);
  }
}

function appended(old: readonly Batch[], added: readonly Batch[]): Batch[] {
  const batches = [...old];
  for (const batch of added) {
    const last = batches.at(-1);
    if (last && last.numRows + batch.numRows < SMALL_BATCH) batches[batches.length - 1] = concatBatches([last, batch]);
    else batches.push(batch);
  }
  return batches;
}
