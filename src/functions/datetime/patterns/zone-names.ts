// Names of zones, such as CEST and Central European Summer Time.
import { notSupported } from '../../../catalyst/errors.ts';
import { findZone, offsetText, type Zone, zoneOf } from '../zones.ts';

const HALF_YEAR = 182 * 86_400;
/** 2025-01-15. As in Java, a zone has its present names at all times. */
const PRESENT = 1_736_899_200;

/** Intl abbreviates few zones. Those that have an abbreviation have the initials of their names, but for these. */
const IRREGULAR: Readonly<Partial<Record<string, string>>> = {
  'Central European Standard': 'CET',
  'Eastern European Standard': 'EET',
  'Western European Standard': 'WET',
  'Central European': 'CET',
  'Eastern European': 'EET',
  'Western European': 'WET',
  'Moscow Standard': 'MSK',
  'Hong Kong Standard': 'HKT',
  'Pakistan Standard': 'PKT',
  'Western Indonesia': 'WIB',
  'Central Indonesia': 'WITA',
  'Eastern Indonesia': 'WIT',
  'West Africa Standard': 'WAT',
  Alaska: 'AKT',
  'Alaska Standard': 'AKST',
  'Alaska Daylight': 'AKDT',
  'Taipei Standard': 'CST',
  'Taiwan Standard': 'CST',
  'Hawaii-Aleutian Standard': 'HST',
  'Hawaii-Aleutian Daylight': 'HDT',
  'Chamorro Standard': 'ChST',
  'Mexican Pacific Standard': 'MST',
  Yukon: 'MST',
};
const BY_INITIALS =
  /^(\w+ European Summer|Greenwich Mean|British Summer|\w+ Africa( Standard)?|(Eastern|Central|Mountain|Pacific|Atlantic|Newfoundland|Australian \w+|New Zealand|India|Irish|Israel|Japan|Korean|China|Cuba|Philippine|Samoa)( Standard| Daylight)?) Time$/;

/** The abbreviations that mean each region in parsed text, where they are no id of a zone or that of another. */
const REGIONS: Readonly<Record<string, readonly string[]>> = {
  'America/Los_Angeles': ['PST', 'PDT'],
  'America/Denver': ['MST', 'MDT'],
  'America/Chicago': ['CST', 'CDT'],
  'America/New_York': ['EST', 'EDT'],
  'America/Halifax': ['AST', 'ADT'],
  'America/Anchorage': ['AKST', 'AKDT'],
  'Europe/Paris': ['CET', 'CEST'],
  'Europe/Bucharest': ['EET', 'EEST'],
  'Europe/London': ['BST'],
  'Europe/Moscow': ['MSK'],
  'Asia/Seoul': ['KST'],
  'Asia/Hong_Kong': ['HKT'],
  'Asia/Kolkata': ['IST'],
  'Asia/Tokyo': ['JST'],
  'Australia/Sydney': ['AEST', 'AEDT'],
  'Pacific/Auckland': ['NZST', 'NZDT'],
};

function abbreviation(name: string): string | undefined {
  return IRREGULAR[name.replace(/ Time$/, '')] ?? (BY_INITIALS.test(name) ? name.replace(/[^A-Z]/g, '') : undefined);
}

/** A winter's or a summer's day of the present, whichever has the zone's standard or daylight time. */
function presentMoment(zone: Zone, isDaylight: boolean): number {
  const januaryIsAhead = zone.offsetAt(PRESENT) > zone.offsetAt(PRESENT + HALF_YEAR);
  return januaryIsAhead === isDaylight ? PRESENT : PRESENT + HALF_YEAR;
}

function fullName(zone: Zone, isDaylight: boolean, style: 'long' | 'longGeneric' = 'long'): string {
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: style });
  const parts = format.formatToParts(presentMoment(zone, isDaylight) * 1000);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function regionName(zone: Zone, isDaylight: boolean, isGeneric: boolean, isFull: boolean): string {
  if (isDaylight && zone.offsetAt(PRESENT) === zone.offsetAt(PRESENT + HALF_YEAR))
    throw notSupported(`Print ${zone.id} with VV or XXX. The name of its former daylight time is`);
  const full = fullName(zone, isDaylight, isGeneric ? 'longGeneric' : 'long');
  return isFull ? full : (abbreviation(full) ?? `GMT${offsetText(zone.offsetAt(presentMoment(zone, isDaylight)))}`);
}

/** For the letters z and v. */
export function zoneNamer(isGeneric: boolean, isFull: boolean): (zone: Zone, epochSeconds: number) => string {
  const names = new Map<string, string>();
  return (zone, seconds) => {
    if (/^(Etc\/)?UTC$/.test(zone.id)) return isFull ? 'Coordinated Universal Time' : 'UTC';
    if (/^(Etc\/)?GMT$/.test(zone.id)) return isFull ? 'Greenwich Mean Time' : 'GMT';
    if (zone.fixedOffset !== undefined) return zone.id;
    const offset = zone.offsetAt(seconds);
    // Daylight time is ahead of some time in the months before it, and in those after it.
    const isAhead = (direction: number): boolean =>
      [0.5, 1, 1.5].some((halves) => zone.offsetAt(seconds + direction * halves * HALF_YEAR) < offset);
    const isDaylight = !isGeneric && isAhead(-1) && isAhead(1);
    const key = `${isDaylight} ${zone.id}`;
    const name = names.get(key) ?? regionName(zone, isDaylight, isGeneric, isFull);
    names.set(key, name);
    return name;
  };
}

export function zoneOfAbbreviation(text: string): Zone | undefined {
  return findZone(Object.keys(REGIONS).find((region) => REGIONS[region].includes(text.toUpperCase())) ?? text);
}

let zonesByName: Map<string, Zone> | undefined;

export function zoneOfFullName(name: string): Zone {
  zonesByName ??= new Map(
    ['UTC', ...Object.keys(REGIONS)]
      .map(zoneOf)
      .flatMap((zone) => [false, true].map((isDaylight) => [fullName(zone, isDaylight).toUpperCase(), zone] as const)),
  );
  const zone = zonesByName.get(name.toUpperCase());
  if (zone) return zone;
  throw notSupported(`Use a region or an offset. Reading the zone name '${name}' is`);
}
