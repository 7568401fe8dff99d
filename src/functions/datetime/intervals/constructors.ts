import { js, type ScalarCode } from '../../../codegen/toolkit.ts';
import { DAY_TIME, decimal, YEAR_MONTH } from '../../../columnar/types.ts';
import { EXACT_LIMIT } from '../../../runtime/exact.ts';
import { defineFunction } from '../../define.ts';
import { int, typed, withDefault } from '../../parameters.ts';
import { emitNear } from '../fast/instants.ts';
import { checkedInterval, UNIT_SIZES } from './units.ts';

const count = withDefault(int, 0);

export const makeYmInterval = defineFunction({
  name: 'make_ym_interval',
  usage: 'make_ym_interval(years?, months?)',
  summary: 'The year-month interval of this length.',
  examples: { 'make_ym_interval(1, 14)': "INTERVAL '2-2' YEAR TO MONTH" },
  takes: [count, count],
  returns: YEAR_MONTH,
  speculative: true,
  evaluate: ([years, months]) =>
    checkedInterval(BigInt(checkedInterval(BigInt(years) * 12n, YEAR_MONTH)) + BigInt(months), YEAR_MONTH),
  emit: ([years, months], context) =>
    emitNear(context, [], () => js`Math.abs(${years}) < 1e8 ? ${years} * 12 + ${months} : NaN`),
});

export const makeDtInterval = defineFunction({
  name: 'make_dt_interval',
  usage: 'make_dt_interval(days?, hours?, minutes?, seconds?)',
  summary: 'The day-time interval of this length.',
  examples: { 'make_dt_interval(1, 26, 3, 4.5)': "INTERVAL '2 02:03:04.5' DAY TO SECOND" },
  takes: [count, count, count, withDefault(typed<bigint, ScalarCode>(decimal(18, 6)), 0n, '0.000000')],
  returns: DAY_TIME,
  speculative: true,
  evaluate([days, hours, minutes, micros]) {
    const parts = [
      micros,
      BigInt(days) * UNIT_SIZES.day,
      BigInt(hours) * UNIT_SIZES.hour,
      BigInt(minutes) * UNIT_SIZES.minute,
    ];
    return parts.reduce(
      (sum, part) => checkedInterval(sum + BigInt(checkedInterval(part, DAY_TIME)), DAY_TIME) as bigint,
    );
  },
  emit: ([days, hours, minutes, micros], context) =>
    emitNear(context, [micros], () => {
      const whole = context.code.const('whole', js`((${days} * 24 + ${hours}) * 60 + ${minutes}) * 6e7`);
      return js`Math.abs(${days}) < 1e6 && Math.abs(${whole}) < ${EXACT_LIMIT} ? ${whole} + ${micros} : NaN`;
    }),
});
