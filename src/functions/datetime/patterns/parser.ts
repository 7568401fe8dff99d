// Reads text by a pattern as strictly as Spark does: each field in turn, never going back except out of a [section].
import type { TypeKind } from '../../../columnar/types.ts';
import { dayOf } from '../calendar.ts';
import { checkedTimestamp, dateOrNull, timestampOrNull } from '../ranges.ts';
import { microsOfFraction } from '../text/datetime-text.ts';
import type { Zone } from '../zones.ts';
import { isZoneField, wordsOf } from './fields.ts';
import { type Fields, localOfFields } from './resolve.ts';
import { type FieldToken, hasLetter, type Token, tokensOf } from './tokens.ts';
import { zoneReader } from './zone-fields.ts';

interface Reading {
  at: number;
  fields: Fields;
  /** A named zone wins over an offset. */
  zone?: Zone;
  offset?: Zone;
}

/** Whether the text goes on as it should. If so, the reading has moved past that. */
type Step = (text: string, reading: Reading) => boolean;

/**
 * Gives null for text that does not fit. `zone` applies unless the text names one. Without it, the result is the local
 * time as written: a timestamp_ntz, or through `dayOf` a date.
 */
type Parser = (text: string, zone?: Zone) => bigint | null;

const MOST_DIGITS = 19;

function accept(reading: Reading, letter: string, value: number, end: number): boolean {
  const key = letter === 'L' ? 'M' : letter;
  if ((reading.fields[key] ?? value) !== value) return false;
  reading.fields[key] = value;
  reading.at = end;
  return true;
}

function digitsAt(text: string, at: number, most: number): number {
  let count = 0;
  while (count < most && text[at + count] >= '0' && text[at + count] <= '9') count++;
  return count;
}

function hasFixedWidth(token: Token | undefined): token is FieldToken {
  if (token?.kind !== 'field') return false;
  const { letter, count } = token;
  return letter === 'S' ? count === 1 : letter === 'D' ? count === 3 : count === 2 && 'yMLdHhkKms'.includes(letter);
}

/** The digits that a number leaves to the fixed-width numbers right after it, as the year does in yyyyMMdd. */
function reservedAfter(tokens: readonly Token[], position: number): number {
  let digits = 0;
  let next = tokens[++position];
  for (; hasFixedWidth(next); next = tokens[++position]) digits += next.count;
  const following = tokens[position];
  const isNumber =
    following?.kind === 'field' && following.letter !== 'S' && !isZoneField(following) && !wordsOf(following);
  return isNumber ? 0 : digits;
}

function numberStep(token: FieldToken, reserved: number): Step {
  const { letter, count } = token;
  const most = hasFixedWidth(token) ? count : letter === 'D' && count === 2 ? 3 : MOST_DIGITS;
  // A padded year has a plus just when it has more digits than letters.
  const marksExcess = letter === 'y' && count >= 4;
  return (text, reading) => {
    const sign = most === MOST_DIGITS && (text[reading.at] === '-' || text[reading.at] === '+') ? text[reading.at] : '';
    const start = reading.at + sign.length;
    const found = digitsAt(text, start, most + reserved);
    const length = Math.max(count, found - reserved);
    const value = Number(text.slice(start, start + length));
    if (found < count || (sign === '-' ? value === 0 : (sign === '+') !== (marksExcess && length > count)))
      return false;
    const base = letter === 'y' && count === 2 ? 2000 : 0;
    return accept(reading, letter, sign === '-' ? -value : base + value, start + length);
  };
}

const startsWith = (text: string, at: number, word: string): boolean =>
  text.startsWith(word, at) || text.slice(at, at + word.length).toUpperCase() === word.toUpperCase();

function fieldStep(token: FieldToken, reserved: number): Step {
  const { letter, count } = token;
  if (isZoneField(token)) {
    const read = zoneReader(token);
    return (text, reading) => {
      const found = read(text, reading.at);
      if (found) reading['Vzv'.includes(letter) ? 'zone' : 'offset'] = found.zone;
      reading.at = found?.end ?? reading.at;
      return found !== undefined;
    };
  }
  if (letter === 'S') {
    return (text, reading) => {
      const end = reading.at + digitsAt(text, reading.at, count);
      return end > reading.at && accept(reading, letter, microsOfFraction(text.slice(reading.at, end)), end);
    };
  }
  const words = wordsOf(token);
  if (!words) return numberStep(token, reserved);
  return (text, reading) => {
    const value = words.findIndex((word) => word && startsWith(text, reading.at, word));
    return value >= 0 && accept(reading, letter, value, reading.at + words[value].length);
  };
}

function textStep(expected: string): Step {
  return (text, reading) => {
    reading.at += expected.length;
    return startsWith(text, reading.at - expected.length, expected);
  };
}

function read(text: string, steps: readonly (Step | '[' | ']')[]): Reading | undefined {
  let reading: Reading = { at: 0, fields: {} };
  const beforeSections: Reading[] = [];
  /** How many sections deep the steps are being skipped. */
  let skipping = 0;
  for (const step of steps) {
    if (skipping > 0) skipping += Number(step === '[') - Number(step === ']');
    else if (step === '[') beforeSections.push({ ...reading, fields: { ...reading.fields } });
    else if (step === ']') beforeSections.pop();
    else if (!step(text, reading)) {
      const before = beforeSections.pop();
      if (!before) return undefined;
      [reading, skipping] = [before, 1];
    }
  }
  return reading.at === text.length ? reading : undefined;
}

function unboundedParserOf(pattern: string): Parser {
  const tokens = tokensOf(pattern, 'parse');
  const hasEra = hasLetter(tokens, 'G');
  const steps = tokens.map((token, i) =>
    token.kind === 'field'
      ? fieldStep(token, reservedAfter(tokens, i))
      : token.kind === 'text'
        ? textStep(token.text)
        : token.kind,
  );
  return (text, zone) => {
    const reading = read(text, steps);
    const local = reading ? localOfFields(reading.fields, hasEra) : null;
    return local !== null && zone ? (reading?.zone ?? reading?.offset ?? zone).toInstant(local) : local;
  };
}

/** Throws for a pattern that is not valid. Its parser throws for a time that no timestamp can hold. */
export function parserOf(pattern: string): Parser {
  const parse = unboundedParserOf(pattern);
  return (text, zone) => {
    const micros = parse(text, zone);
    return micros === null ? null : checkedTimestamp(micros);
  };
}

/** For a field of a record, where a time that its type cannot hold is just another text that does not fit. */
export function fieldReaderOf(pattern: string, kind: TypeKind, zone: Zone): (text: string) => number | bigint | null {
  const parse = unboundedParserOf(pattern);
  return (text) => {
    const micros = parse(text, kind === 'timestamp' ? zone : undefined);
    if (micros === null) return null;
    return kind === 'date' ? dateOrNull(dayOf(micros)) : timestampOrNull(micros);
  };
}
