// The analyzer replaces these by what the grouping set says, so they need no implementation.
import { BIGINT, TINYINT } from '../../columnar/types.ts';
import { addOverloads, aggregateOverload } from '../define.ts';
import { any, many } from '../parameters.ts';

export const grouping = addOverloads(
  '$grouping',
  aggregateOverload({ takes: [any], returns: TINYINT, nullable: false, display: ([key]) => `grouping(${key})` }),
);

export const groupingId = addOverloads(
  '$grouping_id',
  aggregateOverload({
    takes: [many(any)],
    returns: BIGINT,
    nullable: false,
    display: (keys) => `grouping_id(${keys.join(', ')})`,
  }),
);

export const hiveGroupingId = addOverloads(
  '$grouping__id',
  aggregateOverload({ takes: [], returns: BIGINT, nullable: false, display: () => 'grouping_id()' }),
);
