import type { SortPlan } from '../../../catalyst/stage.ts';
import type { SortOrder } from '../../../catalyst/syntax.ts';
import { BATCH_ROWS } from '../../../columnar/vector.ts';
import { listed } from '../../expression-text.ts';
import { type Operator, startingAt } from '../../operator.ts';
import { Sorter } from './sorter.ts';

const orderText = ({ key, descending, nullsFirst }: SortOrder<number>): string =>
  `column ${key + 1} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;

export const sort: Operator<SortPlan> = {
  async open(plan, { limit }, execution) {
    const sorter = new Sorter(plan, limit);
    await execution.drain(plan.input, sorter);
    return startingAt(sorter.sorted(BATCH_ROWS));
  },
  describe: ({ orders }) => [`Sort by ${listed(orders.map(orderText))}`],
};
