// Names of zones, such as CEST and Central European Summer Time.
import { notSupported } from '../../../catalyst/errors.ts';
import { findZone, type Zone } from '../zones.ts';

const HALF_YEAR = 182 * 86_400;
/** 2025-01-15. As in Java, a zone has its present names at all times. */
const PRESENT = 1_736_899_200;

/** Intl abbreviates few zones. The others have the initials of their names, but for these. */
const IRREGULAR = `Coordinated Universal:UTC,Central European Standard:CET,Eastern European Standard:EET,\
Western European Standard:WET,Moscow Standard:MSK,Brasilia Standard:BRT,Argentina Standard:ART,Singapore Standard:SGT,\
Hong Kong Standard:HKT,Pakistan Standard:PKT,Nepal:NPT,Indochina:ICT,Western Indonesia:WIB,West Africa Standard:WAT,\
Alaska Standard:AKST,Alaska Daylight:AKDT,Hawaii-Aleutian Standard:HST,Hawaii-Aleutian Daylight:HDT,\
Colombia Standard:COT,Peru Standard:PET,Chile Standard:CLT,Chile Summer:CLST,Iran Standard:IRST`;
const BY_INITIALS =
  /^(\w+ European Summer|Greenwich Mean|British Summer|\w+ Africa( Standard)?|(Eastern|Central|Mountain|Pacific|Atlantic|Newfoundland|Australian \w+|New Zealand|India|Irish|Israel|Japan|Korean|China|Gulf|Arabian)( Standard| Daylight)?) Time$/;

/** The region that each abbreviation means in parsed text, where it is not an id of a zone or means another. */
const REGIONS = `PST PDT America/Los_Angeles,MST MDT America/Denver,CST CDT America/Chicago,EST EDT America/New_York,\
AKST AKDT America/Anchorage,CET CEST Europe/Paris,EET EEST Europe/Bucharest,BST Europe/London,MSK Europe/Moscow,\
KST Asia/Seoul,HKT Asia/Hong_Kong,SGT Asia/Singapore,AEST AEDT Australia/Sydney,NZST NZDT Pacific/Auckland`;

function abbreviation(name: string): string | undefined {
  const irregular = IRREGULAR.split(',').find((entry) => name === `${entry.split(':')[0]} Time`);
  return irregular?.split(':')[1] ?? (BY_INITIALS.test(name) ? name.replace(/[^A-Z]/g, '') : undefined);
}

function regionName(zone: Zone, isDaylight: boolean, style: 'long' | 'longGeneric', isFull: boolean): string {
  const januaryIsAhead = zone.offsetAt(PRESENT) > zone.offsetAt(PRESENT + HALF_YEAR);
  const hasDaylight = zone.offsetAt(PRESENT) !== zone.offsetAt(PRESENT + HALF_YEAR);
  const parts = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: style }).formatToParts(
    (januaryIsAhead === isDaylight ? PRESENT : PRESENT + HALF_YEAR) * 1000,
  );
  const full = parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  const name = isFull ? full : abbreviation(full);
  if (name && !full.startsWith('GMT') && (hasDaylight || !isDaylight)) return name;
  throw notSupported(`Print ${zone.id} with VV or XXX. Its name is`);
}

/** For the letters z and v. */
export function zoneNamer(isGeneric: boolean, isFull: boolean): (zone: Zone, epochSeconds: number) => string {
  const names = new Map<string, string>();
  return (zone, seconds) => {
    if (zone.fixedOffset !== undefined && !/^(UTC|GMT)$/.test(zone.id)) return zone.id;
    if (/^(Etc\/)?(UTC|GMT)$/.test(zone.id))
      return !isFull
        ? zone.id.slice(-3)
        : zone.id.endsWith('UTC')
          ? 'Coordinated Universal Time'
          : 'Greenwich Mean Time';
    const offset = zone.offsetAt(seconds);
    // Daylight time is ahead of some time in the months before it, and in those after it.
    const isAhead = (direction: number): boolean =>
      [0.5, 1, 1.5].some((halves) => zone.offsetAt(seconds + direction * halves * HALF_YEAR) < offset);
    const isDaylight = !isGeneric && isAhead(-1) && isAhead(1);
    const key = `${isDaylight} ${zone.id}`;
    if (!names.has(key)) names.set(key, regionName(zone, isDaylight, isGeneric ? 'longGeneric' : 'long', isFull));
    return names.get(key) as string;
  };
}

export function zoneOfAbbreviation(text: string): Zone | undefined {
  const entries = REGIONS.split(',').map((entry) => entry.split(' '));
  const region = entries.find((words) => words.includes(text.toUpperCase()))?.at(-1);
  return findZone(region ?? text);
}
