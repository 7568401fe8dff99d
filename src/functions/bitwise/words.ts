// A bigint as two words of 32 bits.
import { areNumbers, type Code, choose, type FunctionBuilder, js, type ScalarCode } from '../../codegen/toolkit.ts';

/** Of a value that is held as a number. */
export const highWord = (value: ScalarCode): Code => js`Math.floor(${value} * ${2 ** -32})`;

export const fromWords = (high: Code, low: Code): Code => js`${high} * ${2 ** 32} + (${low} >>> 0)`;

/** The words of any integer, with its sign extended to 64 bits. */
export function emitWords(code: FunctionBuilder, value: ScalarCode): { high: Code; low: Code } {
  const isNumber = areNumbers(value);
  return {
    high: code.const('high', choose(isNumber, js`${highWord(value)} | 0`, js`Number(${value} >> 32n)`)),
    low: code.const('low', choose(isNumber, js`${value} | 0`, js`Number(BigInt.asIntN(32, ${value}))`)),
  };
}
