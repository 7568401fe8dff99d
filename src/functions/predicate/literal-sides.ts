// Comparisons with a number literal that Spark restates while analysing them, which shows in a column's name.
import { comparisonOperands, equalityOperands } from '../../catalyst/coercion/operands.ts';
import type { Overload } from '../../catalyst/definition.ts';
import { type Expression, literal, writtenConstantOf } from '../../catalyst/expression.ts';
import { powerOfTen } from '../../columnar/decimals.ts';
import { isDecimal, isIntegral, isNumeric } from '../../columnar/type-traits.ts';
import { BIGINT, BOOLEAN, type DataType } from '../../columnar/types.ts';
import { overload } from '../define.ts';
import { scaleOf } from '../math/decimals.ts';
import { any } from '../parameters.ts';

type TypeTest = (type: DataType) => boolean;

const eitherWay = ([left, right]: readonly DataType[], one: TypeTest, other: TypeTest): boolean =>
  (one(left) && other(right)) || (one(right) && other(left));

const isBoolean: TypeTest = ({ kind }) => kind === 'boolean';

function isLiteralOf(expression: Expression, wanted: 0 | 1): boolean {
  const value = writtenConstantOf(expression);
  return value === wanted || value === BigInt(wanted) * powerOfTen(scaleOf(expression.type));
}

/** Without ANSI, `flag = 1` is `flag` and `flag = 0` is `NOT flag`. */
export const booleanEqualsNumber: Overload = overload({
  takes: [any, any],
  when: (types, { ansi }) => !ansi && eitherWay(types, isBoolean, isNumeric),
  display: 'rewritten',
  rewrite(args, analysis) {
    const { name, call, callWith } = analysis;
    const [flag, number] = isBoolean(args[0].type) ? args : args.toReversed();
    const test = isLiteralOf(number, 1) ? flag : isLiteralOf(number, 0) ? call('not', flag) : undefined;
    if (test && name !== '<=>') return test;
    const comparison = callWith(name, equalityOperands(args, analysis));
    return test ? { ...comparison, sql: `((${flag.sql} IS NOT NULL) AND ${test.sql})` } : comparison;
  },
});

/** `count > 1.5` is `count > 1`. Against a literal beyond any bigint the result is constant, even for a null. */
export const integerAgainstDecimal: Overload = overload({
  takes: [any, any],
  when: (types) => eitherWay(types, isIntegral, isDecimal),
  display: 'rewritten',
  rewrite(args, analysis) {
    const { name, callWith } = analysis;
    const side = isDecimal(args[0].type) ? 0 : 1;
    const unscaled = writtenConstantOf(args[side]);
    if (typeof unscaled !== 'bigint') return callWith(name, comparisonOperands(args, analysis));
    const one = powerOfTen(scaleOf(args[side].type));
    const floor = unscaled / one - BigInt(unscaled % one < 0n);
    const ceiling = unscaled / one + BigInt(unscaled % one > 0n);
    const isLowerBound = name.startsWith('>') === (side === 1);
    if (floor < -(2n ** 63n) || ceiling >= 2n ** 63n) return literal(BOOLEAN, isLowerBound === unscaled < 0n);
    return callWith(name, args.with(side, literal(BIGINT, isLowerBound === name.endsWith('=') ? ceiling : floor)));
  },
});
