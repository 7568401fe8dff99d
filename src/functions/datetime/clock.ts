import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { literal } from '../../catalyst/expression.ts';
import { DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { defineFunction, type Heading } from '../define.ts';
import { rememberingLast } from '../remembering-last.ts';
import { dayOf } from './calendar.ts';
import { sessionZone } from './parameters.ts';
import type { Zone } from './zones.ts';

function clockFunction(
  heading: Omit<Heading, 'usage'>,
  returns: DataType,
  read: (now: bigint, zone: Zone) => Value,
): FunctionDefinition {
  return defineFunction({
    ...heading,
    usage: `${heading.name}()`,
    takes: [],
    returns,
    display: (_, name) => `${name === 'curdate' ? 'current_date' : name}()`,
    varies: 'each query',
    prepare(context) {
      // A compiled stage outlives its query, so the time is asked for again at each row.
      const valueAt = rememberingLast((now: bigint) => read(now, sessionZone(context)));
      return () => valueAt(context.now());
    },
  });
}

export const currentTimestamp = clockFunction(
  {
    name: 'current_timestamp',
    aliases: ['now'],
    summary: 'When the query began.',
    examples: { "current_timestamp() > TIMESTAMP '2024-01-01'": 'true', 'now() = current_timestamp': 'true' },
  },
  TIMESTAMP,
  (now) => now,
);

export const currentDate = clockFunction(
  {
    name: 'current_date',
    aliases: ['curdate'],
    summary: "The date on which the query began, in the session's time zone.",
    examples: { 'current_date() = to_date(now())': 'true', 'curdate() = current_date': 'true' },
  },
  DATE,
  (now, zone) => dayOf(zone.toLocal(now)),
);

export const localtimestamp = clockFunction(
  {
    name: 'localtimestamp',
    summary: "When the query began, as a timestamp_ntz by the clocks of the session's time zone.",
    examples: { 'localtimestamp() = to_timestamp_ntz(now())': 'true' },
  },
  TIMESTAMP_NTZ,
  (now, zone) => zone.toLocal(now),
);

export const currentTimezone = defineFunction({
  name: 'current_timezone',
  usage: 'current_timezone()',
  summary: "The session's time zone.",
  examples: { 'current_timezone()': 'UTC' },
  takes: [],
  rewrite: (_, { options }) => literal(STRING, options.timeZone),
});
