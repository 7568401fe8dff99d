import { powerOfTen } from '../../columnar/decimals.ts';
import { MAX_PRECISION } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { decimal } from '../parameters.ts';

const PAST_ALL = powerOfTen(MAX_PRECISION);

/** The edge of a RANGE frame over the widest decimals, where `+` would round or fail. It is only compared, so it may lie just past them. */
export const shiftedDecimal = addOverloads(
  '$shifted_decimal',
  overload({
    takes: [decimal, decimal],
    returns: typeOfFirst,
    evaluate([key, offset]) {
      const edge = key + offset;
      if (edge > PAST_ALL) return PAST_ALL;
      return edge + PAST_ALL < 0n ? -PAST_ALL : edge;
    },
  }),
);
