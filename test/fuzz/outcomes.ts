// Running a plan to its rows or its error.
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { memorySource } from '../../src/catalyst/memory-source.ts';
import type { PhysicalPlan } from '../../src/catalyst/stage.ts';
import { concatBatches, countingUp, takeBatch } from '../../src/columnar/gather.ts';
import { valuesOf } from '../../src/columnar/reader.ts';
import { sameType } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import type { Value } from '../../src/columnar/values.ts';
import type { Batch } from '../../src/columnar/vector.ts';
import type { EngineOptions } from '../../src/engine/engine-options.ts';
import { Scheduler } from '../../src/engine/scheduler.ts';
import { compare } from '../../src/interpreter/ordering.ts';

export const NOW = 1_700_000_000_123_456n;

export interface Outcome {
  readonly rows?: Value[][];
  readonly error?: string;
}

async function batchesOf(plan: PhysicalPlan, options: EngineOptions): Promise<Batch[]> {
  const batches: Batch[] = [];
  for await (const batch of new Scheduler(options, { startedAt: NOW }).batches(plan)) batches.push(batch);
  return batches;
}

/** Both engines share the radix sort, so it is held against a sort by comparison: each sort becomes its result. */
export async function withPlainSorts(plan: PhysicalPlan, options: EngineOptions): Promise<PhysicalPlan> {
  if (plan.kind === 'scan' || plan.kind === 'union') return plan;
  const input = await withPlainSorts(plan.input, options);
  if (plan.kind !== 'sort') return { ...plan, input };
  const batches = await batchesOf(input, options);
  if (batches.length === 0) return input;
  const all = concatBatches(batches);
  const columns = all.columns.map(valuesOf);
  const order = Array.from(countingUp(all.numRows)).sort((first, second) => {
    for (const { key, descending, nullsFirst } of plan.orders) {
      const [a, b] = [columns[key][first], columns[key][second]];
      const isReversed = a === null || b === null ? !nullsFirst : descending;
      if (compare(a, b) !== 0) return isReversed ? compare(b, a) : compare(a, b);
    }
    return 0;
  });
  const source = memorySource('sorted', { fields: [] }, [takeBatch(all, Int32Array.from(order))]);
  return { kind: 'scan', source, request: { columns: [...columns.keys()].slice(0, plan.width), bounds: [] } };
}

export async function outcomeOf(
  plan: PhysicalPlan | Promise<PhysicalPlan>,
  types: readonly DataType[],
  options: EngineOptions,
): Promise<Outcome> {
  let batches: Batch[];
  try {
    batches = await batchesOf(await plan, options);
  } catch (error) {
    if (!(error instanceof ScheeliteError) || error.condition.startsWith('INTERNAL')) throw error;
    return { error: `${error.condition} at row ${error.row}` };
  }
  const rows = batches.flatMap(({ numRows, columns }) => {
    if (!columns.every(({ type }, i) => sameType(type, types[i], 'ignored')))
      throw new Error(`On ${options.engine}, a column is not of its declared type.`);
    const values = columns.map(valuesOf);
    return Array.from({ length: numRows }, (_, row) => values.map((column) => column[row]));
  });
  return { rows };
}
