import type { Overload } from '../../catalyst/definition.ts';
import {
  type Code,
  constant,
  constantBytes,
  type FunctionBuilder,
  js,
  type TextCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { defineOverloads, overload } from '../define.ts';
import { string } from '../parameters.ts';
import { continues, sliceOf, unitsOf, widthOf } from './characters.ts';
import { evaluatingWhere } from './emitting.ts';
import { searchable } from './plain-text.ts';
import { indexOfBytes } from './search.ts';
import { isInvalidCode } from './validity.ts';

type Side = 'BOTH' | 'LEADING' | 'TRAILING';

function trimmed<Unit>(units: ArrayLike<Unit>, side: Side, isTrimmed: (unit: Unit) => boolean): [number, number] {
  let [start, end] = [0, units.length];
  if (side !== 'TRAILING') while (start < end && isTrimmed(units[start])) start++;
  if (side !== 'LEADING') while (end > start && isTrimmed(units[end - 1])) end--;
  return [start, end];
}

function trimCharacters(text: string, set: string, side: Side): string {
  const characters = unitsOf(text);
  const isInSet = (character: string): boolean => {
    const [all, one] = searchable(set, character);
    return all.includes(one);
  };
  return sliceOf(characters, ...trimmed(characters, side, isInSet));
}

function emitTrimBytes(code: FunctionBuilder, text: TextCode, side: Side, isTrimmed: (byte: Code) => Code): TextCode {
  const start = code.let('start', text.start);
  const end = code.let('end', text.end);
  if (side !== 'TRAILING') code.while(js`${start} < ${end} && ${isTrimmed(text.byteAt(start))}`, () => code.add(start));
  if (side !== 'LEADING')
    code.while(js`${start} < ${end} && ${isTrimmed(text.byteAt(js`${end} - 1`))}`, () => code.add(end, -1));
  return text.slice(start, end);
}

/** Where the character that ends at `end` begins, in valid UTF-8. */
function previousCharacter(bytes: DataView, end: number): number {
  let at = end - 1;
  while (continues(bytes.getUint8(at))) at--;
  return at;
}

function emitTrimCharacters(code: FunctionBuilder, text: TextCode, set: TextCode, side: Side): TextCode {
  const known = constantBytes(set);
  if (known && set.isAscii === TRUE) {
    const flags = new Uint8Array(256);
    for (const byte of known) flags[byte] = 1;
    const isTrimmed = constant('isTrimmed', flags);
    return emitTrimBytes(code, text, side, (byte) => js`${isTrimmed}[${byte}] === 1`);
  }
  const start = code.let('start', text.start);
  const end = code.let('end', text.end);
  const isKept = (from: Code, to: Code): Code => js`${indexOfBytes}(${set}, ${text.slice(from, to)}) < 0`;
  if (side !== 'TRAILING')
    code.while(js`${start} < ${end}`, (loop) => {
      const next = code.const('next', js`${start} + ${widthOf}(${text.byteAt(start)})`);
      code.if(isKept(start, next), loop.break);
      code.set(start, next);
    });
  if (side !== 'LEADING')
    code.while(js`${start} < ${end}`, (loop) => {
      const previous = code.const('previous', js`${previousCharacter}(${text.bytes}, ${end})`);
      code.if(isKept(previous, end), loop.break);
      code.set(end, previous);
    });
  return text.slice(start, end);
}

const spacesOverload = (side: Side): Overload =>
  overload({
    takes: [string],
    returns: STRING,
    evaluate: ([text]) => text.slice(...trimmed(text, side, (unit) => unit === ' ')),
    emit: ([text], { code }) => emitTrimBytes(code, text, side, (byte) => js`${byte} === 32`),
  });

/** `textAt` says which argument is the text. The other is the set of characters. */
const charactersOverload = (side: Side, textAt: 0 | 1): Overload =>
  overload({
    takes: [string, string],
    returns: STRING,
    display: textAt === 1 ? ([set, text]) => `TRIM(${side} ${set} FROM ${text})` : undefined,
    lastArgumentFirst: textAt === 1,
    evaluate: (args) => trimCharacters(args[textAt], args[1 - textAt], side),
    emit: (args, context) =>
      evaluatingWhere(isInvalidCode(args[textAt]), context, () =>
        emitTrimCharacters(context.code, args[textAt], args[1 - textAt], side),
      ),
  });

export const trim = defineOverloads(
  {
    name: 'trim',
    usage: 'trim(text)',
    summary: 'Removes spaces from both ends. In SQL, `trim(BOTH characters FROM text)` removes any of those instead.',
    examples: { "trim('  ore ')": 'ore', "trim(BOTH '-+' FROM '+-ore-')": 'ore' },
  },
  [spacesOverload('BOTH'), charactersOverload('BOTH', 1)],
);

export const ltrim = defineOverloads(
  {
    name: 'ltrim',
    usage: 'ltrim(text)',
    summary:
      'Removes spaces from the start. In SQL, `trim(LEADING characters FROM text)` removes any of those instead.',
    examples: { "ltrim('  ore')": 'ore', "trim(LEADING '0' FROM '0070')": '70' },
  },
  [spacesOverload('LEADING'), charactersOverload('LEADING', 1)],
);

export const rtrim = defineOverloads(
  {
    name: 'rtrim',
    usage: 'rtrim(text)',
    summary: 'Removes spaces from the end. In SQL, `trim(TRAILING characters FROM text)` removes any of those instead.',
    examples: { "rtrim('ore  ')": 'ore', "trim(TRAILING '0' FROM '0070')": '007' },
  },
  [spacesOverload('TRAILING'), charactersOverload('TRAILING', 1)],
);

export const btrim = defineOverloads(
  {
    name: 'btrim',
    usage: 'btrim(text, characters?)',
    summary: 'Removes spaces, or any of the given characters, from both ends.',
    examples: { "btrim('+-ore-', '-+')": 'ore' },
  },
  [spacesOverload('BOTH'), charactersOverload('BOTH', 0)],
);
