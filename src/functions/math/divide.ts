import { adjustedDecimal, wholeDigits } from '../../catalyst/coercion/decimals.ts';
import { promoteForArithmetic, sameTypeOperands } from '../../catalyst/coercion/operands.ts';
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import { asBigInt, boundOf, computeExact, js } from '../../codegen/toolkit.ts';
import { divideHalfUp, powerOfTen } from '../../columnar/decimals.ts';
import { isDecimal, isIntegral, isNumeric } from '../../columnar/type-traits.ts';
import { BIGINT, DOUBLE, decimal, MAX_PRECISION } from '../../columnar/types.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineFunction, defineOverloads, infix, overload } from '../define.ts';
import { numeric } from '../parameters.ts';
import { checkedDecimal, emitCheckedDecimal, emitDivideHalfUp, emitRescale, withBound } from './decimals.ts';
import { aligned, DIVIDES, emitAligned, emitDivisor } from './divisors.ts';
import { checkedInteger, emitCheckedLong } from './integers.ts';

function byZero({ reject }: CallContext): null {
  return reject('DIVIDE_BY_ZERO', 'The divisor is zero. Use try_divide to have null instead.');
}

export const division: Overload = overload({
  ...DIVIDES,
  takes: [numeric, numeric],
  coerce(args, analysis) {
    const promoted = promoteForArithmetic(args, analysis);
    if (promoted.every(({ type }) => isDecimal(type))) return promoted;
    // The dividend decides, so NULL over a decimal is a double.
    const areDoubles =
      !isDecimal(promoted[0].type) && promoted.every(({ type }) => isNumeric(type) || type.kind === 'void');
    const operands = areDoubles ? promoted.map((operand) => analysis.cast(operand, DOUBLE)) : promoted;
    return sameTypeOperands(operands, analysis, { expected: 'numbers', accepts: isNumeric });
  },
  returns([a, b]) {
    if (!isDecimal(a.type)) return DOUBLE;
    const divisor = decimalTypeOf(b);
    const scale = Math.max(6, a.type.scale + divisor.precision + 1);
    return adjustedDecimal(wholeDigits(a.type) + divisor.scale + scale, scale);
  },
  display: infix,
  evaluate([a, b], context) {
    const { type, args } = context;
    if (Number(b) === 0) return byZero(context);
    if (!isDecimal(type)) return (a as number) / (b as number);
    const [left, right] = args.map(decimalTypeOf);
    const quotient = divideHalfUp(BigInt(a) * powerOfTen(type.scale + right.scale), BigInt(b) * powerOfTen(left.scale));
    return checkedDecimal(quotient, type.scale, type, context);
  },
  emit([a, b], context) {
    const { code, type, args } = context;
    const nonZero = emitDivisor(b, context);
    if (!isDecimal(type)) return js`${a} / ${b}`;
    const [left, right] = args.map(decimalTypeOf);
    const shift = type.scale + right.scale - left.scale;
    const dividend = emitRescale(code, a, 0, Math.max(0, shift));
    const quotient = emitDivideHalfUp(code, dividend, emitRescale(code, nonZero, 0, Math.max(0, -shift)));
    return emitCheckedDecimal(withBound(quotient, boundOf(dividend)), type.scale, type, context);
  },
});

export const divide = defineOverloads(
  {
    name: '/',
    usage: 'a / b',
    summary: 'The quotient: a decimal for decimals, and otherwise a double.',
    examples: { '3 / 4': '0.75' },
  },
  [division],
);

export const div = defineFunction({
  name: 'div',
  usage: 'div(dividend, divisor)',
  summary: '`dividend div divisor`: the whole part of the quotient of integers or decimals, as a bigint.',
  examples: { '-7 div 2': '-3', 'div(7.5, 2)': '3' },
  ...DIVIDES,
  takes: [numeric, numeric],
  coerce(args, analysis) {
    const promoted = promoteForArithmetic(args, analysis);
    if (promoted.every(({ type }) => isDecimal(type))) return promoted;
    return sameTypeOperands(
      promoted.map((operand) => (isIntegral(operand.type) ? analysis.cast(operand, BIGINT) : operand)),
      analysis,
      {
        expected: 'integers or decimals',
        accepts: (type) => isIntegral(type) || isDecimal(type),
        forNull: BIGINT,
      },
    );
  },
  returns: BIGINT,
  display: infix,
  evaluate([a, b], context) {
    if (Number(b) === 0) return byZero(context);
    const [dividend, divisor] = aligned([a, b], context.args);
    if (!isDecimal(context.args[0].type)) return checkedInteger(dividend / divisor, context);
    // A quotient of decimals wraps around even under ANSI.
    const quotient = checkedDecimal(dividend / divisor, 0, decimal(MAX_PRECISION, 0), context);
    return quotient && BigInt.asIntN(64, quotient);
  },
  emit([a, b], context) {
    const { code, type } = context;
    const [dividend, divisor] = emitAligned(code, [a, emitDivisor(b, context)]);
    return computeExact(code, {
      hint: 'quotient',
      type,
      operands: [dividend, divisor],
      fast: js`Math.trunc(${dividend} / ${divisor}) + 0`,
      slow() {
        const wide = code.const('wide', js`${asBigInt(dividend)} / ${asBigInt(divisor)}`);
        if (!isDecimal(a.type)) return emitCheckedLong(wide, context);
        const limit = powerOfTen(MAX_PRECISION);
        context.rejectIf(js`${wide} >= ${limit} || ${wide} <= ${-limit}`);
        return js`BigInt.asIntN(64, ${wide})`;
      },
      bound: boundOf(dividend),
    });
  },
});
