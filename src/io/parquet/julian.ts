// Spark 2, and later ones in their LEGACY mode, count days before 15 October 1582 in the Julian calendar.
import type { DataType } from '../../columnar/types.ts';
import { readInt64, writeInt64 } from '../../columnar/words.ts';
import { dayOf, daysFromCivil, MICROS_PER_SECOND, midnightOf } from '../../functions/datetime/calendar.ts';
import { type Zone, zoneOf } from '../../functions/datetime/zones.ts';
import type { Footer } from './footer.ts';
import { Physical, type SchemaElement } from './format.ts';
import type { Conversion } from './pages/conversions.ts';
import { numbers, widened } from './pages/values.ts';

export const WRITER_ZONE_KEY = 'org.apache.spark.timeZone';

const FIRST_GREGORIAN_DAY = -141_427;
const JULIAN_MARCH_OF_YEAR_0 = -719_470;
/** Before then, the old calendar also takes every zone to have had its latest standard offset, which Spark took in 2020. */
const START_OF_1900 = -2_208_988_800n * MICROS_PER_SECOND;
const START_OF_2020 = 1_577_836_800;
const FORTNIGHT = 14 * 86_400;

/** The day that has the same year, month and day in the proleptic Gregorian calendar. */
function rebasedDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  const sinceMarch = day - JULIAN_MARCH_OF_YEAR_0;
  const year = Math.floor((4 * sinceMarch + 3) / 1461);
  return daysFromCivil(year, 3, 1) + sinceMarch - Math.floor((1461 * year) / 4);
}

/** What gives the instant at which the zone's clocks and calendar show what they did in the old calendar. */
function rebaserIn(zone: Zone): (instant: bigint) => bigint {
  const offsets = Array.from({ length: 27 }, (_, i) => zone.offsetAt(START_OF_2020 + i * FORTNIGHT));
  const standardOffset = BigInt(Math.min(...offsets)) * MICROS_PER_SECOND;
  return (instant) => {
    const local = instant + standardOffset;
    const day = dayOf(local);
    return zone.toInstant(local + midnightOf(rebasedDay(day) - day));
  };
}

/** The conversion with one more step, if the leaf is in the old calendar. */
export function inOurCalendar(
  convert: Conversion,
  { kind }: DataType,
  { physical }: SchemaElement,
  { properties }: Footer,
): Conversion | undefined {
  const version = properties.get('org.apache.spark.version');
  if (version === undefined || (kind !== 'date' && kind !== 'timestamp')) return undefined;
  const [key, since] = physical === Physical.INT96 ? ['legacyINT96', 3.1] : ['legacyDateTime', 3];
  if (!(Number.parseFloat(version) < since || properties.has(`org.apache.spark.${key}`))) return undefined;
  if (kind === 'date') return (stored) => numbers(convert(stored).words.map(rebasedDay), 1);
  let rebased: ((instant: bigint) => bigint) | undefined;
  return (stored) => {
    const words = widened(convert(stored), 2).words.slice();
    for (let at = 0; at < words.length; at += 2) {
      if (words[at + 1] >= 0 || readInt64(words, at) >= START_OF_1900) continue;
      rebased ??= rebaserIn(zoneOf(properties.get(WRITER_ZONE_KEY) ?? 'UTC'));
      writeInt64(words, at, rebased(readInt64(words, at)));
    }
    return numbers(words, 2);
  };
}
