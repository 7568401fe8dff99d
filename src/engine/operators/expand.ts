import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import { repeated } from '../../columnar/views.ts';
import { followedBy, type Operator } from '../operator.ts';

/** Gives each batch once for each grouping set. Nothing is copied. */
export const expand: Operator<PhysicalPlanOf<'expand'>> = {
  open: async ({ input, rows }, _, execution) =>
    followedBy(await execution.open(input), {
      *push({ numRows, columns }) {
        const zeros = new Int32Array(numRows);
        for (const row of rows)
          yield {
            numRows,
            columns: row.map((cell) =>
              typeof cell === 'number' ? columns[cell] : repeated(cell.type, cell.value, zeros),
            ),
          };
      },
    }),
  describe: ({ rows }) => [`Expand to ${rows.length} grouping sets`],
};
