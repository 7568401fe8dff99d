import { mismatch } from '../../catalyst/errors.ts';
import { and, choose, js, ScalarCode, TextWriter } from '../../codegen/toolkit.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { isBelowZero } from '../math/sign-tests.ts';
import { binary, int, oneOf, string, withDefault } from '../parameters.ts';
import { lengthCode, unitsOf } from './characters.ts';
import { failIfTooLarge, hasBytes } from './emitting.ts';
import { joinBinaries, joinStrings } from './joining.ts';
import { searchable } from './plain-text.ts';
import { emitIndexOf } from './search.ts';
import { emitSubstring, emitTake, substringOf, TO_THE_END } from './substring.ts';

export const replace = defineFunction({
  name: 'replace',
  usage: 'replace(text, search, replacement?)',
  summary: 'Replaces each occurrence of a string, from left to right, or removes it.',
  examples: { "replace('a.b.c', '.', '::')": 'a::b::c' },
  takes: [string, string, withDefault(string, '')],
  returns: STRING,
  evaluate([text, search, replacement]) {
    const [whole, needle] = searchable(text, search);
    return joinStrings(search === '' ? [text] : whole.split(needle), replacement);
  },
  emit([text, search, replacement], context) {
    const { code } = context;
    const writer = new TextWriter(code, STRING, context.destination);
    const from = code.let('from', text.start);
    code.while(hasBytes(search), (loop) => {
      const found = emitIndexOf(code, text, search, from);
      code.if(js`${found} < 0`, loop.break);
      writer.append(text.slice(from, found));
      if (replacement.constant !== '') writer.append(replacement);
      failIfTooLarge(writer, context);
      code.set(from, js`${found} + ${search.byteLength}`);
    });
    writer.append(text.slice(from, text.end));
    failIfTooLarge(writer, context);
    return writer.finish(and(text.isAscii, replacement.isAscii));
  },
});

export const overlay = defineFunction({
  name: 'overlay',
  usage: 'overlay(text, replacement, position, length?)',
  summary: 'Puts a string or binary in place of `length` characters from a position on, by default as many as it has.',
  examples: { "overlay('tungsten' PLACING 'L' FROM 1 FOR 2)": 'Lngsten' },
  takes: [oneOf(string, binary), oneOf(string, binary), int, withDefault(int, -1)],
  returns([text, replacement]) {
    if (text.type.kind === replacement.type.kind) return text.type;
    throw mismatch('DATA_DIFF_TYPES', 'overlay needs two strings or two binaries. Cast one of them.');
  },
  evaluate([text, replacement, position, length]) {
    const covered = length >= 0 ? length : unitsOf(replacement).length;
    const parts = [substringOf(text, 1, position - 1), replacement, substringOf(text, position + covered, TO_THE_END)];
    return typeof text === 'string' ? joinStrings(parts as string[]) : joinBinaries(parts as Uint8Array[]);
  },
  emit([text, replacement, position, length], context) {
    const { code, type, destination } = context;
    const covered = choose(isBelowZero(length), lengthCode(replacement), length);
    const after = code.const('after', js`Math.min(${position} + ${covered}, ${TO_THE_END})`);
    const writer = new TextWriter(code, type, destination);
    writer.append(emitTake(code, text, js`Math.max(${position} - 1, 0)`));
    writer.append(replacement);
    writer.append(emitSubstring(code, text, new ScalarCode(INT, after), new ScalarCode(INT, TO_THE_END)));
    failIfTooLarge(writer, context);
    return writer.finish(and(text.isAscii, replacement.isAscii));
  },
});
