import { castMayGiveNull } from '../../catalyst/coercion/cast-rules.ts';
import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { shortened } from '../../catalyst/errors.ts';
import { type Code, js, type ValueCode } from '../../codegen/toolkit.ts';
import { isDatetime, isNumeric } from '../../columnar/type-traits.ts';
import { BIGINT, DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { NEAR_LIMIT } from '../../text/times/calendar.ts';
import { addOverloads, defineOverloads, type Heading, overload } from '../define.ts';
import { family, orNull, strict, string, type Takes, withDefault } from '../parameters.ts';
import { RecentCache } from '../recent-cache.ts';
import { dayOf, MICROS_PER_SECOND } from './calendar.ts';
import { temporalConverter } from './casts.ts';
import { emitTemporalCast } from './fast/casts.ts';
import { emitDayAndTime, emitInstant, emitLocal, emitNear } from './fast/instants.ts';
import { emitRead, isReadable } from './fast/reading.ts';
import { anyTimestamp, leniently, nullableUnlessAnsi, sessionZone } from './parameters.ts';
import { parserOf } from './patterns/index.ts';
import { constantTokens, DEFAULT_PATTERN } from './patterns/tokens.ts';
import { zoneFor } from './zones.ts';

const textOrDatetime = (takesNumbers = false): Takes<NonNullable<Value>, ValueCode> =>
  family(
    'a string, a date or a timestamp',
    (type) => type.kind === 'string' || isDatetime(type) || (takesNumbers && isNumeric(type)),
    () => [STRING],
  );

/** Without a pattern, the function is a cast. */
function asCast(returns: DataType): Overload {
  return overload({
    takes: [textOrDatetime(returns.kind === 'timestamp')],
    returns,
    nullable: ([value]) => value.nullable || castMayGiveNull(value.type, returns),
    prepare(context) {
      const convert = temporalConverter(context.argumentTypes[0], returns, leniently(context));
      return ([value]) => convert(value);
    },
    emit: ([value], context) => emitTemporalCast(value, returns, context),
  });
}

/** A date, a timestamp, or as a bigint the seconds of one. */
function byPattern(returns: DataType, pattern = string): Overload {
  return overload({
    takes: [returns.kind === 'bigint' ? strict(string) : string, pattern],
    returns,
    nullable: nullableUnlessAnsi,
    prepare(context) {
      const [parsers, zone, { reject }] = [new RecentCache(parserOf), sessionZone(context), leniently(context)];
      return ([text, pattern]) => {
        const micros = parsers.get(pattern)(text, returns.kind === 'timestamp_ntz' ? undefined : zone);
        if (micros === null) {
          const advice = `Use ${returns.kind === 'date' ? 'try_to_date' : 'try_to_timestamp'} to have null instead.`;
          return reject(
            'CANNOT_PARSE_TIMESTAMP',
            `The text is no valid time of the form '${shortened(pattern)}'. ${advice}`,
          );
        }
        if (returns.kind === 'date') return dayOf(zone.toLocal(micros));
        return returns.kind === 'bigint' ? micros / MICROS_PER_SECOND : micros;
      };
    },
    emit([text, pattern], context) {
      const [tokens, zone] = [constantTokens(pattern.constant, 'parse'), zoneFor(returns, context.options)];
      if (!tokens || !isReadable(tokens)) return undefined;
      const fast = (): Code => {
        const instant = context.code.const('instant', emitInstant(emitRead(context, text, tokens), zone));
        if (returns.kind !== 'date' && returns.kind !== 'bigint') return instant;
        const result =
          returns.kind === 'date'
            ? emitDayAndTime(context, emitLocal(context, { code: instant }, zone)).days
            : js`Math.trunc(${instant} / 1e6) + 0`;
        return js`Math.abs(${instant}) < ${NEAR_LIMIT} ? ${result} : NaN`;
      };
      return emitNear(context, [], fast, { mayBeNull: true });
    },
  });
}

/** A date or a timestamp needs no pattern, and so any is ignored. */
const ignoringPattern = (rewrite: Overload['rewrite'], pattern = string): Overload =>
  overload({ takes: [textOrDatetime(), orNull(pattern)], when: ([value]) => isDatetime(value), rewrite });

function conversion(returns: DataType, heading: Omit<Heading, 'usage'>): FunctionDefinition {
  return defineOverloads({ ...heading, usage: `${heading.name}(value, 'pattern'?)` }, [
    asCast(returns),
    byPattern(returns),
    ignoringPattern(([value], { call, cast }) => {
      // Spark shifts nothing between the two kinds of timestamp here.
      const micros = call('unix_micros', value.type.kind === 'date' ? cast(value, TIMESTAMP) : value);
      return cast(call(returns.kind === 'timestamp_ntz' ? '$local_of_micros' : 'timestamp_micros', micros), returns);
    }),
  ]);
}

export const toDate = conversion(DATE, {
  name: 'to_date',
  summary: 'The date in a text, read by a datetime pattern or else as a cast does.',
  examples: { "to_date('29/02/2024', 'dd/MM/yyyy')": '2024-02-29' },
});

export const tryToDate = conversion(DATE, {
  name: 'try_to_date',
  summary: '`to_date`, or null for text that it cannot read.',
  examples: { "try_to_date('2023-02-29')": null },
});

export const toTimestamp = conversion(TIMESTAMP, {
  name: 'to_timestamp',
  summary:
    "The timestamp in a text, read by a datetime pattern or else as a cast does, by default in the session's time zone.",
  examples: { "to_timestamp('29.2.2024 13:45', 'd.M.y H:mm')": '2024-02-29 13:45:00' },
});

export const toTimestampLtz = conversion(TIMESTAMP, {
  name: 'to_timestamp_ltz',
  summary: 'The same as `to_timestamp`.',
  examples: { "to_timestamp_ltz('2024-02-29T13:45:00+01:00')": '2024-02-29 12:45:00' },
});

export const toTimestampNtz = conversion(TIMESTAMP_NTZ, {
  name: 'to_timestamp_ntz',
  summary: '`to_timestamp` for a timestamp_ntz, which ignores zones.',
  examples: { "to_timestamp_ntz('2024-02-29T13:45:00+01:00')": '2024-02-29 13:45:00' },
});

export const tryToTimestamp = conversion(TIMESTAMP, {
  name: 'try_to_timestamp',
  summary: '`to_timestamp`, or null for text that it cannot read.',
  examples: { "try_to_timestamp('noon', 'HH:mm')": null },
});

/** Unlike unix_seconds, it rounds toward zero. */
export const wholeSeconds = addOverloads(
  '$whole_seconds',
  overload({
    takes: [anyTimestamp],
    returns: BIGINT,
    speculative: true,
    evaluate: ([instant]) => instant / MICROS_PER_SECOND,
    emit: ([instant], context) => emitNear(context, [instant], () => js`Math.trunc(${instant} / 1e6) + 0`),
  }),
);

const usualPattern = strict(withDefault(string, DEFAULT_PATTERN));
const toSeconds = [
  byPattern(BIGINT, usualPattern),
  ignoringPattern(([value], { call }) => call('$whole_seconds', value), usualPattern),
];

export const toUnixTimestamp = defineOverloads(
  {
    name: 'to_unix_timestamp',
    usage: "to_unix_timestamp(value, 'pattern'?)",
    summary: 'The seconds since 1970-01-01 00:00:00 UTC of a date, a timestamp, or a text read by a datetime pattern.',
    examples: { "to_unix_timestamp('02/01/1970', 'dd/MM/yyyy')": '86400' },
  },
  toSeconds,
);

export const unixTimestamp = defineOverloads(
  {
    name: 'unix_timestamp',
    usage: "unix_timestamp(value?, 'pattern'?)",
    summary: '`to_unix_timestamp`, by default of the time when the query began.',
    examples: { "unix_timestamp('1970-01-01 00:01:30')": '90', 'unix_timestamp() > 0': 'true' },
  },
  [
    ...toSeconds,
    overload({
      takes: [],
      display: 'rewritten',
      rewrite: (_, { call }) => call('unix_timestamp', call('current_timestamp')),
    }),
  ],
);
