import { choose, js, TextWriter } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { string } from '../parameters.ts';
import { type Casing, LOWER, mapCase } from './case-mapping.ts';
import { widthOf } from './characters.ts';
import { evaluateIfGivenUp } from './emitting.ts';

const IOTA_SUBSCRIPT = '\u0345';

/** JavaScript has no title case, but it follows from the upper case. */
function titleCaseOf(character: string): string {
  if (!/\p{Changes_When_Titlecased}/u.test(character)) return character;
  const upper = character.toUpperCase();
  const digraph = [...'ǅǈǋǲ'].find((title) => title.toUpperCase() === upper);
  if (digraph) return digraph;
  if (upper.length === 1 || !character.normalize('NFD').endsWith(IOTA_SUBSCRIPT))
    return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
  // Upper case writes the iota as a letter of its own, and title case keeps it below.
  const title = upper.slice(0, -1) + IOTA_SUBSCRIPT;
  return title.normalize().length === 1 ? title.normalize() : title;
}

function capitalizeWord(word: string): string {
  const [first = ''] = word;
  return titleCaseOf(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

const TITLE: Casing = { letterA: 0x61, map: titleCaseOf, table: undefined };

/** Needs room for twice the bytes, and gives -1 where `mapCase` does. */
function capitalize(bytes: DataView, start: number, end: number, target: DataView, at: number): number {
  let to = at;
  for (let from = start; from < end && to >= 0; ) {
    const second = Math.min(from + widthOf(bytes.getUint8(from)), end);
    let nextWord = second;
    while (nextWord < end && bytes.getUint8(nextWord - 1) !== 0x20) nextWord++;
    to = mapCase(bytes, from, second, target, to, TITLE);
    if (to >= 0) to = mapCase(bytes, second, nextWord, target, to, LOWER);
    from = nextWord;
  }
  return to;
}

function capitalizeAscii(bytes: DataView, start: number, end: number, target: DataView, at: number): number {
  let previous = 0x20;
  for (let from = start; from < end; from++) {
    const byte = bytes.getUint8(from);
    // Words begin at places that cannot be predicted, so this computes with masks rather than jumps.
    const caseBit = (((0x60 - (byte | 0x20)) & ((byte | 0x20) - 0x7b)) >> 31) & 0x20;
    const beginsWord = ((previous ^ 0x20) - 1) >> 31;
    target.setUint8(at + from - start, (byte | caseBit) ^ (caseBit & beginsWord));
    previous = byte;
  }
  return at + end - start;
}

export const initcap = defineFunction({
  name: 'initcap',
  usage: 'initcap(text)',
  summary: 'Starts each word with a capital and puts the rest in lower case. Only spaces separate words.',
  examples: { "initcap('heavy STONE-ore')": 'Heavy Stone-ore' },
  takes: [string],
  returns: STRING,
  evaluate: ([text]) => withReplacements(text).split(' ').map(capitalizeWord).join(' '),
  emit([text], context) {
    const writer = new TextWriter(context.code, STRING, context.destination);
    writer.write(js`2 * ${text.byteLength}`, (target, at) => {
      const args = [text, target, at];
      return choose(text.isAscii, js`${capitalizeAscii}(${args})`, js`${capitalize}(${args})`);
    });
    evaluateIfGivenUp(writer, context);
    return writer.finish(text.isAscii);
  },
});
