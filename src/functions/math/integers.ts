// What becomes of an integer result that its type cannot hold.

import type { CallContext } from '../../catalyst/definition.ts';
import { type Code, type EmitContext, js, ScalarCode } from '../../codegen/toolkit.ts';
import { bitsOf } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';

/** The low bits of the value, as the interpreter holds an integer of that type. */
export function wrapped(value: bigint, type: DataType): number | bigint {
  const low = BigInt.asIntN(bitsOf(type), value);
  return bitsOf(type) === 64 ? low : Number(low);
}

/** Fails under ANSI if the result does not fit the call's type, and otherwise wraps it around. */
export function checkedInteger(
  value: bigint,
  { type, options, fail }: CallContext,
  condition = 'ARITHMETIC_OVERFLOW',
): number | bigint | null {
  if (!options.ansi || BigInt.asIntN(bitsOf(type), value) === value) return wrapped(value, type);
  return fail(
    condition,
    `${value} does not fit in ${type.kind}. Use a wider type, or the function's try_ form to have null instead.`,
  );
}

/** The low bits of a whole number below 2^53, for a type of up to 32 bits. */
export function emitWrapped(value: Code, type: DataType): Code {
  const shift = 32 - bitsOf(type);
  return shift === 0 ? js`${value} | 0` : js`${value} << ${shift} >> ${shift}`;
}

/** `checkedInteger` for a type of up to 32 bits. Without ANSI, `exact` must be exact in its low 32 bits. */
export function emitCheckedInteger(exact: Code, { code, hint, type, options, failIf }: EmitContext): ScalarCode {
  if (!options.ansi) return new ScalarCode(type, emitWrapped(exact, type));
  const unchecked = code.const(`${hint}Unchecked`, exact);
  const result = code.const(hint, emitWrapped(unchecked, type));
  failIf(js`${result} !== ${unchecked}`);
  return new ScalarCode(type, result);
}

/** `checkedInteger` for a BigInt result of 64 bits. */
export function emitCheckedLong(wide: Code, { code, options, failIf }: EmitContext): Code {
  const result = code.const('wrapped', js`BigInt.asIntN(64, ${wide})`);
  if (options.ansi) failIf(js`${result} !== ${wide}`);
  return result;
}
