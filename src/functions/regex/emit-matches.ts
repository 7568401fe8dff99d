// What the functions with a constant pattern share in generated code.
import { ScheeliteError } from '../../catalyst/errors.ts';
import {
  box,
  type Code,
  choose,
  constant,
  type EmitContext,
  type FunctionBuilder,
  js,
  type TextCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { isAscii } from '../../columnar/bytes.ts';
import { encodeUtf8, withReplacements } from '../../columnar/utf8.ts';
import { emitIndexOf } from '../string/search.ts';
import { allowedPattern, type JavaPattern } from './java-pattern.ts';

/** Undefined for a pattern from a column, and for a faulty one, which fails only when a row comes to need it. */
export function compiledIfConstant<T>({ constant: text }: TextCode, compile: (text: string) => T): T | undefined {
  try {
    return typeof text === 'string' ? compile(text) : undefined;
  } catch (error) {
    if (error instanceof ScheeliteError) return undefined;
    throw error;
  }
}

export function constantPattern(pattern: TextCode, { options }: EmitContext): JavaPattern | undefined {
  return compiledIfConstant(pattern, (text) => allowedPattern(text, options));
}

/** The JavaScript string that a pattern is matched against. */
export function emitSubject(code: FunctionBuilder, text: TextCode): Code {
  const boxed = box(code, text);
  return code.const('subject', choose(text.isAscii, boxed, js`${withReplacements}(${boxed})`));
}

/** Whether a position in the text's string is also one in its bytes. */
export function hasOnlyAscii(text: TextCode): Code {
  return text.isAscii === TRUE ? TRUE : js`${text.isAscii} || ${isAscii}(${text})`;
}

/** A match in the text's bytes, and the `Match` itself unless the pattern is plain text. */
export type VisitMatch = (found: TextCode, match?: Code) => void;

/** Visits the matches from left to right. The text must be all ASCII. */
export function emitEachMatch(code: FunctionBuilder, pattern: JavaPattern, text: TextCode, visit: VisitMatch): void {
  if (pattern.plainText) {
    const needle = encodeUtf8(pattern.plainText);
    const from = code.let('from', text.start);
    code.while(TRUE, (loop) => {
      const start = emitIndexOf(code, text, needle, from);
      code.if(js`${start} < 0`, loop.break);
      code.set(from, js`${start} + ${needle.length}`);
      visit(text.slice(start, from));
    });
    return;
  }
  const [finder, subject] = [constant('pattern', pattern), box(code, text)];
  const match = code.let('match', js`null`);
  code.while(TRUE, (loop) => {
    code.set(match, code.result('next', js`${finder}.find(${subject}, ${match})`));
    code.if(js`${match} === null`, loop.break);
    const start = code.const('start', js`${text.start} + ${match}.index`);
    visit(text.slice(start, code.const('end', js`${start} + ${match}[0].length`)), match);
  });
}
