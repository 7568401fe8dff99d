// The letters for a zone or an offset: V, z, v, O, X, x and Z.
import { findZone, offsetText, type Zone } from '../zones.ts';
import type { FieldToken } from './tokens.ts';
import { zoneNamer, zoneOfAbbreviation, zoneOfFullName } from './zone-names.ts';

const isNamedOffset = ({ letter, count }: FieldToken): boolean => letter === 'O' || (letter === 'Z' && count === 4);

/** Z is another way to write xx, or with five letters XXXXX. */
function offsetStyle({ letter, count }: FieldToken): { count: number; hasColons: boolean; zeroIsZ: boolean } {
  const size = letter === 'Z' && count < 4 ? 2 : count;
  return {
    count: size,
    hasColons: size === 3 || size === 5,
    zeroIsZ: letter === 'X' || (letter === 'Z' && count === 5),
  };
}

export function zonePrinter(token: FieldToken): (zone: Zone, epochSeconds: number) => string {
  if (token.letter === 'V') return ({ id }) => id;
  if ('zv'.includes(token.letter)) return zoneNamer(token.letter === 'v', token.count === 4);
  const { count, hasColons, zeroIsZ } = offsetStyle(token);
  return (zone, seconds) => {
    const offset = zone.offsetAt(seconds);
    const full = offsetText(offset);
    if (isNamedOffset(token))
      return `GMT${offset === 0 ? '' : count === 4 ? full : full.replace(/(?<=^.)0|:00$/g, '')}`;
    const text = count > 3 ? full : count === 1 ? full.slice(0, 6).replace(':00', '') : full.slice(0, 6);
    if (zeroIsZ && !/[1-9]/.test(text)) return 'Z';
    return hasColons ? text : text.replaceAll(':', '');
  };
}

type ZoneReader = (text: string, at: number) => { zone: Zone; end: number } | undefined;

function reader(source: string, zoneOfMatch: (match: RegExpExecArray) => Zone | undefined): ZoneReader {
  const pattern = new RegExp(source, 'iy');
  return (text, at) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    const zone = match && zoneOfMatch(match);
    return zone ? { zone, end: at + match[0].length } : undefined;
  };
}

/** In any case. An abbreviation that stands for a region, such as PST, is no id. */
function zoneOfId(text: string): Zone | undefined {
  const capitalized = text.toLowerCase().replace(/(^|[/_])[a-z]/g, (start) => start.toUpperCase());
  const zone = findZone(text) ?? findZone(text.toUpperCase()) ?? findZone(capitalized);
  return text.length === 3 && zone?.id.includes('/') ? undefined : zone;
}

export function zoneReader(token: FieldToken): ZoneReader {
  const fullOffset = '[+-]\\d\\d:\\d\\d(?::\\d\\d)?';
  const id = `(?:UTC?|GMT)?${fullOffset}|[a-z]{1,20}(?:/[a-z][\\w+-]{0,20}){1,2}|[a-z]{1,20}(?:\\d[a-z]{3})?`;
  if (token.letter === 'V') return reader(id, ([text]) => zoneOfId(text));
  if ('zv'.includes(token.letter)) {
    return token.count === 4
      ? reader(`((?:[a-z-]{1,20} ){1,4}Time)|${id}`, ([text, name]) => (name ? zoneOfFullName(name) : zoneOfId(text)))
      : reader(id, ([text]) => zoneOfAbbreviation(text) ?? zoneOfId(text));
  }
  if (isNamedOffset(token)) {
    const offset = token.count === 4 ? fullOffset : '[+-]\\d\\d?(?::\\d\\d){0,2}';
    return reader(`GMT(?:(${offset})|(?![+-]))`, ([, text = 'Z']) => findZone(text));
  }
  const { count, hasColons, zeroIsZ } = offsetStyle(token);
  const parts = count === 1 ? '{0,1}' : count > 3 ? '{1,2}' : '{1}';
  const source = `[+-]\\d\\d(?:${hasColons ? ':' : ''}[0-5]\\d)${parts}${zeroIsZ ? '|Z' : ''}`;
  return reader(source, ([text]) => findZone(text.toUpperCase()));
}
