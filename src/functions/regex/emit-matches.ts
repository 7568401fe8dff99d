// Loops over the matches of a constant pattern, which give each as a slice of the text's bytes.
import { box, type Code, constant, type FunctionBuilder, js, type TextCode, TRUE } from '../../codegen/toolkit.ts';
import { isAscii } from '../../columnar/bytes.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { isWellFormed } from '../../text/byte-search.ts';
import { emitIndexOf } from '../string/search.ts';
import type { JavaPattern } from './java-pattern.ts';
import type { PatternNode } from './pattern-tree.ts';

/** `match` is the `Match`. It is left out where the pattern is so simple that every group is the whole of `found`. */
type Visit = (found: TextCode, match?: Code) => void;

/** Whether `emitEachMatch` can take the text. But for plain text, a byte must be a character. */
export function canMatchBytes({ plainText }: JavaPattern, text: TextCode): Code {
  return text.isAscii === TRUE ? TRUE : js`${text.isAscii} || ${plainText ? isWellFormed : isAscii}(${text})`;
}

export function emitEachMatch(code: FunctionBuilder, pattern: JavaPattern, text: TextCode, visit: Visit): void {
  const run = characterRunOf(pattern.tree.root);
  if (pattern.plainText) emitEachPlace(code, encodeUtf8(pattern.plainText), text, visit);
  else if (run) emitEachRun(code, run, text, visit);
  else emitEachFound(code, pattern, text, visit);
}

function emitEachPlace(code: FunctionBuilder, needle: Uint8Array, text: TextCode, visit: Visit): void {
  const from = code.let('from', text.start);
  code.while(TRUE, (loop) => {
    const start = emitIndexOf(code, text, needle, from);
    code.if(js`${start} < 0`, loop.break);
    code.set(from, js`${start} + ${needle.length}`);
    visit(text.slice(start, from));
  });
}

/** A pattern such as `[aeiou]`, `\s+` or `([0-9]+)`, which needs only a table of its characters. */
interface CharacterRun {
  readonly set: RegExp;
  readonly repeats: boolean;
}

function characterRunOf(node: PatternNode): CharacterRun | undefined {
  if (node.kind === 'group') return characterRunOf(node.body);
  const repeats = node.kind === 'repeat' && node.min === 1 && node.max === Infinity && !node.isLazy;
  const body = repeats ? node.body : node;
  return body.kind === 'character' ? { set: new RegExp(body.source, 'v'), repeats } : undefined;
}

function emitEachRun(code: FunctionBuilder, { set, repeats }: CharacterRun, text: TextCode, visit: Visit): void {
  const table = Uint8Array.from({ length: 0x80 }, (_, byte) => Number(set.test(String.fromCharCode(byte))));
  const members = constant('members', table);
  const at = code.let('at', text.start);
  const skipWhile = (membership: number): void =>
    code.while(js`${at} < ${text.end} && ${members}[${text.byteAt(at)}] === ${membership}`, () => code.add(at));
  code.while(TRUE, (loop) => {
    skipWhile(0);
    code.if(js`${at} >= ${text.end}`, loop.break);
    const start = code.const('start', at);
    code.add(at);
    if (repeats) skipWhile(1);
    visit(text.slice(start, at));
  });
}

function emitEachFound(code: FunctionBuilder, pattern: JavaPattern, text: TextCode, visit: Visit): void {
  const [finder, subject] = [constant('pattern', pattern), box(code, text)];
  const match = code.let('match', js`null`);
  code.while(TRUE, (loop) => {
    code.set(match, code.result('next', js`${finder}.find(${subject}, ${match})`));
    code.if(js`${match} === null`, loop.break);
    const start = code.const('start', js`${text.start} + ${match}.index`);
    visit(text.slice(start, code.const('end', js`${start} + ${match}[0].length`)), match);
  });
}
