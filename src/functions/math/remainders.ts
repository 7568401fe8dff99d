import { wholeDigits } from '../../catalyst/coercion/decimals.ts';
import { arithmeticOperands } from '../../catalyst/coercion/operands.ts';
import type { CallContext } from '../../catalyst/definition.ts';
import type { Expression } from '../../catalyst/expression.ts';
import {
  asBigInt,
  boundOf,
  type Code,
  computeExact,
  type EmitContext,
  type FunctionBuilder,
  js,
  ScalarCode,
  storedWords,
} from '../../codegen/toolkit.ts';
import { bitsOf, isDecimal, isFloating } from '../../columnar/type-traits.ts';
import { type DataType, decimal } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineFunction, defineOverloads, infix, overload } from '../define.ts';
import { numeric } from '../parameters.ts';
import { checkedDecimal, emitCheckedDecimal, withBound } from './decimals.ts';
import { aligned, DIVIDES, emitAligned, emitDivisor } from './divisors.ts';
import { wrapped } from './integers.ts';

const TYPING = {
  ...DIVIDES,
  takes: [numeric, numeric],
  coerce: arithmeticOperands,
  returns([a, b]: readonly Expression[]): DataType {
    if (!isDecimal(a.type)) return a.type;
    const scale = Math.max(a.type.scale, decimalTypeOf(b).scale);
    return decimal(Math.min(wholeDigits(a.type), wholeDigits(decimalTypeOf(b))) + scale, scale);
  },
} as const;

function byZero({ reject }: CallContext): null {
  return reject('REMAINDER_BY_ZERO', 'The divisor is zero. Use try_mod to have null instead.');
}

/** V8's `%` on doubles is a slow call, which whole numbers can do without. */
function floatRemainder(a: number, b: number): number {
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return a % b;
  const rest = a - Math.trunc(a / b) * b;
  return rest === 0 ? a * 0 : rest;
}

/** Below 2^53 a truncated quotient of doubles is exact. */
const restOf = (a: Code, b: ScalarCode): Code => js`${a} - Math.trunc(${a} / ${b}) * ${b}`;

/** Long division of a stored bigint by a divisor of up to 32 bits, in steps that doubles hold exactly. */
function emitLongDivision(code: FunctionBuilder, [low, high]: readonly Code[], b: ScalarCode): Code {
  const top = code.const('dividend', js`${high} * 65536 + (${low} >>> 16)`);
  const rest = code.let('rest', js`${top} * 65536 + (${low} & 65535)`);
  code.rarely(js`Math.abs(${rest}) >= ${2 ** 53}`, () => {
    const carried = code.const('carried', js`${restOf(top, b)} * 65536 + (${low} & 65535)`);
    // One more divisor keeps what is carried from a negative dividend negative.
    code.set(rest, js`${carried} - (${high} >>> 31) * 65536 * Math.abs(${b})`);
  });
  return code.const('rest', restOf(code.settle(rest), b));
}

/** Of two integers, or two decimals of one scale. The divisor is not zero. */
function emitExactRemainder(code: FunctionBuilder, type: DataType, a: ScalarCode, b: ScalarCode): ScalarCode {
  const bound = Math.min(boundOf(a), boundOf(b));
  if (bitsOf(type) <= 32) return new ScalarCode(type, code.const('rest', js`(${a} | 0) % (${b} | 0) | 0`), { bound });
  const words = storedWords(a);
  if (words?.length === 2 && boundOf(b) <= 2 ** 32)
    return new ScalarCode(type, emitLongDivision(code, words, b), { bound });
  const rest = computeExact(code, {
    hint: 'rest',
    type,
    operands: [a, b],
    fast: restOf(a.code, b),
    slow() {
      const wide = js`${asBigInt(a)} % ${asBigInt(b)}`;
      return isDecimal(type) ? wide : js`BigInt.asIntN(64, ${wide})`;
    },
    bound,
  });
  return withBound(rest, bound);
}

