// To and from counts since 1970.
import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { js, type ScalarCode } from '../../codegen/toolkit.ts';
import { powerOfTen } from '../../columnar/decimals.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { BIGINT, DATE, INT, TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { addOverloads, defineFunction, defineOverloads, overload } from '../define.ts';
import { date, decimal, exactly, family, int, integral, strict } from '../parameters.ts';
import { floorDivide, MICROS_PER_SECOND } from './calendar.ts';
import { microsOfSeconds } from './casts.ts';
import { emitNear } from './fast/instants.ts';
import { anyTimestamp } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';

function unixCount(name: string, units: string, size: number, example: string): FunctionDefinition {
  return defineFunction({
    name,
    usage: `${name}(timestamp)`,
    summary: `The whole ${units} since 1970-01-01 00:00:00 UTC.`,
    examples: { [`${name}(TIMESTAMP '1970-01-01 00:00:01.5Z')`]: example },
    takes: [strict(anyTimestamp)],
    returns: BIGINT,
    speculative: true,
    evaluate: ([instant]) => floorDivide(instant, BigInt(size)),
    emit: ([instant], context) =>
      size === 1 ? instant.code : emitNear(context, [instant], () => js`Math.floor(${instant} / ${size})`),
  });
}

export const unixSeconds = unixCount('unix_seconds', 'seconds', 1e6, '1');
export const unixMillis = unixCount('unix_millis', 'milliseconds', 1000, '1500');
export const unixMicros = unixCount('unix_micros', 'microseconds', 1, '1500000');

function timestampOfCount(
  name: string,
  units: string,
  size: number,
  example: string,
  ...others: Overload[]
): FunctionDefinition {
  const whole = overload({
    takes: [integral],
    returns: TIMESTAMP,
    speculative: true,
    evaluate: ([count]) => checkedTimestamp(BigInt(count) * BigInt(size)),
    emit: ([count], context) => (size === 1 ? count.code : emitNear(context, [count], () => js`${count} * ${size}`)),
  });
  const summary = `The timestamp so many ${units} after 1970-01-01 00:00:00 UTC.`;
  return defineOverloads({ name, usage: `${name}(${units})`, summary, examples: { [`${name}(1500)`]: example } }, [
    whole,
    ...others,
  ]);
}

export const timestampSeconds = timestampOfCount(
  'timestamp_seconds',
  'seconds',
  1e6,
  '1970-01-01 00:25:00',
  overload({
    takes: [exactly(decimal)],
    returns: TIMESTAMP,
    evaluate([seconds], { args, fail }) {
      const [scaled, divisor] = [seconds * MICROS_PER_SECOND, powerOfTen(decimalTypeOf(args[0]).scale)];
      if (scaled % divisor === 0n) return checkedTimestamp(scaled / divisor);
      return fail('TIMESTAMP_TOO_PRECISE', 'A timestamp holds six decimals of a second. Round the seconds first.');
    },
  }),
  overload({
    takes: [family<number, ScalarCode>('a float or double', isFloating)],
    returns: TIMESTAMP,
    nullable: true,
    speculative: true,
    evaluate: ([seconds]) => (Number.isFinite(seconds) ? microsOfSeconds(seconds) : null),
    emit: ([seconds], context) =>
      emitNear(context, [], () => js`Math.trunc(${seconds} * 1e6) + 0`, { mayBeNull: true }),
  }),
);
export const timestampMillis = timestampOfCount('timestamp_millis', 'milliseconds', 1000, '1970-01-01 00:00:01.5');
export const timestampMicros = timestampOfCount('timestamp_micros', 'microseconds', 1, '1970-01-01 00:00:00.0015');

export const localOfMicros = addOverloads('$local_of_micros', {
  ...timestampMicros.overloads[0],
  returns: TIMESTAMP_NTZ,
});

export const unixDate = defineFunction({
  name: 'unix_date',
  usage: 'unix_date(date)',
  summary: 'The days since 1970-01-01.',
  examples: { "unix_date(DATE '1970-02-01')": '31' },
  takes: [strict(date)],
  returns: INT,
  speculative: true,
  evaluate: ([days]) => days,
  emit: ([days]) => days.code,
});

export const dateFromUnixDate = defineFunction({
  name: 'date_from_unix_date',
  usage: 'date_from_unix_date(days)',
  summary: 'The date so many days after 1970-01-01.',
  examples: { 'date_from_unix_date(31)': '1970-02-01' },
  takes: [int],
  returns: DATE,
  speculative: true,
  evaluate: ([days]) => days,
  emit: ([days]) => days.code,
});
