// Generates arithmetic on wide integers: in doubles while a guard proves that exact, and in BigInt otherwise.
// V8 compiles a branch that never ran as an exit, so code that meets only small values works on plain doubles.
import type { DataType } from '../../columnar/types.ts';
import { EXACT_LIMIT, toBigInt, toExact } from '../../runtime/exact.ts';
import { andThen, binary, type Code, choose, js, plus, TRUE } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { boundOf } from './bounds.ts';
import { limbArithmetic, withLimbs } from './limbs.ts';
import { ScalarCode } from './value-code.ts';

/** Whether the values are all held as numbers. Known without a test where their bounds say so. */
export function areNumbers(...values: readonly ScalarCode[]): Code {
  return andThen(...values.map((value) => (boundOf(value) < EXACT_LIMIT ? TRUE : js`typeof ${value} === 'number'`)));
}

/** The value's int32 words, lowest first, if it lies in an input vector. Working on those needs no BigInt. */
export function storedWords({ facts: { stored } }: ScalarCode): Code[] | undefined {
  return stored && Array.from({ length: stored.width }, (_, i) => js`${stored.words}[${plus(stored.at, i)}]`);
}

export function asBigInt(value: ScalarCode): Code {
  return typeof value.constant === 'bigint' ? js`${value.constant}` : js`${toBigInt}(${value})`;
}

export function exactLiteral(type: DataType, value: bigint): ScalarCode {
  return new ScalarCode(type, toExact(value), { constant: value, bound: Math.abs(Number(value)) });
}

export interface ExactComputation {
  readonly hint: string;
  readonly type: DataType;
  readonly operands: readonly ScalarCode[];
  /** The result in doubles. It counts only if the operands are numbers and its magnitude is below `limit`. Never -0. */
  readonly fast: Code;
  /** The result as a BigInt, with any check for overflow. */
  readonly slow: () => Code;
  /** 2^53, unless smaller results need the slow path too. */
  readonly limit?: number;
  /** A bound on the true result, if one is known. */
  readonly bound?: number;
}

export function computeExact(code: FunctionBuilder, computation: ExactComputation): ScalarCode {
  const { hint, type, operands, fast, slow, bound = Number.POSITIVE_INFINITY } = computation;
  const limit = Math.min(computation.limit ?? EXACT_LIMIT, EXACT_LIMIT);
  const guard = areNumbers(...operands);
  if (guard === TRUE && bound < limit) return new ScalarCode(type, code.const(hint, fast), { bound });
  const result = code.let(hint, choose(guard, fast, Number.POSITIVE_INFINITY));
  code.rarely(js`!(Math.abs(${result}) < ${limit})`, () => code.set(result, js`${toExact}(${slow()})`));
  return new ScalarCode(type, result);
}

/** `a + b`, `a - b` or `a * b`. `check` sees a result of 2^53 or more, as a BigInt, and says what becomes of it. */
export function exactArithmetic(
  code: FunctionBuilder,
  type: DataType,
  [a, operator, b]: readonly [ScalarCode, '+' | '-' | '*', ScalarCode],
  check = (wide: Code): Code => wide,
): ScalarCode {
  const result = computeExact(code, {
    hint: { '+': 'sum', '-': 'difference', '*': 'product' }[operator],
    type,
    operands: [a, b],
    // Adding zero turns -0 into 0.
    fast: operator === '*' ? js`${a} * ${b} + 0` : binary(a, operator, b),
    slow: () => check(code.const('wide', binary(asBigInt(a), operator, asBigInt(b)))),
    bound: operator === '*' ? boundOf(a) * boundOf(b) : boundOf(a) + boundOf(b),
  });
  const limbs = type.kind === 'decimal' && result.facts.bound === undefined && limbArithmetic(a, operator, b);
  return limbs ? withLimbs(code, result, limbs, Boolean(a.facts.limbs || b.facts.limbs)) : result;
}
