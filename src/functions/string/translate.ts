// Functions that change each character by itself.
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, literal } from '../../catalyst/expression.ts';
import { constant, type EmitContext, js, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { foldable, orNull, strict, string, withDefault } from '../parameters.ts';
import { charactersOf } from './characters.ts';
import { asJavaString } from './plain-text.ts';
import { isInvalidCode } from './validity.ts';

const REMOVED = -1;

function mapBytes(
  bytes: DataView,
  start: number,
  end: number,
  target: DataView,
  at: number,
  table: Int16Array,
): number {
  let to = at;
  for (let from = start; from < end; from++) {
    const byte = table[bytes.getUint8(from)];
    target.setUint8(to, byte);
    to += byte === REMOVED ? 0 : 1;
  }
  return to;
}

/** Translation by a table of bytes, where both sets are constant ASCII. Other characters pass through it whole. */
function emitTranslate(
  [text, from, to]: readonly TextCode[],
  { code, destination, evaluate }: EmitContext,
): TextCode | undefined {
  const [sources, targets] = [from.constant, to.constant];
  if (typeof sources !== 'string' || typeof targets !== 'string' || /[^\0-\x7f]/.test(sources + targets))
    return undefined;
  const table = Int16Array.from({ length: 256 }, (_, byte) => {
    const index = sources.indexOf(String.fromCharCode(byte));
    return index < 0 ? byte : (targets.codePointAt(index) ?? REMOVED);
  });
  const writer = new TextWriter(code, STRING, destination);
  code.if(
    isInvalidCode(text),
    () => writer.append(evaluate() as TextCode),
    () =>
      writer.write(
        text.byteLength,
        (target, at) => js`${mapBytes}(${text}, ${target}, ${at}, ${constant('table', table)})`,
      ),
  );
  return writer.finish(text.isAscii);
}

function translationOf(from: string, to: string): Map<string, string> {
  const targets = [...asJavaString(to)];
  // Reversed, so that the first mention of a character wins.
  return new Map([...asJavaString(from)].map((source, i): [string, string] => [source, targets[i] ?? '']).reverse());
}

export const translate = defineFunction({
  name: 'translate',
  usage: "translate(text, 'from', 'to')",
  summary: 'Replaces each character of `from` with the one at its place in `to`, or removes it if `to` is too short.',
  examples: { "translate('scheelite', 'eis', '31')": 'ch33l1t3' },
  takes: [string, string, string],
  returns: STRING,
  prepare({ args }) {
    const [from, to] = [constantOf(args[1]), constantOf(args[2])];
    const fixed = typeof from === 'string' && typeof to === 'string' ? translationOf(from, to) : undefined;
    return ([text, from, to]) => {
      const translation = fixed ?? translationOf(from, to);
      let result = '';
      for (const character of asJavaString(text)) result += translation.get(character) ?? character;
      return result;
    };
  },
  emit: emitTranslate,
});

const maskCharacter = orNull(foldable(strict(string)));

export const mask = defineFunction({
  name: 'mask',
  usage: "mask(text, 'upper'?, 'lower'?, 'digit'?, 'other'?)",
  summary: 'Hides capitals as X, small letters as x and digits as n, or as the given characters. Null keeps a kind.',
  examples: { "mask('Ab-12')": 'Xx-nn', "mask('Ab-12', NULL, '*', '#', '_')": 'A*_##' },
  takes: [
    strict(string),
    withDefault(maskCharacter, 'X'),
    withDefault(maskCharacter, 'x'),
    withDefault(maskCharacter, 'n'),
    { ...maskCharacter, optional: true, default: literal(STRING, null) },
  ],
  returns([, ...masks]) {
    if (masks.map(constantOf).every((mask) => mask === null || charactersOf(mask as string).length === 1))
      return STRING;
    throw mismatch('INPUT_SIZE_NOT_ONE', 'Each replacement of mask must be one character, or NULL to keep that kind.');
  },
  nullable: true,
  evaluate: ([text, upper, lower, digit, other]) =>
    asJavaString(text).replace(
      /(\p{Lu})|(\p{Ll})|(\p{Nd})|./gsu,
      (character, isUpper, isLower, isDigit) =>
        (isUpper ? upper : isLower ? lower : isDigit ? digit : other) ?? character,
    ),
});

export const quote = defineFunction({
  name: 'quote',
  usage: 'quote(text)',
  summary: 'The string in single quotes, with a backslash before each single quote in it.',
  examples: { 'quote("it\'s")': "'it\\'s'" },
  takes: [string],
  returns: STRING,
  nullable: true,
  evaluate: ([text]) => `'${asJavaString(text).replaceAll("'", "\\'")}'`,
});
