import { commonType, widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { mismatch, shortened } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import {
  and,
  andThen,
  boundOf,
  choose,
  emitOrdered,
  type FunctionBuilder,
  holder,
  not,
  or,
  ScalarCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isOrderable, typeName } from '../../columnar/type-traits.ts';
import { compare } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { any, many, orNull } from '../parameters.ts';

/** Unlike in CASE, a string does not meet another type. */
function ofOneOrderableType(args: readonly Expression[], { name, options, cast }: Analysis): Expression[] {
  const types = args.map(({ type }) => type);
  const type = commonType(types, options.ansi, widerTypeWithoutStrings);
  if (!type) {
    const found = shortened([...new Set(types.map(typeName))].join(' and '), 200);
    throw mismatch('DATA_DIFF_TYPES', `${name} needs values of one type, but got ${found}. Cast them.`);
  }
  if (!isOrderable(type)) throw mismatch('INVALID_ORDERING_TYPE', `${name} cannot compare maps.`);
  return args.map((arg) => cast(arg, type));
}

function emitBetter(code: FunctionBuilder, best: ValueCode, order: '<' | '>', next: ValueCode): ValueCode {
  if (best.isNull === TRUE || next.isNull === TRUE) return best.isNull === TRUE ? next : best;
  if (best instanceof ScalarCode && next instanceof ScalarCode) {
    const wins = or(best.isNull, and(not(next.isNull), emitOrdered(code, next, order, best)));
    return new ScalarCode(best.type, code.const('best', choose(wins, next, best)), {
      isNull: code.const('isNull', and(best.isNull, next.isNull)),
      bound: Math.max(boundOf(best), boundOf(next)),
    });
  }
  const wins = code.let('wins', best.isNull);
  code.if(andThen(not(best.isNull), not(next.isNull)), () => code.set(wins, emitOrdered(code, next, order, best)));
  const better = holder(code, best.type, { isAlwaysSet: true });
  code.if(
    wins,
    () => better.set(next),
    () => better.set(best),
  );
  return better.get().with({ isNull: code.const('isNull', and(best.isNull, next.isNull)) });
}

/** Of equal values, such as 0.0 and -0.0, the first stays. */
function extreme(order: '<' | '>'): Overload {
  const sign = order === '<' ? -1 : 1;
  return overload({
    takes: [many(orNull(any), 2)],
    coerce: ofOneOrderableType,
    returns: typeOfFirst,
    nullable: (args) => args.every(({ nullable }) => nullable),
    speculative: true,
    evaluate: ([values]) =>
      values.reduce((best, next) => (best === null || (next !== null && sign * compare(next, best) > 0) ? next : best)),
    emit: ([values], { code }) => values.reduce((best, next) => emitBetter(code, best, order, next)),
  });
}

export const greatest = defineOverloads(
  {
    name: 'greatest',
    usage: 'greatest(first, other, ...)',
    summary: 'The largest of the values that are not null.',
    examples: { 'greatest(2, NULL, 7, 5)': '7' },
  },
  [extreme('>')],
);

export const least = defineOverloads(
  {
    name: 'least',
    usage: 'least(first, other, ...)',
    summary: 'The smallest of the values that are not null.',
    examples: { "least('pear', NULL, 'fig')": 'fig' },
  },
  [extreme('<')],
);
