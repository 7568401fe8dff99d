// What the four kinds of division share.

import type { Analysis } from '../../catalyst/definition.ts';
import { type Call, callOf, type Expression, isCallOf } from '../../catalyst/expression.ts';
import { boundOf, type EmitContext, type FunctionBuilder, js, ScalarCode } from '../../codegen/toolkit.ts';
import { rescale } from '../../columnar/decimals.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { numeric } from '../parameters.ts';
import { emitRescale, scaleOf } from './decimals.ts';

/** A divisor, or null for a zero. */
export const unlessZero = addOverloads(
  '$unless_zero',
  overload({
    takes: [numeric],
    returns: typeOfFirst,
    nullable: true,
    speculative: true,
    display: ([divisor]) => `nullif(${divisor}, 0)`,
    evaluate: ([divisor]) => (Number(divisor) === 0 ? null : divisor),
    emit([divisor], { nullIf }) {
      nullIf(js`${divisor} === 0`);
      return divisor;
    },
  }),
);

/** Where dividing by zero gives null, Spark does not compute the dividend, which therefore cannot fail. */
function sparingDividend(division: Call, { options, call }: Analysis): Call | undefined {
  const [dividend, divisor] = division.args;
  const isNeverZero =
    isCallOf(divisor, '$unless_zero') || (divisor.kind === 'literal' && Number(divisor.value ?? 1) !== 0);
  if ((options.ansi && !division.overload.isTry) || dividend.kind !== 'call' || isNeverZero) return undefined;
  return callOf({ ...division, args: [dividend, call('$unless_zero', divisor)] });
}

/** Spark looks at the divisor first, and takes every quotient for nullable. */
export const DIVIDES = {
  nullable: true,
  lastArgumentFirst: true,
  speculative: true,
  simplify: sparingDividend,
} as const;

/** Rejects a zero. The code after it runs for null rows too, and BigInt division by zero throws, so 1 stands in. */
export function emitDivisor(divisor: ScalarCode, { code, rejectIf }: EmitContext): ScalarCode {
  if (divisor.constant !== undefined && Number(divisor.constant) !== 0) return divisor;
  const isZero = code.const('isZero', js`${divisor} === 0`);
  rejectIf(isZero);
  if (isFloating(divisor.type)) return divisor;
  return new ScalarCode(divisor.type, code.const('divisor', js`${isZero} ? 1 : ${divisor}`), {
    bound: Math.max(1, boundOf(divisor)),
  });
}

/** Two integers or decimals as whole numbers of one unit. */
export function aligned(values: readonly (number | bigint)[], args: readonly Expression[]): bigint[] {
  const scale = Math.max(...args.map(({ type }) => scaleOf(type)));
  return values.map((value, i) => rescale(BigInt(value), scaleOf(args[i].type), scale));
}

export function emitAligned(code: FunctionBuilder, values: readonly ScalarCode[]): ScalarCode[] {
  const scale = Math.max(...values.map(({ type }) => scaleOf(type)));
  return values.map((value) => emitRescale(code, value, scaleOf(value.type), scale));
}
