import { TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import { defineFunction, defineOverloads, overload } from '../define.ts';
import { string, timestamp, timestampNtz } from '../parameters.ts';
import { emitInstant, emitLocal, emitNear } from './fast/instants.ts';
import { constantZone } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';
import { zoneOf } from './zones.ts';

export const fromUtcTimestamp = defineFunction({
  name: 'from_utc_timestamp',
  usage: "from_utc_timestamp(timestamp, 'zone')",
  summary: "The timestamp moved ahead by the zone's offset, so that in UTC it reads as the zone's clocks do.",
  examples: { "from_utc_timestamp(TIMESTAMP '2024-07-01 12:00:00', 'Europe/Berlin')": '2024-07-01 14:00:00' },
  takes: [timestamp, string],
  returns: TIMESTAMP,
  evaluate: ([instant, id]) => checkedTimestamp(zoneOf(id).toLocal(instant)),
  emit([instant, id], context) {
    const zone = constantZone(id);
    return zone && emitNear(context, [instant], () => emitLocal(context, instant, zone));
  },
});

export const toUtcTimestamp = defineFunction({
  name: 'to_utc_timestamp',
  usage: "to_utc_timestamp(timestamp, 'zone')",
  summary: "The instant at which the zone's clocks read as the timestamp does in UTC.",
  examples: { "to_utc_timestamp(TIMESTAMP '2024-07-01 12:00:00', 'Europe/Berlin')": '2024-07-01 10:00:00' },
  takes: [timestamp, string],
  returns: TIMESTAMP,
  evaluate: ([local, id]) => checkedTimestamp(zoneOf(id).toInstant(local)),
  emit([local, id], context) {
    const zone = constantZone(id);
    return zone && emitNear(context, [local], () => emitInstant(local.code, zone));
  },
});

export const convertTimezone = defineOverloads(
  {
    name: 'convert_timezone',
    usage: 'convert_timezone(source?, target, timestamp)',
    summary:
      "What the target zone's clocks show when those of the source, by default the session's, show this timestamp_ntz.",
    examples: { "convert_timezone('Europe/Berlin', 'Asia/Tokyo', '2024-07-01 12:00:00')": '2024-07-01 19:00:00' },
  },
  [
    overload({
      takes: [string, string, timestampNtz],
      returns: TIMESTAMP_NTZ,
      evaluate: ([source, target, local]) => checkedTimestamp(zoneOf(target).toLocal(zoneOf(source).toInstant(local))),
      emit([sourceId, targetId, local], context) {
        const [source, target] = [constantZone(sourceId), constantZone(targetId)];
        if (!source || !target) return undefined;
        return emitNear(context, [local], () => emitLocal(context, { code: emitInstant(local.code, source) }, target));
      },
    }),
    overload({
      takes: [string, timestampNtz],
      display: 'rewritten',
      rewrite: (args, { call }) => call('convert_timezone', call('current_timezone'), ...args),
    }),
  ],
);
