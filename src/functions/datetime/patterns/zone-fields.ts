// The letters for a zone or an offset: V, z, v, O, X, x and Z.
import { findZone, offsetText, type Zone } from '../zones.ts';
import type { FieldToken } from './tokens.ts';
import { zoneNamer, zoneOfAbbreviation } from './zone-names.ts';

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

export function zoneReader(token: FieldToken): ZoneReader {
  const fullOffset = '[+-]\\d\\d:\\d\\d(?::\\d\\d)?';
  if ('Vzv'.includes(token.letter)) {
    const id = `(?:UTC?|GMT)?${fullOffset}|[a-z]+(?:/[a-z][\\w+-]*)+|[a-z]+(?:\\d[a-z]{3})?`;
    const isId = token.letter === 'V' || token.count === 4;
    return reader(id, ([text]) => (isId ? findZone(text) : zoneOfAbbreviation(text)) ?? findZone(text.toUpperCase()));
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
