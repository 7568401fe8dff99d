import { andThen, type Code, js, not, type TextCode } from '../../codegen/toolkit.ts';
import { BOOLEAN, STRING } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import { defineFunction, defineOverloads, overload, tried } from '../define.ts';
import { string } from '../parameters.ts';
import { TOP_BITS, widthOf } from './characters.ts';
import { evaluatingWhere } from './emitting.ts';

/** The code point of two to four bytes that a little-endian word starts with, or -1 if they are not valid UTF-8. */
export function decodeWord(word: number): number {
  const second = (word >> 8) & 0x3f;
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) === 0 ? -1 : ((word & 0x1f) << 6) | second;
  const firstThree = ((word & 0x0f) << 12) | (second << 6) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) return firstThree < 0x800 || firstThree >> 11 === 0x1b ? -1 : firstThree;
  const all = (firstThree << 6) | ((word >> 24) & 0x3f);
  return (word & 0xc0c0c0f8) === (0x808080f0 | 0) && all >= 0x10000 && all <= 0x10ffff ? all : -1;
}

function isValid(bytes: DataView, start: number, end: number): boolean {
  let at = start;
  while (at < end) {
    const word = bytes.getInt32(at, true);
    if ((word & TOP_BITS) === 0) at = Math.min(at + 4, end);
    else if ((word & 0x80) === 0) at++;
    else if (decodeWord(word) < 0) return false;
    else at += widthOf(word & 0xff);
  }
  return at === end;
}

export const isInvalidCode = (text: TextCode): Code => andThen(not(text.isAscii), js`!${isValid}(${text})`);

export const isValidUtf8 = defineFunction({
  name: 'is_valid_utf8',
  usage: 'is_valid_utf8(text)',
  summary: "Whether the string's bytes are valid UTF-8.",
  examples: { "is_valid_utf8(X'C3')": 'false' },
  takes: [string],
  returns: BOOLEAN,
  nullable: true,
  evaluate: ([text]) => text.isWellFormed(),
  emit: ([text]) => not(isInvalidCode(text)),
});

export const makeValidUtf8 = defineFunction({
  name: 'make_valid_utf8',
  usage: 'make_valid_utf8(text)',
  summary: 'The string with U+FFFD in place of each invalid UTF-8 sequence.',
  examples: { "make_valid_utf8(X'61C362')": 'a\ufffdb' },
  takes: [string],
  returns: STRING,
  nullable: true,
  evaluate: ([text]) => withReplacements(text),
  emit: ([text], context) => evaluatingWhere(isInvalidCode(text), context, () => text),
});

const validation = overload({
  takes: [string],
  returns: STRING,
  nullable: true,
  evaluate: ([text], { fail }) =>
    text.isWellFormed()
      ? text
      : fail('INVALID_UTF8_STRING', 'The string is not valid UTF-8. make_valid_utf8 mends it.'),
  emit([text], { failIf }) {
    failIf(isInvalidCode(text));
    return text;
  },
});

export const validateUtf8 = defineOverloads(
  {
    name: 'validate_utf8',
    usage: 'validate_utf8(text)',
    summary: 'The string itself, or an error if it is not valid UTF-8.',
    examples: { "validate_utf8('größe')": 'größe' },
  },
  [validation],
);

export const tryValidateUtf8 = defineOverloads(
  {
    name: 'try_validate_utf8',
    usage: 'try_validate_utf8(text)',
    summary: 'The string itself, or null if it is not valid UTF-8.',
    examples: { "try_validate_utf8(X'C3')": null },
  },
  tried([validation]),
);
