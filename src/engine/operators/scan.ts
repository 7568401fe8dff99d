import type { PhysicalPlanOf } from '../../catalyst/stage.ts';
import { listed } from '../expression-text.ts';
import { type Operator, startingAt } from '../operator.ts';

export const scan: Operator<PhysicalPlanOf<'scan'>> = {
  open: ({ source, request }) => startingAt(source.scan(request)),
  describe: ({ source, request }) => [
    `Scan ${source.description} [${listed(request.columns.map((i) => source.schema.fields[i].name))}]`,
  ],
};
