// What `extract` takes from an interval. Each field has the interval's sign.
import type { FunctionDefinition } from '../../../catalyst/definition.ts';
import { js } from '../../../codegen/toolkit.ts';
import { type DataType, decimal, INT, type IntervalUnit, TINYINT } from '../../../columnar/types.ts';
import { addOverloads, overload } from '../../define.ts';
import { emitNear } from '../fast/instants.ts';
import { anyInterval } from '../parameters.ts';
import { UNIT_SIZES } from './units.ts';

/** Counts the units that remain after whole ones of `within`. */
function intervalField(unit: IntervalUnit, returns: DataType, within?: IntervalUnit): FunctionDefinition {
  const size = unit === 'second' ? 1n : UNIT_SIZES[unit];
  return addOverloads(
    `$interval_${unit}s`,
    overload({
      takes: [anyInterval],
      returns,
      display: ([interval]) => `extractansiinterval${unit}s(${interval})`,
      speculative: true,
      evaluate([interval]) {
        const count = (within ? BigInt(interval) % UNIT_SIZES[within] : BigInt(interval)) / size;
        return unit === 'second' ? count : Number(count);
      },
      emit: ([interval], context) =>
        emitNear(context, [interval], () => {
          const outer = within && Number(UNIT_SIZES[within]);
          const rest = outer ? js`${interval} - Math.trunc(${interval} / ${outer}) * ${outer}` : interval;
          return js`(${rest} / ${Number(size)}) | 0`;
        }),
    }),
  );
}

export const intervalYears = intervalField('year', INT);
export const intervalMonths = intervalField('month', TINYINT, 'year');
export const intervalDays = intervalField('day', INT);
export const intervalHours = intervalField('hour', TINYINT, 'day');
export const intervalMinutes = intervalField('minute', TINYINT, 'hour');
export const intervalSeconds = intervalField('second', decimal(8, 6), 'minute');
