import { commonType } from '../../catalyst/coercion/common-type.ts';
import type { CallContext } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { ScalarCode } from '../../codegen/toolkit.ts';
import { isDatetime, isInterval } from '../../columnar/type-traits.ts';
import { arrayOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { addOverloads, overload } from '../define.ts';
import { checkElementCount } from '../limits.ts';
import { family, optional } from '../parameters.ts';
import { dayOf, MICROS_PER_DAY, MICROS_PER_SECOND } from './calendar.ts';
import { daysLater, monthsLater } from './instants.ts';
import { anyInterval, zoneOfArgument } from './parameters.ts';
import { zoneOf } from './zones.ts';

const moment = family<number | bigint, ScalarCode>('a date or a timestamp', isDatetime);

/** The step is months as a number, or microseconds. Each element is computed from the start, not from the one before. */
function sequenceOf(from: number | bigint, to: number | bigint, step: number | bigint, context: CallContext): Value {
  const isDates = typeof from === 'number';
  const [months, micros] = typeof step === 'number' ? [step, 0n] : [0, step];
  const [days, rest] = [micros / MICROS_PER_DAY, micros % MICROS_PER_DAY];
  if (isDates && months === 0 && days === 0n)
    return context.fail('ILLEGAL_SEQUENCE_STEP', 'A sequence of dates needs a step of at least a day.');
  const zone = isDates && months === 0 && rest === 0n ? zoneOf('UTC') : zoneOfArgument(context);
  const [start, stop] = [from, to].map((end) =>
    typeof end === 'number' ? BigInt(zone.startOfDay(end)) * MICROS_PER_SECOND : end,
  );
  if (start === stop) return [from];
  const shortestStep = BigInt(months) * 28n * MICROS_PER_DAY + micros;
  if (shortestStep === 0n || shortestStep > 0n !== stop > start)
    return context.fail('ILLEGAL_SEQUENCE_BOUNDARIES', 'The step must lead from the start toward the stop.');
  checkElementCount((stop - start) / shortestStep + 1n);
  const elements: Value[] = [];
  for (let i = 0; ; i++) {
    const day = months ? monthsLater(start, i * months, zone) : days ? daysLater(start, BigInt(i) * days, zone) : start;
    const element = day + BigInt(i) * rest;
    if (stop > start ? element > stop : element < stop) return elements;
    elements.push(isDates ? dayOf(zone.toLocal(element)) : element);
  }
}

export const temporalSequence = addOverloads(
  'sequence',
  overload({
    takes: [moment, moment, optional(anyInterval)],
    when: (types) => types.slice(0, 2).some(isDatetime),
    coerce([start, stop, ...step], { cast, options }) {
      const type = commonType([start.type, stop.type], options.ansi);
      if (type && isDatetime(type) && step.every((each) => isInterval(each.type)))
        return [cast(start, type), cast(stop, type), ...step];
      throw mismatch(
        'SEQUENCE_WRONG_INPUT_TYPES',
        'sequence needs two dates or timestamps, and as a step an interval.',
      );
    },
    returns: ([start]) => arrayOf(start.type, false),
    evaluate: ([start, stop, step], context) =>
      sequenceOf(start, stop, step ?? (start <= stop ? MICROS_PER_DAY : -MICROS_PER_DAY), context),
  }),
);
