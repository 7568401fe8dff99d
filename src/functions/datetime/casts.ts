// Casts to or from a date, a timestamp or an interval.
import type { CallContext } from '../../catalyst/definition.ts';
import { traitsOf } from '../../catalyst/expression.ts';
import { powerOfTen } from '../../columnar/decimals.ts';
import { isDatetime, isFloating, isInterval, typeName } from '../../columnar/type-traits.ts';
import { type DataType, TIMESTAMP } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import type { Converter } from '../conversion/converter.ts';
import { checkedDecimal } from '../math/decimals.ts';
import { dayOf, floorDivide, MICROS_PER_SECOND } from './calendar.ts';
import { startOfDay } from './instants.ts';
import { asIntegral, castOverflow, fromInterval, toInterval } from './intervals/casts.ts';
import { checkedTimestamp, fitsLong } from './ranges.ts';
import { dateText, parseDate, parseTimestamp, parseTimestampNtz, timestampText } from './text/datetime-text.ts';
import { findZone, zoneFor, zoneOf } from './zones.ts';

export { emitTemporalCast } from './fast/casts.ts';

export function temporalConverter(from: DataType, to: DataType, context: CallContext): Converter {
  if (from.kind === to.kind && isDatetime(to)) return (value) => value;
  if (isInterval(to)) return toInterval(from, to, context);
  if (isInterval(from)) return fromInterval(from, to, context);
  if (from.kind === 'string') return fromText(to, context);
  if (!isDatetime(from)) return numberToTimestamp(from, context);
  const zone = zoneFor(from, context.options);
  if (to.kind === 'string')
    return (value) => (from.kind === 'date' ? dateText(value as number) : timestampText(value as bigint, zone));
  if (!isDatetime(to)) return from.kind === 'date' ? () => null : timestampToNumber(to, context);
  const target = zoneFor(to, context.options);
  if (from.kind === 'date') return (days) => startOfDay(days as number, target);
  if (to.kind === 'date') return (micros) => dayOf(zone.toLocal(micros as bigint));
  return (micros) => checkedTimestamp(target.toInstant(zone.toLocal(micros as bigint)));
}

function fromText(to: DataType, context: CallContext): Converter {
  const { args, options, now, reject } = context;
  const zone = zoneOf(options.timeZone);
  const parse =
    to.kind === 'date'
      ? parseDate
      : to.kind === 'timestamp'
        ? (text: string) => parseTimestamp(text, zone, now)
        : parseTimestampNtz;
  const isConstant = args[0]?.type.kind === 'string' && traitsOf(args[0]).foldable;
  const example = to.kind === 'date' ? '2024-01-31' : '2024-01-31 13:45:00';
  return (text) =>
    parse(text as string) ??
    (isConstant ? namedMoment(text as string, to, context) : null) ??
    reject(
      'CAST_INVALID_INPUT',
      `The text is not a ${typeName(to)} like '${example}'. Use try_cast to have null instead.`,
    );
}

/** Words such as 'today', which Spark takes only from a constant. It checks a zone after the word, and ignores it. */
function namedMoment(text: string, to: DataType, { options, now }: CallContext): Value {
  const [, word, zoneId] = /^(epoch|now$|yesterday|today|tomorrow)\b\s*(.*)$/is.exec(text.trim()) ?? [];
  if (!word || (zoneId && !findZone(zoneId))) return null;
  const name = word.toLowerCase();
  if (name === 'epoch') return to.kind === 'date' ? 0 : 0n;
  const local = zoneOf(options.timeZone).toLocal(now());
  if (name === 'now') return to.kind === 'date' ? dayOf(local) : to.kind === 'timestamp' ? now() : local;
  const day = dayOf(local) + ['yesterday', 'today', 'tomorrow'].indexOf(name) - 1;
  return to.kind === 'date' ? day : startOfDay(day, zoneFor(to, options));
}

function saturated(value: bigint): bigint {
  return fitsLong(value) ? value : value < 0n ? -(2n ** 63n) : 2n ** 63n - 1n;
}

/** Finite seconds as microseconds, cut toward zero and to the range of a timestamp. */
export function microsOfSeconds(seconds: number): bigint {
  return saturated(BigInt(Math.trunc(Math.max(-1e19, Math.min(seconds * 1e6, 1e19)))));
}

function numberToTimestamp(from: DataType, { options, reject }: CallContext): Converter {
  if (from.kind === 'boolean') return (value) => BigInt(value as boolean);
  if (from.kind === 'decimal')
    return (value) => BigInt.asIntN(64, ((value as bigint) * MICROS_PER_SECOND) / powerOfTen(from.scale));
  if (!isFloating(from)) return (value) => saturated(BigInt(value as number | bigint) * MICROS_PER_SECOND);
  return (value) => {
    const seconds = value as number;
    if (!Number.isFinite(seconds))
      return reject('CAST_INVALID_INPUT', `${seconds} is not a timestamp. Use try_cast to have null instead.`);
    if (options.ansi && Math.abs(seconds * 1e6) > 2 ** 63) return castOverflow(TIMESTAMP, reject);
    return microsOfSeconds(seconds);
  };
}

function timestampToNumber(to: DataType, context: CallContext): Converter {
  return (micros) => {
    const seconds = Number(micros) / 1e6;
    if (to.kind === 'boolean') return micros !== 0n;
    if (isFloating(to)) return to.kind === 'float' ? Math.fround(seconds) : seconds;
    if (to.kind === 'decimal') return checkedDecimal(micros as bigint, 6, to, context);
    return asIntegral(floorDivide(micros as bigint, MICROS_PER_SECOND), to, context.reject);
  };
}
