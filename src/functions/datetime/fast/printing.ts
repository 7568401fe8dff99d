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
import { writeAscii } from '../../../text/numbers/write-digits.ts';
import { dayOfMonthOf, daysSinceMonday, monthOf, yearOf } from '../../../text/times/calendar.ts';
import {
  FIRST_DAY,
  LAST_DAY,
  writeFraction,
  writeShortestFraction,
  writeTwoDigits,
  writeUnpadded,
  writeYear,
} from '../../../text/times/write-times.ts';
import { wordsOf } from '../patterns/fields.ts';
import type { Token } from '../patterns/tokens.ts';
import type { Zone } from '../zones.ts';
import { emitClock, emitDayAndTime, emitLocal, isNear } from './instants.ts';

/** No field that is printed here is longer. */
const LONGEST_FIELD = 9;
const MOST_TOKENS = 40;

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
