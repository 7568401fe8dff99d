// Reads a date or a time by a constant pattern, straight from bytes. NaN leaves any other text to `evaluate`.

import { and, type Code, type EmitContext, js, plus, type TextCode } from '../../../codegen/toolkit.ts';
import { DAY, dateOfParts, timeOfParts } from '../../../text/times/calendar.ts';
import { fractionAt, isDigitAt, oneDigitAt, twoDigitsAt, yearAt } from '../../../text/times/scan-times.ts';
import type { Token } from '../patterns/tokens.ts';

const MOST_TOKENS = 40;

/** Whether each field is a number that comes once, and has a fixed width or stands alone. */
export function isReadable(tokens: readonly Token[]): boolean {
  const letters = tokens.flatMap((token) => (token.kind === 'field' ? token.letter : []));
  const isSimple = (token: Token, i: number): boolean => {
    if (token.kind !== 'field') return token.kind === 'text' && /^[ -/:-~]{1,9}$/.test(token.text);
    const { letter, count } = token;
    if (!'yMdHmsS'.includes(letter)) return false;
    const standsAlone = tokens[i - 1]?.kind !== 'field' && tokens[i + 1]?.kind !== 'field';
    return letter === 'S' || count === 1 ? standsAlone : count === (letter === 'y' ? 4 : 2);
  };
  return tokens.length <= MOST_TOKENS && tokens.every(isSimple) && new Set(letters).size === letters.length;
}

function leastWidth(token: Token): number {
  if (token.kind === 'field') return token.letter === 'y' ? 4 : token.count;
  return token.kind === 'text' ? token.text.length : 0;
}

/** The local time in a text, by tokens that are readable. */
export function emitRead({ code }: EmitContext, text: TextCode, tokens: readonly Token[]): Code {
  const { bytes } = text;
  const local = code.let('local', Number.NaN);
  // At most five fields are a digit wider than their least, so reading stays within the bytes that follow any text.
  code.if(js`${text.byteLength} >= ${tokens.reduce((sum, token) => sum + leastWidth(token), 0)}`, () => {
    const fields: Record<string, Code | number> = { y: 1970, M: 1, d: 1, H: 0, m: 0, s: 0, S: 0 };
    const matches: Code[] = [];
    // Up to a field of one or two digits, each place is a fixed distance from the one before it.
    let [anchor, offset] = [text.start, 0];
    for (const token of tokens) {
      const at = plus(anchor, offset);
      let width: Code | number = leastWidth(token);
      if (token.kind === 'text')
        matches.push(
          ...[...token.text].map((each, i) => js`${text.byteAt(plus(anchor, offset + i))} === ${each.charCodeAt(0)}`),
        );
      if (token.kind === 'field') {
        const { letter, count } = token;
        if (letter === 'S') fields.S = js`${fractionAt}(${bytes}, ${at}, ${at} + ${count})`;
        else if (width > 1) fields[letter] = js`${letter === 'y' ? yearAt : twoDigitsAt}(${bytes}, ${at})`;
        else {
          width = code.const('width', js`${at} + 1 < ${text.end} && ${isDigitAt}(${bytes}, ${at} + 1) ? 2 : 1`);
          fields[letter] = js`${width} === 2 ? ${twoDigitsAt}(${bytes}, ${at}) : ${oneDigitAt}(${bytes}, ${at})`;
        }
      }
      if (typeof width === 'number') offset += width;
      else [anchor, offset] = [code.const('at', plus(at, width)), 0];
    }
    const { y, M, d, H, m, s, S } = fields;
    code.if(and(js`${plus(anchor, offset)} === ${text.end}`, ...matches), () =>
      code.set(local, js`${dateOfParts}(${y}, ${M}, ${d}) * ${DAY} + ${timeOfParts}(${H}, ${m}, ${s} * 1e6 + ${S})`),
    );
  });
  return local;
}
