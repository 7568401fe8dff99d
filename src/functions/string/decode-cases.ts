// decode(value, search, result, …, default): a CASE that computes its value once and takes null as equal to null.
import { equalityOperands } from '../../catalyst/coercion/operands.ts';
import type { Overload } from '../../catalyst/definition.ts';
import { literal } from '../../catalyst/expression.ts';
import { type Code, emitEqual, FALSE, not, type ValueCode } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { type Branch, emitChoice } from '../conditional/branches.ts';
import { comparerWith, emitComparedWith } from '../conditional/compared-operand.ts';
import { overload } from '../define.ts';
import { oddOnes } from '../pairs.ts';
import { any, lazy, many, orNull } from '../parameters.ts';
import { withCharPadding } from '../predicate/char-padding.ts';
import { isTrue } from '../predicate/truth.ts';

const isSearch = (position: number, count: number): boolean => position % 2 === 0 && position < count - 1;

export const decodeCases: Overload = overload({
  takes: [orNull(any), many(lazy(any), 2)],
  coerce([given, ...cases], analysis) {
    const [value, ...searches] = withCharPadding(
      [given, ...cases.filter((_, i) => isSearch(i, cases.length))],
      analysis,
    );
    const compared = cases.map((arg, i) =>
      isSearch(i, cases.length) ? equalityOperands([value, searches[i >> 1]], analysis)[1] : arg,
    );
    // Spark's missing default is a null string, which takes part in choosing the result's type.
    const missing = cases.length % 2 === 0 ? [literal(STRING, null)] : [];
    const results = analysis.unify([...cases.filter((_, i) => !isSearch(i, cases.length)), ...missing]);
    const coerced = compared.map((arg, i) => (isSearch(i, cases.length) ? arg : results[i >> 1]));
    return [value, ...coerced];
  },
  returns: ([, , result]) => result.type,
  nullable: ([, ...cases]) =>
    cases.length % 2 === 0 || cases.some(({ nullable }, i) => nullable && !isSearch(i, cases.length)),
  prepare(context) {
    const comparers = oddOnes(context.args.slice(1)).map((_, i) => comparerWith(2 * i + 1, context));
    return ([value, cases]) => {
      const match = comparers.findIndex((against, i) =>
        value === null ? cases[2 * i]() === null : against(value, cases[2 * i]) === 0,
      );
      return match >= 0 ? cases[2 * match + 1]() : cases.length % 2 === 1 ? cases[cases.length - 1]() : null;
    };
  },
  emit([value, cases], context) {
    const { code } = context;
    const equal = (a: ValueCode, b: ValueCode): Code => emitEqual(code, a, b);
    const branches = oddOnes(cases).map(
      (result, i): Branch => ({
        parts: [cases[2 * i], result],
        test() {
          const holds = code.let('isSame', cases[2 * i]().isNull);
          code.if(not(value.isNull), () => {
            const isEqual = emitComparedWith(2 * i + 1, [value.with({ isNull: FALSE }), cases[2 * i]], equal, context);
            code.set(holds, isTrue(isEqual));
          });
          return { holds, value: result };
        },
      }),
    );
    return emitChoice(branches, cases.length % 2 === 1 ? cases.at(-1) : undefined, context);
  },
});