export const remainderOfNumbers = overload({
  ...TYPING,
  display: (args, name, expressions) => (name === '%' ? infix(args, name, expressions) : `mod(${args.join(', ')})`),
  evaluate([a, b], context) {
    const { type, args } = context;
    if (Number(b) === 0) return byZero(context);
    if (isFloating(type)) return (a as number) % (b as number);
    const [dividend, divisor] = aligned([a, b], args);
    return isDecimal(type) ? dividend % divisor : wrapped(dividend % divisor, type);
  },
  emit([a, b], context) {
    const { code, type } = context;
    const nonZero = emitDivisor(b, context);
    if (isFloating(type)) return js`${floatRemainder}(${a}, ${b})`;
    const [dividend, divisor] = emitAligned(code, [a, nonZero]);
    return emitExactRemainder(code, type, dividend, divisor);
  },
});

export const remainder = defineOverloads(
  {
    name: 'mod',
    aliases: ['%'],
    usage: 'mod(dividend, divisor)',
    summary: '`dividend % divisor`: the remainder, with the sign of the dividend.',
    examples: { 'mod(-7, 3)': '-1', '7.5 % 2': '1.5' },
  },
  [remainderOfNumbers],
);

/** A negative remainder has the divisor added, which can wrap around in an int or a bigint, and is divided again. */
function positiveRemainder(a: number | bigint, b: number | bigint, context: CallContext): Value {
  const { type, args } = context;
  if (isFloating(type)) {
    const rest = (a as number) % (b as number);
    const sum = rest + (b as number);
    return rest < 0 ? (type.kind === 'float' ? Math.fround(sum) : sum) % (b as number) : rest;
  }
  const [dividend, divisor] = aligned([a, b], args);
  const rest = dividend % divisor;
  if (isDecimal(type)) return checkedDecimal(rest < 0n ? (rest + divisor) % divisor : rest, type.scale, type, context);
  return wrapped(rest < 0n ? BigInt.asIntN(Math.max(32, bitsOf(type)), rest + divisor) % divisor : rest, type);
}

function emitPositiveRemainder(a: ScalarCode, b: ScalarCode, context: EmitContext): ScalarCode | Code {
  const { code, type } = context;
  if (isFloating(type)) {
    const rest = code.const('rest', js`${floatRemainder}(${a}, ${b})`);
    const sum = type.kind === 'float' ? js`Math.fround(${rest} + ${b})` : js`${rest} + ${b}`;
    return js`${rest} < 0 ? ${floatRemainder}(${sum}, ${b}) : ${rest}`;
  }
  const [dividend, divisor] = emitAligned(code, [a, b]);
  const rest = emitExactRemainder(code, type, dividend, divisor);
  if (bitsOf(type) <= 32) {
    const ifNegative = js`${rest} < 0 ? (${rest} + ${divisor} | 0) % ${divisor} | 0 : ${rest}`;
    return js`${divisor} > 0 ? ${rest} + (${rest} >> 31 & ${divisor}) : ${ifNegative}`;
  }
  const sum = js`${asBigInt(rest)} + ${asBigInt(divisor)}`;
  const bound = boundOf(divisor);
  const result = computeExact(code, {
    hint: 'positive',
    type,
    operands: [rest, divisor],
    fast: js`${rest} + (${rest} < 0 & ${divisor} > 0) * ${divisor}`,
    slow: () =>
      js`${rest} < 0 ? ${isDecimal(type) ? sum : js`BigInt.asIntN(64, ${sum})`} % ${asBigInt(divisor)} : ${asBigInt(rest)}`,
    bound,
  }).with({ bound });
  return isDecimal(type) ? emitCheckedDecimal(result, type.scale, type, context) : result;
}

export const pmod = defineFunction({
  name: 'pmod',
  usage: 'pmod(dividend, divisor)',
  summary: 'The remainder, which for a positive divisor is never negative.',
  examples: { 'pmod(-7, 3)': '2' },
  ...TYPING,
  evaluate: ([a, b], context) => (Number(b) === 0 ? byZero(context) : positiveRemainder(a, b, context)),
  emit: ([a, b], context) => emitPositiveRemainder(a, emitDivisor(b, context), context),
});
