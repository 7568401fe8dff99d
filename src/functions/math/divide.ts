import { adjustedDecimal, wholeDigits } from '../../catalyst/coercion/decimals.ts';
import { promoteForArithmetic, sameTypeOperands } from '../../catalyst/coercion/operands.ts';
import type { Overload } from '../../catalyst/definition.ts';
import { boundOf, choose, js, ScalarCode } from '../../codegen/toolkit.ts';
import { divideHalfUp, powerOfTen } from '../../columnar/decimals.ts';
import { isDecimal, isNumeric } from '../../columnar/type-traits.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineOverloads, infix, overload } from '../define.ts';
import { numeric } from '../parameters.ts';
import { checkedDecimal, emitCheckedDecimal, emitDivideHalfUp, emitRescale, withBound } from './decimals.ts';

export const division: Overload = overload({
  takes: [numeric, numeric],
  coerce(args, analysis) {
    const promoted = promoteForArithmetic(args, analysis);
    if (promoted.every(({ type }) => isDecimal(type))) return promoted;
    const areDoubles = promoted.every(({ type }) => !isDecimal(type) && (isNumeric(type) || type.kind === 'void'));
    const operands = areDoubles ? promoted.map((operand) => analysis.cast(operand, DOUBLE)) : promoted;
    return sameTypeOperands(operands, analysis, { expected: 'numbers', accepts: isNumeric });
  },
  returns([a, b]) {
    if (!isDecimal(a.type)) return DOUBLE;
    const divisor = decimalTypeOf(b);
    const scale = Math.max(6, a.type.scale + divisor.precision + 1);
    return adjustedDecimal(wholeDigits(a.type) + divisor.scale + scale, scale);
  },
  nullable: true,
  display: infix,
  lastArgumentFirst: true,
  speculative: true,
  evaluate([a, b], context) {
    const { type, args, reject } = context;
    if (Number(b) === 0) return reject('DIVIDE_BY_ZERO', 'The divisor is zero. Use try_divide to have null instead.');
    if (!isDecimal(type)) return (a as number) / (b as number);
    const [left, right] = args.map(decimalTypeOf);
    const quotient = divideHalfUp(BigInt(a) * powerOfTen(type.scale + right.scale), BigInt(b) * powerOfTen(left.scale));
    return checkedDecimal(quotient, type.scale, type, context);
  },
  emit([a, b], context) {
    const { code, type, args, rejectIf } = context;
    const mayBeZero = b.constant === undefined || Number(b.constant) === 0;
    if (mayBeZero) rejectIf(js`${b} === 0`);
    if (!isDecimal(type)) return js`${a} / ${b}`;
    const [left, right] = args.map(decimalTypeOf);
    const shift = type.scale + right.scale - left.scale;
    // The code runs for rows that are null too, and BigInt division by zero throws.
    const nonZero = mayBeZero ? new ScalarCode(right, code.const('divisor', choose(js`${b} === 0`, 1, b))) : b;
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
