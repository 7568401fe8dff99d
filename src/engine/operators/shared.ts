import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import { filteredBy } from '../key-filters.ts';
import { collect, type Operator } from '../operator.ts';

/** The first reader has the result computed. */
export const shared: Operator<PhysicalPlanOf<'shared'>> = {
  async open({ result, columns }, { keyFilters = [] }, execution) {
    const held = execution.held.get(result) ?? collect(execution.batches(result.plan));
    execution.held.set(result, held);
    const batches = (await held).map((batch) => ({
      numRows: batch.numRows,
      columns: columns.map((i) => batch.columns[i]),
    }));
    return filteredBy(keyFilters, batches);
  },
  describe: () => ['Shared result, computed once'],
};
