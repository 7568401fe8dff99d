import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import { listed } from '../expression-text.ts';
import { filteredBy } from '../key-filters.ts';
import type { Operator } from '../operator.ts';

export const scan: Operator<PhysicalPlanOf<'scan'>> = {
  open({ source, request }, { keyFilters = [] }, execution) {
    const narrowed = keyFilters.reduce(
      (each, { column, filter }) => filter.narrow(each, request.columns[column], source),
      request,
    );
    return filteredBy(keyFilters, execution.snapshotOf(source).scan(narrowed));
  },
  describe: ({ source, request }) => [
    `Scan ${source.description} [${listed(request.columns.map((i) => source.schema.fields[i].name))}]`,
  ],
};
