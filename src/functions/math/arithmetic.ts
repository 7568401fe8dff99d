import { adjustedDecimal, wholeDigits } from '../../catalyst/coercion/decimals.ts';
import { arithmeticOperands } from '../../catalyst/coercion/operands.ts';
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import {
  andThen,
  areNumbers,
  asBigInt,
  binary,
  boundOf,
  type Code,
  type EmitContext,
  exactArithmetic,
  js,
  not,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { rescale } from '../../columnar/decimals.ts';
import { bitsOf, isDecimal, isFloating } from '../../columnar/type-traits.ts';
import type { DecimalType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineOverloads, infix, overload } from '../define.ts';
import { numeric } from '../parameters.ts';
import { checkedDecimal, emitCheckedDecimal, emitRescale, withBound } from './decimals.ts';
import { checkedInteger, emitCheckedInteger } from './integers.ts';

type Operator = '+' | '-' | '*';

const OF_NUMBERS = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
};
const OF_BIGINTS = {
  '+': (a: bigint, b: bigint) => a + b,
  '-': (a: bigint, b: bigint) => a - b,
  '*': (a: bigint, b: bigint) => a * b,
};

/** The digits that hold any result exactly. There may be more than 38. */
function exactDigits(operator: Operator, a: DecimalType, b: DecimalType): { precision: number; scale: number } {
  if (operator === '*') return { precision: a.precision + b.precision + 1, scale: a.scale + b.scale };
  const scale = Math.max(a.scale, b.scale);
  return { precision: Math.max(wholeDigits(a), wholeDigits(b)) + scale + 1, scale };
}

function evaluate(operator: Operator, a: number | bigint, b: number | bigint, context: CallContext): Value {
  const { type } = context;
  if (isFloating(type)) {
    const result = OF_NUMBERS[operator](a as number, b as number);
    return type.kind === 'float' ? Math.fround(result) : result;
  }
  if (!isDecimal(type)) {
    return checkedInteger(
      OF_BIGINTS[operator](BigInt(a), BigInt(b)),
      context,
      bitsOf(type) < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : undefined,
    );
  }
  const [left, right] = context.args.map(decimalTypeOf);
  const { scale } = exactDigits(operator, left, right);
  const exact =
    operator === '*'
      ? BigInt(a) * BigInt(b)
      : OF_BIGINTS[operator](rescale(BigInt(a), left.scale, scale), rescale(BigInt(b), right.scale, scale));
  return checkedDecimal(exact, scale, type, context);
}

/** V8 computes inside `BigInt.asIntN(64, …)` with machine integers, so the whole result is made only near an overflow. */
function emitOfLongs(operator: Operator, a: ScalarCode, b: ScalarCode, context: EmitContext): ScalarCode {
  const { code, type, options, failIf } = context;
  return exactArithmetic(code, type, [a, operator, b], (wide) => {
    const result = code.const('wrapped', js`BigInt.asIntN(64, ${wide})`);
    const surelyFits = andThen(areNumbers(a, b), js`Math.abs(${binary(a, operator, b)}) < 9.2e18`);
    if (options.ansi)
      code.if(not(surelyFits), () => failIf(js`${result} !== ${binary(asBigInt(a), operator, asBigInt(b))}`));
    return result;
  });
}

function emit(operator: Operator, a: ScalarCode, b: ScalarCode, context: EmitContext): ScalarCode | Code {
  const { code, type, options } = context;
  if (isFloating(type))
    return type.kind === 'float' ? js`Math.fround(${binary(a, operator, b)})` : binary(a, operator, b);
  if (type.kind === 'bigint') return emitOfLongs(operator, a, b, context);
  if (!isDecimal(type))
    return emitCheckedInteger(
      operator === '*' && !options.ansi ? js`Math.imul(${a}, ${b})` : binary(a, operator, b),
      context,
    );
  const types = context.args.map(decimalTypeOf);
  const { precision, scale } = exactDigits(operator, types[0], types[1]);
  const [left, right] =
    operator === '*' ? [a, b] : [a, b].map((side, i) => emitRescale(code, side, types[i].scale, scale));
  const exact = exactArithmetic(code, type, [left, operator, right]);
  const bound = operator === '*' ? boundOf(left) * boundOf(right) : boundOf(left) + boundOf(right);
  return precision === type.precision
    ? withBound(exact, bound)
    : emitCheckedDecimal(withBound(exact, bound), scale, type, context);
}

/** The operator on numbers. The datetime family adds its own overloads. */
export function arithmetic(operator: Operator): Overload {
  return overload({
    takes: [numeric, numeric],
    coerce: arithmeticOperands,
    returns([a, b]) {
      if (!isDecimal(a.type)) return a.type;
      const { precision, scale } = exactDigits(operator, a.type, decimalTypeOf(b));
      return adjustedDecimal(precision, scale);
    },
    nullable: ([a, b], { options }) => a.nullable || b.nullable || (isDecimal(a.type) && !options.ansi),
    display: infix,
    speculative: true,
    evaluate: ([a, b], context) => evaluate(operator, a, b, context),
    emit: ([a, b], context) => emit(operator, a, b, context),
  });
}

export const add = defineOverloads({ name: '+', usage: 'a + b', summary: 'The sum.', examples: { '1.5 + 2': '3.5' } }, [
  arithmetic('+'),
]);
export const subtract = defineOverloads(
  { name: '-', usage: 'a - b', summary: 'The difference.', examples: { '1 - 3': '-2' } },
  [arithmetic('-')],
);
export const multiply = defineOverloads(
  { name: '*', usage: 'a * b', summary: 'The product.', examples: { '1.5 * 1.5': '2.25' } },
  [arithmetic('*')],
);
