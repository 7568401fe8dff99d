// Prints by a constant pattern, straight into bytes.
import {
  type Code,
  constant,
  type EmitContext,
  js,
  type ScalarCode,
  type TextCode,
  TextWriter,
  TRUE,
} from '../../../codegen/toolkit.ts';
import { wordsOf } from '../patterns/fields.ts';
import type { Token } from '../patterns/tokens.ts';
import type { Zone } from '../zones.ts';
import { dayOfMonthOf, daysSinceMonday, monthOf, yearOf } from './calendar.ts';
import { emitClock, emitDayAndTime, emitLocal, isNear } from './instants.ts';

const ZERO = 48;
const POINT = 46;
/** No field that is printed here is longer. */
const LONGEST_FIELD = 9;
const MOST_TOKENS = 40;
/** 1000-01-01 and 9999-12-31. */
const [FIRST_DAY, LAST_DAY] = [-354_285, 2_932_896];

function writeTwoDigits(view: DataView, at: number, value: number): number {
  const tens = Math.imul(value, 103) >> 10;
  view.setUint16(at, (tens << 8) + value - tens * 10 + 0x3030);
  return at + 2;
}

function writeUnpadded(view: DataView, at: number, value: number): number {
  if (value >= 10) return writeTwoDigits(view, at, value);
  view.setUint8(at, ZERO + value);
  return at + 1;
}

function writeYear(view: DataView, at: number, year: number): number {
  return writeTwoDigits(view, writeTwoDigits(view, at, (year / 100) | 0), year % 100);
}

function writeFraction(view: DataView, at: number, micros: number, digits: number): number {
  writeYear(view, writeTwoDigits(view, at, (micros / 10_000) | 0), micros % 10_000);
  for (let i = 6; i < digits; i++) view.setUint8(at + i, ZERO);
  return at + digits;
}

function writeShortestFraction(view: DataView, at: number, micros: number): number {
  if (micros === 0) return at;
  view.setUint8(at, POINT);
  let end = writeFraction(view, at + 1, micros, 6);
  while (view.getUint8(end - 1) === ZERO) end--;
  return end;
}

function writeAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

export function isPrintable(tokens: readonly Token[]): boolean {
  const isSimple = (token: Token): boolean =>
    token.kind === 'field'
      ? 'MLdEaHhmsS'.includes(token.letter) || (token.letter === 'y' && token.count <= 4)
      : token.kind === 'text' && /^[ -~]{1,9}$/.test(token.text);
  return tokens.length <= MOST_TOKENS && tokens.every(isSimple);
}

function fieldsOf(context: EmitContext, value: ScalarCode, zone: Zone): Record<string, Code> {
  const { days, time } =
    value.type.kind === 'date'
      ? { days: value.code, time: js`0` }
      : emitDayAndTime(context, emitLocal(context, value, zone));
  const { hour, minute, second, micro } = emitClock(context, time);
  return {
    y: js`${yearOf}(${days})`,
    M: js`${monthOf}(${days})`,
    L: js`${monthOf}(${days})`,
    d: js`${dayOfMonthOf}(${days})`,
    E: js`${daysSinceMonday}(${days})`,
    a: js`(${hour} / 12) | 0`,
    H: hour,
    h: js`((${hour} + 11) % 12) + 1`,
    m: minute,
    s: second,
    S: micro,
  };
}

/** Code that writes the token and gives where it ends. */
function writeToken(token: Token, fields: Record<string, Code>, view: Code, at: Code): Code {
  if (token.kind !== 'field') {
    const text = token.kind === 'text' ? token.text : '';
    return text.length === 1
      ? js`${view}.setUint8(${at}, ${text.charCodeAt(0)}), ${at} + 1`
      : js`${writeAscii}(${view}, ${at}, ${constant('words', text)})`;
  }
  const { letter, count } = token;
  const [value, words] = [fields[letter], wordsOf(token)];
  if (words) return js`${writeAscii}(${view}, ${at}, ${constant('words', words)}[${value}])`;
  if (letter === 'S') return js`${writeFraction}(${view}, ${at}, ${value}, ${count})`;
  if (letter === 'y' && count !== 2) return js`${writeYear}(${view}, ${at}, ${value})`;
  return js`${count === 1 ? writeUnpadded : writeTwoDigits}(${view}, ${at}, ${letter === 'y' ? js`${value} % 100` : value})`;
}

/** Prints a date or a timestamp by tokens that are printable. Years of other than four digits are evaluated. */
export function emitByPattern(
  context: EmitContext,
  value: ScalarCode,
  tokens: readonly Token[],
  { zone, endsInFraction = false }: { zone: Zone; endsInFraction?: boolean },
): TextCode {
  const { code, type, destination } = context;
  const writer = new TextWriter(code, type, destination);
  const print = (view: Code, start: Code): Code => {
    const fields = fieldsOf(context, value, zone);
    const end = tokens.reduce((at, token) => code.result('at', js`(${writeToken(token, fields, view, at)})`), start);
    return endsInFraction ? code.result('at', js`${writeShortestFraction}(${view}, ${end}, ${fields.S})`) : end;
  };
  code.if(
    value.type.kind === 'date' ? js`${value} >= ${FIRST_DAY} && ${value} <= ${LAST_DAY}` : isNear(value),
    () => writer.write((tokens.length + 1) * LONGEST_FIELD, print),
    () => writer.append(context.evaluate() as TextCode),
  );
  return writer.finish(TRUE);
}
