import { choose, js } from '../../codegen/toolkit.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { bigint, string } from '../parameters.ts';
import { decodeWord, widthOf } from './characters.ts';

const REPLACEMENT_CHARACTER = 0xfffd;

function firstCodePoint(bytes: DataView, start: number, end: number): number {
  const word = bytes.getInt32(start, true);
  if ((word & 0x80) === 0) return word & 0x7f;
  const codePoint = decodeWord(word);
  return codePoint < 0 || start + widthOf(word & 0xff) > end ? REPLACEMENT_CHARACTER : codePoint;
}

export const ascii = defineFunction({
  name: 'ascii',
  usage: 'ascii(text)',
  summary: 'The code point of the first character, or 0 for an empty string.',
  examples: { "ascii('Wolfram')": '87' },
  takes: [string],
  returns: INT,
  evaluate: ([text]) => asJavaString(text).codePointAt(0) ?? 0,
  emit: ([text]) =>
    js`${text.byteLength} === 0 ? 0 : ${choose(text.isAscii, text.byteAt(text.start), js`${firstCodePoint}(${text})`)}`,
});

export const chr = defineFunction({
  name: 'chr',
  aliases: ['char'],
  usage: 'chr(code)',
  summary: 'The character whose code point is the number modulo 256, or an empty string for a negative number.',
  examples: { 'chr(87)': 'W', 'char(489)': 'é' },
  takes: [bigint],
  returns: STRING,
  evaluate: ([code]) => (code < 0n ? '' : String.fromCharCode(Number(code % 256n))),
});
