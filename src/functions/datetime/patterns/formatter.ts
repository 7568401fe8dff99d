import { padded } from '../text/datetime-text.ts';
import { secondsOf, type Zone, zoneOf } from '../zones.ts';
import { FIELDS, isZoneField, type Moment, momentOf, wordsOf } from './fields.ts';
import { hasLetter, type Token, tokensOf } from './tokens.ts';
import { zonePrinter } from './zone-fields.ts';

type Printer = (moment: Moment, zone: Zone, instant: bigint) => string;

/** Prints a timestamp as the zone's clocks show it. Without a zone, prints a timestamp_ntz or a date's midnight. */
type Formatter = (micros: bigint, zone?: Zone) => string;

function printerOf(token: Token, hasEra: boolean): Printer {
  if (token.kind !== 'field') return () => (token.kind === 'text' ? token.text : '');
  if (isZoneField(token)) {
    const print = zonePrinter(token);
    return (_, zone, instant) => print(zone, secondsOf(instant));
  }
  const { letter, count } = token;
  const [field, words] = [FIELDS[letter], wordsOf(token)];
  if (words) return (moment) => words[field(moment, hasEra)];
  if (letter === 'S') return (moment) => padded(field(moment, hasEra) * 1000, 9).slice(0, count);
  if (letter === 'y' && count === 2) return (moment) => padded(Math.abs(field(moment, hasEra)) % 100, 2);
  const plusFrom = letter === 'y' && count >= 4 ? 10 ** count : Number.POSITIVE_INFINITY;
  return (moment) => {
    const value = field(moment, hasEra);
    return (value < 0 ? '-' : value >= plusFrom ? '+' : '') + padded(Math.abs(value), count);
  };
}

/** Throws for a pattern that is not valid. */
export function formatterOf(pattern: string): Formatter {
  const tokens = tokensOf(pattern, 'format');
  const hasEra = hasLetter(tokens, 'G');
  const printers = tokens.map((token) => printerOf(token, hasEra));
  return (micros, zone = zoneOf('UTC')) => {
    const moment = momentOf(zone.toLocal(micros));
    let text = '';
    for (const print of printers) text += print(moment, zone, micros);
    return text;
  };
}
