// Flags for the sign of an int. They are settled for a constant, so that generated code has only the side that is taken.
import { type Code, FALSE, js, type ScalarCode, TRUE } from '../../codegen/toolkit.ts';

function hasSign({ constant }: ScalarCode, sign: number, test: Code): Code {
  if (typeof constant !== 'number') return test;
  return Math.sign(constant) === sign ? TRUE : FALSE;
}

export const isBelowZero = (value: ScalarCode): Code => hasSign(value, -1, js`${value} < 0`);
export const isZero = (value: ScalarCode): Code => hasSign(value, 0, js`${value} === 0`);
export const isAboveZero = (value: ScalarCode): Code => hasSign(value, 1, js`${value} > 0`);
