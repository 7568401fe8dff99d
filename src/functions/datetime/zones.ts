import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import type { DataType } from '../../columnar/types.ts';
import { floorDivide, MICROS_PER_SECOND } from './calendar.ts';
import { RegionOffsets } from './region-offsets.ts';

const SECONDS_PER_DAY = 86_400;
const LARGEST_OFFSET = 18 * 3600;
const MOST_REMEMBERED = 2000;

/** The abbreviations that Java takes for regions. */
const ABBREVIATIONS: Readonly<Partial<Record<string, string>>> = {
  ACT: 'Australia/Darwin',
  AET: 'Australia/Sydney',
  AGT: 'America/Argentina/Buenos_Aires',
  ART: 'Africa/Cairo',
  AST: 'America/Anchorage',
  BET: 'America/Sao_Paulo',
  BST: 'Asia/Dhaka',
  CAT: 'Africa/Harare',
  CNT: 'America/St_Johns',
  CST: 'America/Chicago',
  CTT: 'Asia/Shanghai',
  EAT: 'Africa/Addis_Ababa',
  ECT: 'Europe/Paris',
  EST: 'America/Panama',
  HST: 'Pacific/Honolulu',
  IET: 'America/Indiana/Indianapolis',
  IST: 'Asia/Kolkata',
  JST: 'Asia/Tokyo',
  MIT: 'Pacific/Apia',
  MST: 'America/Phoenix',
  NET: 'Asia/Yerevan',
  NST: 'Pacific/Auckland',
  PLT: 'Asia/Karachi',
  PNT: 'America/Phoenix',
  PRT: 'America/Puerto_Rico',
  PST: 'America/Los_Angeles',
  SST: 'Pacific/Guadalcanal',
  VST: 'Asia/Ho_Chi_Minh',
};

/** Offsets are in seconds east of UTC. */
export class Zone {
  readonly id: string;
  /** Undefined for a region. */
  readonly fixedOffset: number | undefined;
  readonly #region: RegionOffsets | undefined;

  constructor(id: string, offsets: number | RegionOffsets) {
    this.id = id;
    this.fixedOffset = typeof offsets === 'number' ? offsets : undefined;
    this.#region = typeof offsets === 'number' ? undefined : offsets;
  }

  offsetAt(epochSeconds: number): number {
    return this.#region === undefined ? (this.fixedOffset as number) : this.#region.at(epochSeconds);
  }

  /** Where clocks skip or repeat the local time, the offset from before the change, unless that at `like` fits. */
  offsetOfLocal(localSeconds: number, like?: number): number {
    const before = this.offsetAt(localSeconds - SECONDS_PER_DAY);
    const after = this.offsetAt(localSeconds + SECONDS_PER_DAY);
    if (before === after || this.offsetAt(localSeconds - after) !== after) return before;
    const prefersAfter = like !== undefined && this.offsetAt(like) === after;
    return prefersAfter || this.offsetAt(localSeconds - before) !== before ? after : before;
  }

  /** In seconds since 1970. Where clocks skip midnight, the day starts as they do so. */
  startOfDay(days: number): number {
    const midnight = days * SECONDS_PER_DAY;
    const offset = this.offsetOfLocal(midnight);
    let start = midnight - offset;
    if (this.offsetAt(start) === offset) return start;
    for (let step = 2 ** 16; step >= 1; step /= 2) if (this.offsetAt(start - step) !== offset) start -= step;
    return start;
  }

  toLocal(instant: bigint): bigint {
    return instant + BigInt(this.offsetAt(secondsOf(instant)) * 1e6);
  }

  /** A local time that occurs twice keeps the offset of the instant `like`, if it can. */
  toInstant(local: bigint, like?: bigint): bigint {
    return local - BigInt(this.offsetOfLocal(secondsOf(local), like === undefined ? like : secondsOf(like)) * 1e6);
  }
}

export const secondsOf = (micros: bigint): number => Number(floorDivide(micros, MICROS_PER_SECOND));

/** As +05:30, with seconds only if there are any. */
export function offsetText(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60].slice(0, size % 60 ? 3 : 2);
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function fixedZone(id: string): Zone | undefined {
  if (/^(Z|UTC?|GMT)$/.test(id)) return new Zone(id, 0);
  const padded = id.replace(/([+-])(\d)(?=:|$)/, '$10$2').replace(/([+-]\d\d):(\d)$/, '$1:0$2');
  const match = /^(UTC?|GMT|)([+-])(\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?$/.exec(padded);
  if (!match) return undefined;
  const [, prefix, sign, hours, , minutes = 0, seconds = 0] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (size === 0) return new Zone(prefix || 'Z', 0);
  const offset = sign === '-' ? -size : size;
  return size > LARGEST_OFFSET ? undefined : new Zone(prefix + offsetText(offset), offset);
}

function regionZone(id: string): Zone | undefined {
  // Intl takes names in any case, and Spark does not. Of an alias's spelling, only the capitals can be checked.
  if (!/^[A-Z][\w+-]{1,20}(\/[A-Z][\w+-]{1,20}){0,2}$/.test(id) || /^[A-Z]{4,}\//.test(id)) return undefined;
  const name = ABBREVIATIONS[id] ?? id;
  try {
    const offsets = new RegionOffsets(name);
    const { canonicalName } = offsets;
    const isMiscased = canonicalName !== name && canonicalName.toLowerCase() === name.toLowerCase();
    return isMiscased ? undefined : new Zone(name, offsets);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const known = new Map<string, Zone | undefined>();

export function findZone(id: string): Zone | undefined {
  if (!known.has(id)) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(id, fixedZone(id) ?? regionZone(id));
  }
  return known.get(id);
}

export function zoneOf(id: string): Zone {
  const zone = findZone(id);
  if (zone) return zone;
  throw new ScheeliteError(
    'INVALID_TIMEZONE',
    `'${shortened(id)}' is not a time zone. Use a region such as 'Europe/Berlin', or an offset up to '+18:00'.`,
  );
}

/** The zone in which values of a type are read: the session's, or for a timestamp_ntz one that shifts nothing. */
export function zoneFor({ kind }: DataType, { timeZone }: Pick<SqlOptions, 'timeZone'>): Zone {
  return zoneOf(kind === 'timestamp_ntz' ? 'UTC' : timeZone);
}
