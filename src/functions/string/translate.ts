// Functions that change each character by itself.
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, literal } from '../../catalyst/expression.ts';
import {
  andThen,
  type Code,
  constant,
  type EmitContext,
  js,
  not,
  type TextCode,
  TextWriter,
  TRUE,
} from '../../codegen/toolkit.ts';
import { isAscii } from '../../columnar/bytes.ts';
import { STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { foldable, orNull, strict, string, withDefault } from '../parameters.ts';
import { charactersOf } from './characters.ts';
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

/** Maps the bytes of ASCII characters by a table and keeps the others. `isLeft` picks the rows for `evaluate`. */
function emitByTable(
  text: TextCode,
  isLeft: Code,
  map: (character: string) => string,
  { code, destination, evaluate }: EmitContext,
): TextCode {
  const entries = Int16Array.from({ length: 256 }, (_, byte) =>
    byte < 0x80 ? (map(String.fromCharCode(byte)).codePointAt(0) ?? REMOVED) : byte,
  );
  const table = constant('table', entries);
  const writer = new TextWriter(code, STRING, destination);
  code.if(
    isLeft,
    () => writer.append(evaluate() as TextCode),
    () => writer.write(text.byteLength, (target, at) => js`${mapBytes}(${text}, ${target}, ${at}, ${table})`),
  );
  return writer.finish(text.isAscii);
}

const isAsciiLiteral = (text: TextCode): boolean => text.constant !== undefined && text.isAscii === TRUE;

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
  emit([text, from, to], context) {
    if (![from, to].every(isAsciiLiteral)) return undefined;
    const [sources, targets] = [from.constant as string, to.constant as string];
    const map = (character: string): string =>
      sources.includes(character) ? targets.charAt(sources.indexOf(character)) : character;
    return emitByTable(text, isInvalidCode(text), map, context);
  },
});

/** The characters that each replacement of `mask` is for. */
const MASKED_KINDS = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./su];
const MASKED_ASCII_KINDS = [/[A-Z]/, /[a-z]/, /\d/, /./s];
const maskCharacter = orNull(foldable(strict(string)));

export const mask = defineFunction({
  name: 'mask',
  usage: "mask(text, 'upper'?, 'lower'?, 'digit'?, 'other'?)",
  summary: 'Hides capitals as X, small letters as x and digits as n, or as the given characters. Null keeps a kind.',
  examples: { "mask('Ab-12')": 'Xx-nn', "mask('Ab-12', NULL, '*', '#', '_')": 'A*_##' },
  parameterNames: ['str', 'upperChar', 'lowerChar', 'digitChar', 'otherChar'],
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
  evaluate([text, ...masks]) {
    let masked = '';
    for (const character of asJavaString(text))
      masked += masks[MASKED_KINDS.findIndex((kind) => kind.test(character))] ?? character;
    return masked;
  },
  emit([text, ...masks], context) {
    if (!masks.every((mask) => mask.constant === null || isAsciiLiteral(mask))) return undefined;
    const map = (character: string): string =>
      String(masks[MASKED_ASCII_KINDS.findIndex((kind) => kind.test(character))].constant ?? character);
    return emitByTable(text, andThen(not(text.isAscii), js`!${isAscii}(${text})`), map, context);
  },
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
