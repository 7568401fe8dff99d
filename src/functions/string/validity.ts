import { andThen, type Code, js, not, type TextCode } from '../../codegen/toolkit.ts';
import { BOOLEAN, STRING } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import { isWellFormed } from '../../text/byte-search.ts';
import { defineFunction, defineOverloads, overload, tried } from '../define.ts';
import { string } from '../parameters.ts';
import { evaluatingWhere } from './emitting.ts';

export const isInvalidCode = (text: TextCode): Code => andThen(not(text.isAscii), js`!${isWellFormed}(${text})`);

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
