import { choose, constant, type EmitContext, js, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { string } from '../parameters.ts';
import { type Casing, LOWER, mapAsciiCase, mapCase, UPPER } from './case-mapping.ts';
import { evaluateIfGivenUp } from './emitting.ts';

function emitCase(text: TextCode, casing: Casing, context: EmitContext): TextCode {
  const writer = new TextWriter(context.code, STRING, context.destination);
  writer.write(js`2 * ${text.byteLength}`, (target, at) =>
    choose(
      text.isAscii,
      js`${mapAsciiCase}(${text}, ${target}, ${at}, ${casing.letterA})`,
      js`${mapCase}(${text}, ${target}, ${at}, ${constant('casing', casing)})`,
    ),
  );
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
  emit: ([text], context) => emitCase(text, UPPER, context),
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
  emit: ([text], context) => emitCase(text, LOWER, context),
});
