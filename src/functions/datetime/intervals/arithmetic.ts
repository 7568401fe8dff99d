// Arithmetic whose operands are intervals, or an interval and a number. Overflow fails whether ANSI is on or not.
import { sameTypeOperands } from '../../../catalyst/coercion/operands.ts';
import type { CallContext, Display, Overload } from '../../../catalyst/definition.ts';
import type { Expression } from '../../../catalyst/expression.ts';
import { binary, js } from '../../../codegen/toolkit.ts';
import { divideHalfUp, powerOfTen } from '../../../columnar/decimals.ts';
import { isFloating, isIntegral, isInterval } from '../../../columnar/type-traits.ts';
import { BIGINT, DAY_TIME, type DataType, DOUBLE, YEAR_MONTH } from '../../../columnar/types.ts';
import type { Value } from '../../../columnar/values.ts';
import { typeOfFirst } from '../../argument-types.ts';
import { addOverloads, infix, overload } from '../../define.ts';
import { scaleOf } from '../../math/decimals.ts';
import { bucketOf } from '../../math/width-bucket.ts';
import { bigint, numeric } from '../../parameters.ts';
import { emitNear } from '../fast/instants.ts';
import { anyInterval } from '../parameters.ts';
import { checkedInterval } from './units.ts';

const WITH_SUGGESTION = 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION';

const startsWithInterval = ([first]: readonly DataType[]): boolean => isInterval(first);
const withAllUnits = ([{ type }]: readonly Expression[]): DataType =>
  type.kind === 'year_month' ? YEAR_MONTH : DAY_TIME;
const ofOneType: Overload['coerce'] = (args, analysis) => sameTypeOperands(args, analysis, anyInterval);

function sum(operator: '+' | '-'): Overload {
  return overload({
    takes: [anyInterval, anyInterval],
    coerce: ofOneType,
    returns: typeOfFirst,
    display: (args) => `(${args.join(` ${operator} `)})`,
    speculative: true,
    evaluate: ([a, b], { type }) =>
      checkedInterval(BigInt(a) + (operator === '+' ? BigInt(b) : -BigInt(b)), type, WITH_SUGGESTION),
    emit: ([a, b], context) => emitNear(context, [a, b], () => binary(a, operator, b)),
  });
}

export const addIntervals = addOverloads('$add_intervals', sum('+'));
export const subtractIntervals = addOverloads('$subtract_intervals', sum('-'));

/** Halves go away from zero. NaN and the infinities fit in no interval. */
function roundedInterval(amount: number, type: DataType): Value {
  const size = Number.isFinite(amount) ? BigInt(Math.round(Math.abs(amount))) : 2n ** 64n;
  return checkedInterval(amount < 0 ? -size : size, type);
}

const unitOfNumber = ({ argumentTypes: [, type] }: CallContext): bigint => powerOfTen(scaleOf(type));

const product = overload({
  takes: [anyInterval, numeric],
  returns: withAllUnits,
  display: infix,
  speculative: true,
  evaluate([interval, factor], context) {
    if (isFloating(context.argumentTypes[1])) return roundedInterval(Number(interval) * Number(factor), context.type);
    return checkedInterval(divideHalfUp(BigInt(interval) * BigInt(factor), unitOfNumber(context)), context.type);
  },
  emit: ([interval, factor], context) =>
    isIntegral(factor.type) ? emitNear(context, [interval, factor], () => js`${interval} * ${factor} + 0`) : undefined,
});

export const multiplyInterval = addOverloads(
  '*',
  { ...product, when: startsWithInterval },
  overload({
    takes: [numeric, anyInterval],
    when: ([, second]) => isInterval(second),
    display: 'rewritten',
    rewrite: ([factor, interval], { call }) => call('*', interval, factor),
  }),
);

export const divideInterval = addOverloads(
  '/',
  overload({
    takes: [anyInterval, numeric],
    when: startsWithInterval,
    returns: withAllUnits,
    display: infix,
    evaluate([interval, divisor], context) {
      if (Number(divisor) === 0)
        return context.fail('INTERVAL_DIVIDED_BY_ZERO', 'The divisor is zero. Use try_divide to have null instead.');
      if (isFloating(context.argumentTypes[1]))
        return roundedInterval(Number(interval) / Number(divisor), context.type);
      return checkedInterval(
        divideHalfUp(BigInt(interval) * unitOfNumber(context), BigInt(divisor)),
        context.type,
        WITH_SUGGESTION,
      );
    },
  }),
);

export const intervalDiv = addOverloads(
  'div',
  overload({
    takes: [anyInterval, anyInterval],
    when: (types) => types.some(isInterval),
    coerce: ofOneType,
    returns: BIGINT,
    nullable: true,
    display: infix,
    lastArgumentFirst: true,
    evaluate([a, b], { argumentTypes: [type], reject }) {
      if (Number(b) === 0) return reject('DIVIDE_BY_ZERO', 'The divisor is zero.');
      return BigInt.asIntN(type.kind === 'year_month' ? 32 : 64, BigInt(a) / BigInt(b));
    },
  }),
);

const negation = (display?: Display): Overload =>
  overload({
    takes: [anyInterval],
    when: startsWithInterval,
    returns: typeOfFirst,
    display,
    speculative: true,
    evaluate: ([interval], { type }) => checkedInterval(-BigInt(interval), type),
    emit: ([interval], context) => emitNear(context, [interval], () => js`0 - ${interval}`),
  });

export const intervalMinus = addOverloads(
  '$negative',
  negation(([interval]) => `(- ${interval})`),
);
export const intervalNegative = addOverloads('negative', negation());

export const intervalAbs = addOverloads(
  'abs',
  overload({
    takes: [anyInterval],
    when: startsWithInterval,
    returns: typeOfFirst,
    speculative: true,
    evaluate: ([interval], { type }) =>
      checkedInterval(BigInt(interval < 0 ? -interval : interval), type, 'ARITHMETIC_OVERFLOW'),
    emit: ([interval], context) => emitNear(context, [interval], () => js`Math.abs(${interval})`),
  }),
);

const sign = overload({
  takes: [anyInterval],
  when: startsWithInterval,
  returns: DOUBLE,
  nullable: true,
  display: ([interval], name) => `${name === 'sign' ? name : 'SIGNUM'}(${interval})`,
  evaluate: ([interval]) => Math.sign(Number(interval)),
});

export const intervalSignum = addOverloads('signum', sign);
export const intervalSign = addOverloads('sign', sign);

export const intervalBucket = addOverloads(
  'width_bucket',
  overload({
    takes: [anyInterval, anyInterval, anyInterval, bigint],
    when: (types) => isInterval(types[0]) && types.slice(1, 3).every(({ kind }) => kind === types[0].kind),
    returns: BIGINT,
    nullable: true,
    evaluate: ([value, from, to, count]) => bucketOf(Number(value), Number(from), Number(to), count),
  }),
);
