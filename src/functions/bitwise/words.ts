// A bigint as two words of 32 bits.
import { areNumbers, type Code, choose, type FunctionBuilder, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';

/** Of a value that is held as a number. */
export const highWord = (value: ScalarCode): Code => js`Math.floor(${value} * ${2 ** -32})`;

export const fromWords = (high: Code, low: Code): Code => js`${high} * ${2 ** 32} + (${low} >>> 0)`;

/** Of any integer. */
export function lowWord(value: ScalarCode): Code {
  if (value.type.kind === 'int') return value.code;
  return choose(areNumbers(value), js`${value} | 0`, js`Number(BigInt.asIntN(32, ${value}))`);
}

/** The words of any integer, with its sign extended to 64 bits. */
export function emitWords(code: FunctionBuilder, value: ScalarCode): { high: Code; low: Code } {
  const high = isWide(value.type)
    ? choose(areNumbers(value), js`${highWord(value)} | 0`, js`Number(${value} >> 32n)`)
    : js`${value} >> 31`;
  return { high: code.const('high', high), low: code.const('low', lowWord(value)) };
}
