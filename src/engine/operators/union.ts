import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type Operator, startingAt } from '../operator.ts';

export const union: Operator<PhysicalPlanOf<'union'>> = {
  open({ inputs }, demand, execution) {
    async function* inTurn(): AsyncIterable<Batch> {
      let { limit } = demand;
      for (const input of inputs) {
        for await (const batch of execution.batches(input, { ...demand, limit, takesViews: true })) {
          limit -= batch.numRows;
          yield batch;
        }
      }
    }
    return startingAt(inTurn());
  },
  describe: () => ['Union'],
};
