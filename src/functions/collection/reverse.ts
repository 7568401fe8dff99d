import { choose, type EmitContext, js, ListCode, type TextCode, TextWriter, TRUE } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { array, binary, string } from '../parameters.ts';
import { widthOf } from '../string/characters.ts';

/** Spark takes a character's length from its first byte alone, whether or not the rest is valid. */
function reverseInvalidText(text: string): string {
  const bytes = encodeUtf8(text);
  const characters: number[][] = [];
  for (let at = 0; at < bytes.length; at += widthOf(bytes[at]))
    characters.push([...bytes.subarray(at, at + widthOf(bytes[at]))]);
  return decodeUtf8(Uint8Array.from(characters.reverse().flat()));
}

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
  writer.write(text.byteLength, (view, at) =>
    code.result(
      'end',
      choose(
        type.kind === 'binary' ? TRUE : text.isAscii,
        js`${reverseBytes}(${text}, ${view}, ${at})`,
        js`${reverseCharacters}(${text}, ${view}, ${at})`,
      ),
    ),
  );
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
      evaluate: ([text]) => (text.isWellFormed() ? [...text].reverse().join('') : reverseInvalidText(text)),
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
