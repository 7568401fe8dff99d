import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import { sliceBatch } from '../../columnar/vector.ts';
import { type BatchStep, EVERYTHING, followedBy, type Operator } from '../operator.ts';

/** Passes on the rows from `start` up to `end`. */
export function rowRange(start: number, end: number): BatchStep {
  let seen = 0;
  return {
    push(batch) {
      const [from, to] = [Math.max(0, start - seen), Math.min(batch.numRows, end - seen)];
      seen += batch.numRows;
      return from >= to ? [] : [to - from === batch.numRows ? batch : sliceBatch(batch, from, to)];
    },
    isDone: () => seen >= end,
  };
}

export const limit: Operator<PhysicalPlanOf<'limit'>> = {
  async open(plan, demand, execution) {
    const end = plan.offset + Math.min(demand.limit, plan.limit);
    return followedBy(await execution.open(plan.input, { limit: end }), rowRange(plan.offset, EVERYTHING.limit));
  },
  describe: (plan) => [`Limit ${plan.limit}${plan.offset > 0 ? ` offset ${plan.offset}` : ''}`],
};
