import { choose, type EmitContext, js, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { string } from '../parameters.ts';
import { mapAsciiCase, mapCase } from './case-mapping.ts';
import { evaluateIfGivenUp } from './emitting.ts';

/** Changes the case of the letters whose A is given. */
function emitCase(text: TextCode, letter: 'a' | 'A', context: EmitContext): TextCode {
  const letterA = letter.charCodeAt(0);
  const writer = new TextWriter(context.code, STRING, context.destination);
  writer.write(choose(text.isAscii, text.byteLength, js`2 * ${text.byteLength}`), (target, at) => {
    const args = [text, target, at, letterA];
    return choose(text.isAscii, js`${mapAsciiCase}(${args})`, js`${mapCase}(${args})`);
  });
  evaluateIfGivenUp(writer, context);
  return writer.finish(text.isAscii);
}

export const upper = defineFunction({
  name: 'upper',
  aliases: ['ucase'],
  usage: 'upper(text)',
  summary: "The string in upper case, by Unicode's rules for no language in particular.",
  examples: { "upper('Straße')": 'STRASSE', "ucase('ore')": 'ORE' },
  takes: [string],
  returns: STRING,
  evaluate: ([text]) => withReplacements(text).toUpperCase(),
  emit: ([text], context) => emitCase(text, 'a', context),
});

export const lower = defineFunction({
  name: 'lower',
  aliases: ['lcase'],
  usage: 'lower(text)',
  summary: "The string in lower case, by Unicode's rules for no language in particular.",
  examples: { "lower('ÉCOLE')": 'école', "lcase('ORE')": 'ore' },
  takes: [string],
  returns: STRING,
  evaluate: ([text]) => withReplacements(text).toLowerCase(),
  emit: ([text], context) => emitCase(text, 'A', context),
});
