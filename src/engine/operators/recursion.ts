import { ScheeliteError } from '../../catalyst/errors.ts';
import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import type { Batch } from '../../columnar/vector.ts';
import { EVERYTHING, type Operator, startingAt } from '../operator.ts';

/** Spark's default. */
const MOST_ROWS = 1_000_000;

/** A level is computed only once the last has been read, so a LIMIT can end an endless recursion. */
export const recursion: Operator<PhysicalPlanOf<'recursion'>> = {
  open({ name, inputs: [anchor, step], maxLevel }, { limit }, execution) {
    async function* levels(): AsyncIterable<Batch> {
      let rows = 0;
      for (let level = 1; ; level++) {
        const batches: Batch[] = [];
        for await (const batch of execution.batches(level === 1 ? anchor : step)) {
          if (level > maxLevel) {
            const reason = `${name.description} has more than ${maxLevel} levels. End it with a condition, or allow more with MAX RECURSION LEVEL.`;
            throw new ScheeliteError('RECURSION_LEVEL_LIMIT_EXCEEDED', reason);
          }
          rows += batch.numRows;
          if (rows > MOST_ROWS && limit === EVERYTHING.limit)
            throw new ScheeliteError(
              'RECURSION_ROW_LIMIT_EXCEEDED',
              `${name.description} has more than ${MOST_ROWS} rows. End it with a condition, or add a LIMIT.`,
            );
          batches.push(batch);
          yield batch;
        }
        if (batches.length === 0) return;
        execution.held.set(name, Promise.resolve(batches));
      }
    }
    return startingAt(levels());
  },
  describe: ({ name }) => [`Recursion ${name.description}`],
};

export const previous: Operator<PhysicalPlanOf<'previous'>> = {
  open: async (plan, _, execution) => startingAt((await execution.held.get(plan.recursion)) ?? []),
  describe: (plan) => [`Last level of ${plan.recursion.description}`],
};
