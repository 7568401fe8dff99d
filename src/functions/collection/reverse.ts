import { choose, type EmitContext, js, ListCode, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { array, binary, string } from '../parameters.ts';
import { charactersOf, hasNarrowCharacters, widthOf } from '../string/characters.ts';

function reverseBytes(source: DataView, start: number, end: number, target: DataView, at: number): number {
  for (let i = 0; i < end - start; i++) target.setUint8(at + i, source.getUint8(end - 1 - i));
  return at + end - start;
}

function reverseCharacters(source: DataView, start: number, end: number, target: DataView, at: number): number {
  for (let from = start; from < end; ) {
    const next = Math.min(end, from + widthOf(source.getUint8(from)));
    for (let to = at + end - next; from < next; from++, to++) target.setUint8(to, source.getUint8(from));
  }
  return at + end - start;
}

function emitReversedText([text]: readonly [TextCode], { code, type, destination }: EmitContext): TextCode {
  const writer = new TextWriter(code, type, destination);
  writer.write(text.byteLength, (target, at) => {
    const args = [text, target, at];
    return choose(hasNarrowCharacters(text), js`${reverseBytes}(${args})`, js`${reverseCharacters}(${args})`);
  });
  return writer.finish(text.isAscii);
}

export const reverse = defineOverloads(
  {
    name: 'reverse',
    usage: 'reverse(value)',
    summary: "A string's characters, a binary's bytes or an array's elements, from last to first.",
    examples: { "reverse('añb')": 'bña', 'reverse(array(1, 2, 3))': '[3, 2, 1]' },
  },
  [
    overload({
      takes: [string],
      returns: STRING,
      evaluate: ([text]) => charactersOf(text).reverse().join(''),
      emit: emitReversedText,
    }),
    overload({
      takes: [binary],
      returns: BINARY,
      evaluate: ([bytes]) => Uint8Array.from(bytes).reverse(),
      emit: emitReversedText,
    }),
    overload({
      takes: [array],
      returns: typeOfFirst,
      evaluate: ([array]) => [...array].reverse(),
      emit: ([array], { code }) =>
        new ListCode(array.type, array.length, (index) =>
          array.at(code.const('index', js`${array.length} - 1 - ${index}`)),
        ),
    }),
  ],
);
