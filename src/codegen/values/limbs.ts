// A decimal beyond 2^53 as four doubles, each worth 2^32 times the one before. Sums and comparisons then allocate nothing.
// Limbs are only an offer: where every user of a value takes it, the code that makes its BigInt is dropped as unused.
import { EXACT_LIMIT, joinLimbs } from '../../runtime/exact.ts';
import { binary, type Code, isZero, js, toCode } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { boundOf } from './bounds.ts';
import { type Limbs, ScalarCode } from './value-code.ts';

const BASE = 2 ** 32;
/** Leaves room to carry from one limb into the next. */
const LARGEST_LIMB = 2 ** 52;
const ZERO = toCode(0);

/** Those of a value that is large in this batch, and otherwise of a constant or of one that is surely a number. */
function limbsOf(value: ScalarCode): Limbs | undefined {
  const { facts, constant } = value;
  if (facts.limbs) return facts.limbs;
  if (typeof constant === 'bigint') {
    const parts = [0n, 32n, 64n, 96n].map((shift) =>
      shift < 96n ? BigInt.asUintN(32, constant >> shift) : constant >> shift,
    );
    return { parts: parts.map((part) => toCode(Number(part))), bound: Math.max(BASE, Math.abs(Number(parts[3]))) };
  }
  if (boundOf(value) >= EXACT_LIMIT) return facts.spareLimbs;
  return { parts: [js`${value} >>> 0`, js`Math.floor(${value} / ${BASE})`, ZERO, ZERO], bound: BASE };
}

/** The limbs of `a + b`, `a - b`, or of a product with one small side. */
export function limbArithmetic(a: ScalarCode, operator: '+' | '-' | '*', b: ScalarCode): Limbs | undefined {
  const [larger, smaller] = operator === '*' && boundOf(a) < boundOf(b) ? [b, a] : [a, b];
  const [left, right] = [limbsOf(larger), limbsOf(smaller)];
  if (!left || !right) return undefined;
  const bound = operator === '*' ? left.bound * boundOf(smaller) : left.bound + right.bound;
  if (bound > LARGEST_LIMB) return undefined;
  const combined = (part: Code, i: number): Code => {
    if (operator === '*') return isZero(part) ? part : js`${part} * ${smaller}`;
    return isZero(right.parts[i]) ? part : binary(part, operator, right.parts[i]);
  };
  return { parts: left.parts.map(combined), bound };
}

/** The value with these limbs, each in a variable. Unless `isLarge`, they only serve arithmetic with a value that is. */
export function withLimbs(code: FunctionBuilder, value: ScalarCode, limbs: Limbs, isLarge: boolean): ScalarCode {
  const named = { ...limbs, parts: limbs.parts.map((part) => code.const('limb', part)) };
  return value.with(isLarge ? { limbs: named } : { spareLimbs: named });
}

/** The nearest double, give or take a few units in its last place. Its sign is exact, and so is a zero. */
export const approximately = ({ parts }: Limbs): Code =>
  parts.reduceRight((higher, part) => js`${higher} * ${BASE} + ${part}`);

/** A double with the sign of `a - b`, if either is large. */
export function differenceByLimbs(a: ScalarCode, b: ScalarCode): Code | undefined {
  const limbs = (a.facts.limbs || b.facts.limbs) && limbArithmetic(a, '-', b);
  return limbs && approximately(limbs);
}

/** The value made from its limbs where it is needed, which is for a path that few rows take. */
export function fromLimbs(code: FunctionBuilder, value: ScalarCode): ScalarCode {
  const { type, isNull, facts } = value;
  return facts.limbs
    ? new ScalarCode(type, code.const('joined', js`${joinLimbs}(${facts.limbs.parts})`), { isNull, bound: facts.bound })
    : value;
}

/** The four words of the value in two's complement, each to be cut to 32 bits. */
export function carriedWords(code: FunctionBuilder, { parts: [lowest, ...higher] }: Limbs): Code[] {
  const words = [lowest];
  for (const part of higher)
    words.push(code.const('carried', js`${part} + Math.floor(${words[words.length - 1]} / ${BASE})`));
  return words;
}
