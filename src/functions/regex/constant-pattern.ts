// What the functions with a constant pattern share in generated code.
import { ScheeliteError } from '../../catalyst/errors.ts';
import {
  box,
  type Code,
  choose,
  type EmitContext,
  type FunctionBuilder,
  js,
  type TextCode,
} from '../../codegen/toolkit.ts';
import { asJavaString } from '../../columnar/utf8.ts';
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
  return code.const('subject', choose(text.isAscii, boxed, js`${asJavaString}(${boxed})`));
}
