import { js } from '../../codegen/toolkit.ts';
import { STRING, TIMESTAMP } from '../../columnar/types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { bigint, string, timestamp, withDefault } from '../parameters.ts';
import { RecentCache } from '../recent-cache.ts';
import { MICROS_PER_SECOND } from './calendar.ts';
import { emitNear } from './fast/instants.ts';
import { emitByPattern, isPrintable } from './fast/printing.ts';
import { sessionZone } from './parameters.ts';
import { formatterOf } from './patterns/index.ts';
import { constantTokens, DEFAULT_PATTERN } from './patterns/tokens.ts';

export const dateFormat = defineFunction({
  name: 'date_format',
  usage: "date_format(timestamp, 'pattern')",
  summary: "The timestamp as text, by a datetime pattern, in the session's time zone.",
  examples: { "date_format(TIMESTAMP '2024-02-29 13:45:00', 'EEE, d MMM yyyy h:mm a')": 'Thu, 29 Feb 2024 1:45 PM' },
  takes: [timestamp, string],
  returns: STRING,
  prepare(context) {
    const [formatters, zone] = [new RecentCache(formatterOf), sessionZone(context)];
    return ([instant, pattern]) => formatters.get(pattern)(instant, zone);
  },
  emit([instant, pattern], context) {
    const tokens = constantTokens(pattern.constant, 'format');
    return tokens && isPrintable(tokens)
      ? emitByPattern(context, instant, tokens, { zone: sessionZone(context) })
      : undefined;
  },
});

/** Unlike timestamp_seconds, it wraps around. */
export const instantOfSeconds = addOverloads(
  '$instant_of_seconds',
  overload({
    takes: [bigint],
    returns: TIMESTAMP,
    speculative: true,
    evaluate: ([seconds]) => BigInt.asIntN(64, seconds * MICROS_PER_SECOND),
    emit: ([seconds], context) => emitNear(context, [seconds], () => js`${seconds} * 1e6`),
  }),
);

export const fromUnixtime = defineFunction({
  name: 'from_unixtime',
  usage: "from_unixtime(seconds, 'pattern'?)",
  summary: "The time so many seconds after 1970-01-01 00:00:00 UTC as text, in the session's time zone.",
  examples: { 'from_unixtime(90)': '1970-01-01 00:01:30', "from_unixtime(86400, 'dd/MM/yy')": '02/01/70' },
  takes: [bigint, withDefault(string, DEFAULT_PATTERN)],
  rewrite: ([seconds, pattern], { call }) => ({
    ...call('date_format', call('$instant_of_seconds', seconds), pattern),
    nullable: true,
  }),
});
