import type { CallContext, Display, Overload } from '../../catalyst/definition.ts';
import {
  asBigInt,
  boundOf,
  type Code,
  computeExact,
  type EmitContext,
  js,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { isDecimal, isFloating, isIntegral, isInterval } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, defineFunction, defineOverloads, overload } from '../define.ts';
import { family, numeric, oneOf } from '../parameters.ts';
import { doubleFunction } from './double-functions.ts';
import { checkedInteger, emitCheckedInteger, emitCheckedLong } from './integers.ts';

function negated(value: number | bigint, context: CallContext): Value {
  return isIntegral(context.type) ? checkedInteger(-BigInt(value), context) : -value;
}

/** For a change of sign alone: `ofNumber` is its result for a number, and `ofBigInt` for a BigInt. */
function emitSignChange(value: ScalarCode, ofNumber: Code, ofBigInt: Code, context: EmitContext): ScalarCode | Code {
  const { code, type } = context;
  if (isFloating(type)) return ofNumber;
  if (!isDecimal(type) && type.kind !== 'bigint') return emitCheckedInteger(ofNumber, context);
  return computeExact(code, {
    hint: 'signed',
    type,
    operands: [value],
    fast: ofNumber,
    slow: () => (isDecimal(type) ? ofBigInt : emitCheckedLong(code.const('wide', ofBigInt), context)),
    bound: boundOf(value),
  });
}

const negation = (display?: Display): Overload =>
  overload({
    takes: [numeric],
    returns: typeOfFirst,
    display,
    speculative: true,
    evaluate: ([value], context) => negated(value, context),
    // Only a float has a negative zero.
    emit: ([value], context) =>
      emitSignChange(
        value,
        isFloating(context.type) ? js`-${value}` : js`0 - ${value}`,
        js`-${asBigInt(value)}`,
        context,
      ),
  });

export const unaryMinus = addOverloads(
  '$negative',
  negation(([value]) => `(- ${value})`),
);

export const negative = defineOverloads(
  {
    name: 'negative',
    usage: 'negative(value)',
    summary: '`-value`: the value with the opposite sign.',
    examples: { 'negative(2.5)': '-2.5', '-(1 - 3)': '2' },
  },
  [negation()],
);

const identity = overload({
  takes: [oneOf(numeric, family('an interval', isInterval))],
  display: ([value]) => `(+ ${value})`,
  returns: typeOfFirst,
  simplify: ({ args }) => args[0],
  evaluate: ([value]) => value as Value,
});

export const unaryPlus = addOverloads('$positive', identity);

export const positive = defineOverloads(
  {
    name: 'positive',
    usage: 'positive(value)',
    summary: '`+value`: the number or interval itself.',
    examples: { 'positive(-2)': '-2', "+'1'": '1.0' },
  },
  [identity],
);

export const abs = defineFunction({
  name: 'abs',
  usage: 'abs(value)',
  summary: 'The value without its sign.',
  examples: { 'abs(-2.5)': '2.5' },
  takes: [numeric],
  returns: typeOfFirst,
  speculative: true,
  evaluate: ([value], context) => (value < 0 || Object.is(value, -0) ? negated(value, context) : value),
  emit: ([value], context) =>
    emitSignChange(value, js`Math.abs(${value})`, js`${value} < 0 ? -${asBigInt(value)} : ${asBigInt(value)}`, context),
});

export const signum = doubleFunction({
  name: 'signum',
  aliases: ['sign'],
  summary: '-1.0, 0.0 or 1.0, as x is negative, zero or positive.',
  examples: { 'signum(-40)': '-1.0', 'sign(0.5)': '1.0' },
  evaluate: Math.sign,
  emit: (x) => js`Math.sign(${x})`,
});
