import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch, ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression, literal, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import { type Code, type EmitContext, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { TIMESTAMP } from '../../columnar/types.ts';
import { DAY, monthOf, NEAR_LIMIT, yearOf } from '../../text/times/calendar.ts';
import { defineFunction } from '../define.ts';
import { dayTime, foldable, oneOf, optional, yearMonth } from '../parameters.ts';
import { civilFromDays, dayOf, floorDivide, MICROS_PER_DAY } from './calendar.ts';
import { emitDayAndTime, emitLocal, emitMicrosLater, emitMonthsLater, emitNear } from './fast/instants.ts';
import { microsLater, monthsLater, startOfDay } from './instants.ts';
import { anyTimestamp, zoneOfArgument } from './parameters.ts';
import { checkedTimestamp, fitsLong } from './ranges.ts';
import { type Zone, zoneFor } from './zones.ts';

/** Gives both timestamps one type, and the origin its default: the start of 1970 on the zone's clocks. */
function withOrigin([size, instant, given]: readonly Expression[], { cast, options }: Analysis): Expression[] {
  const types = [instant.type, given?.type ?? instant.type].filter(({ kind }) => kind !== 'void');
  const [type = TIMESTAMP, other = type] = types;
  if (!anyTimestamp.accepts(type) || other.kind !== type.kind)
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      'time_bucket takes a timestamp, and an origin of the same type. Cast them.',
    );
  const epoch = `${type.kind.toUpperCase()} '1970-01-01 00:00:00'`;
  return [size, cast(instant, type), cast(given ?? literal(type, startOfDay(0, zoneFor(type, options)), epoch), type)];
}

function monthNumber(instant: bigint, zone: Zone): number {
  const { year, month } = civilFromDays(dayOf(zone.toLocal(instant)));
  return 12 * year + month;
}

function monthBucket(size: number, instant: bigint, origin: bigint, zone: Zone): bigint {
  const months = Math.floor((monthNumber(instant, zone) - monthNumber(origin, zone)) / size) * size;
  const start = monthsLater(origin, months, zone);
  return start <= instant ? start : monthsLater(origin, months - size, zone);
}

function dayTimeBucket(size: bigint, instant: bigint, origin: bigint, zone: Zone): bigint {
  if (!fitsLong(instant - origin))
    throw new ScheeliteError('ARITHMETIC_OVERFLOW', 'The timestamp is over 292,000 years from the origin.');
  const elapsed = floorDivide(instant - origin, size) * size;
  if (size < MICROS_PER_DAY || zone.fixedOffset !== undefined) return origin + elapsed;
  // Days are those of the calendar, so a change of the clocks can move the timestamp by a bucket, or even two.
  let shift = elapsed + 2n * size;
  while (microsLater(origin, shift, zone) > instant) shift -= size;
  return microsLater(origin, shift, zone);
}

function emitMonthBucket(context: EmitContext, size: ScalarCode, instant: ScalarCode, origin: ScalarCode): Code {
  const { code } = context;
  const zone = zoneOfArgument(context, 1);
  const [to, from] = [instant, origin].map((each) => {
    const { days } = emitDayAndTime(context, emitLocal(context, each, zone));
    return js`(12 * ${yearOf}(${days}) + ${monthOf}(${days}))`;
  });
  const months = code.const('months', js`Math.floor((${to} - ${from}) / ${size}) * ${size}`);
  const start = code.let('start', emitMonthsLater(context, origin, months, zone));
  code.if(js`${start} > ${instant}`, () =>
    code.set(start, emitMonthsLater(context, origin, js`${months} - ${size}`, zone)),
  );
  return start;
}

function emitDayTimeBucket(context: EmitContext, size: ScalarCode, instant: ScalarCode, origin: ScalarCode): Code {
  const { code } = context;
  const zone = zoneOfArgument(context, 1);
  const gap = code.const('gap', js`${instant} - ${origin}`);
  const start = code.let('start', Number.NaN);
  // Below 2^53 a quotient cannot round up to a whole number, so its floor is exact.
  code.if(js`Math.abs(${gap}) + 2 * ${size} < ${NEAR_LIMIT}`, () => {
    const elapsed = code.const('elapsed', js`Math.floor(${gap} / ${size}) * ${size}`);
    if (zone.fixedOffset !== undefined || Number(constantOf(context.args[0])) < DAY) {
      code.set(start, js`${origin} + ${elapsed}`);
      return;
    }
    const startOf = (step: number): Code =>
      emitMicrosLater(context, origin, js`(${elapsed} + ${size} * ${step})`, zone);
    code.set(start, startOf(1));
    code.if(js`${start} <= ${instant}`, () =>
      code.if(js`${startOf(2)} <= ${instant}`, () => code.set(start, startOf(2))),
    );
    for (const step of [0, -1, -2]) code.if(js`${start} > ${instant}`, () => code.set(start, startOf(step)));
  });
  return start;
}

export const timeBucket = defineFunction({
  name: 'time_bucket',
  usage: 'time_bucket(size, timestamp, origin?)',
  summary:
    "The start of the bucket that the timestamp falls in. Buckets have the size of a constant interval, and one starts at `origin`, or else with 1970. Their days and months are those of the session's zone.",
  examples: {
    "time_bucket(INTERVAL 15 MINUTES, TIMESTAMP '2024-02-29 13:50:30')": '2024-02-29 13:45:00',
    "time_bucket(INTERVAL 3 MONTHS, TIMESTAMP '2024-02-29', TIMESTAMP '2000-03-01')": '2023-12-01 00:00:00',
  },
  takes: [foldable(oneOf(dayTime, yearMonth)), anyTimestamp, optional(anyTimestamp)],
  coerce: withOrigin,
  returns([size, instant, origin]) {
    const length = constantOf(size) as number | bigint | null;
    if (length !== null && length <= 0) throw mismatch('VALUE_OUT_OF_RANGE', 'The size of a bucket must be positive.');
    if (referencesOf(origin).length > 0 || !traitsOf(origin).deterministic)
      throw mismatch('NON_FOLDABLE_INPUT', 'The origin of time_bucket must be a constant.');
    return instant.type;
  },
  evaluate([size, instant, origin], context) {
    const rest = [instant, origin as bigint, zoneOfArgument(context, 1)] as const;
    return checkedTimestamp(typeof size === 'number' ? monthBucket(size, ...rest) : dayTimeBucket(size, ...rest));
  },
  emit([size, instant, given], context) {
    const origin = given as ScalarCode;
    const emitStart = size.type.kind === 'year_month' ? emitMonthBucket : emitDayTimeBucket;
    return emitNear(context, [size, instant, origin], () => emitStart(context, size, instant, origin));
  },
});
