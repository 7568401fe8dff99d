// What the rules need to know of a condition.
import { bitsOf, isDecimal, isFloating, isIntegral, isNumeric, typeName } from '../../columnar/type-traits.ts';
import { MAX_PRECISION } from '../../columnar/types.ts';
import { asDecimal, wholeDigits } from '../coercion/decimals.ts';
import { type Analysis, parameterAt } from '../definition.ts';
import { type Call, constantOf, type Expression, isCallOf, traitsOf } from '../expression.ts';
import { referencesOf, walk } from '../traversal.ts';

function operandsOf(name: 'and' | 'or', condition: Expression): Expression[] {
  const found: Expression[] = [];
  walk(condition, (expression) => {
    const isLink = isCallOf(expression, name);
    if (!isLink) found.push(expression);
    return isLink;
  });
  return found;
}

/** The parts that must all be true, in order. */
export function conjuncts(condition: Expression): Expression[] {
  return operandsOf('and', condition).filter((expression) => constantOf(expression) !== true);
}

export const disjuncts = (condition: Expression): Expression[] => operandsOf('or', condition);

export const isDeterministic = (expression: Expression): boolean => traitsOf(expression).deterministic;

export const usesOnly = (expression: Expression, ids: ReadonlySet<number>): boolean =>
  referencesOf(expression).every(({ id }) => ids.has(id));

export const usesAny = (expression: Expression, ids: ReadonlySet<number>): boolean =>
  referencesOf(expression).some(({ id }) => ids.has(id));

export const isEquality = (condition: Expression): condition is Call =>
  isCallOf(condition, '=') || isCallOf(condition, '<=>');

/** The sides of an equality between something of these attributes and something of others, in that order. */
export function keysOf(condition: Expression, ids: ReadonlySet<number>): readonly Expression[] | undefined {
  if (!isEquality(condition) || !isDeterministic(condition)) return undefined;
  return [condition.args, condition.args.toReversed()].find(
    ([own, other]) =>
      usesOnly(own, ids) && !usesAny(other, ids) && [own, other].every((side) => referencesOf(side).length > 0),
  );
}

/** The ids of the attributes whose being null would keep the condition from being true. */
export function presentWhereTrue(condition: Expression): number[] {
  const reached = new Set([isCallOf(condition, 'isnotnull') ? condition.args[0] : condition]);
  for (const expression of reached) {
    if (expression.kind !== 'call') continue;
    for (const [i, arg] of expression.args.entries()) {
      const { takesNull, lazy, lambda } = parameterAt(expression.overload, i);
      if (!takesNull && !lazy && !lambda) reached.add(arg);
    }
  }
  return [...reached].flatMap((each) => (each.kind === 'attribute' ? each.id : []));
}

const NEVER_FAILING = new Set(
  `and or not = <=> < <= > >= isnull isnotnull isnan in $in_set between coalesce nvl ifnull when if greatest least $field
   substring substr upper lower length trim startswith endswith contains year month day dayofmonth quarter`.split(
    /\s+/,
  ),
);

function isSafe({ function: name, overload, args: [first, second, third], type }: Call): boolean {
  if (overload.user) return false;
  if (overload.isTry || NEVER_FAILING.has(name)) return true;
  if (name === 'like')
    return !third && typeof constantOf(second) === 'string' && !String(constantOf(second)).includes('\\');
  if (/^[-+*]$/.test(name)) return isFloating(type) || (isDecimal(type) && type.precision < MAX_PRECISION);
  if (name !== '$cast') return false;
  const from = first.type;
  if (type.kind === 'string' || typeName(from) === typeName(type) || (isNumeric(from) && type.kind === 'double'))
    return true;
  if (isIntegral(type)) return isIntegral(from) && bitsOf(from) <= bitsOf(type);
  if (!isDecimal(type) || !(isIntegral(from) || isDecimal(from))) return false;
  return wholeDigits(type) >= wholeDigits(asDecimal(from)) && type.scale >= asDecimal(from).scale;
}

/** False only if no row can make it fail. What may fail must not meet rows that it would not meet in Spark. */
export function mayFail(root: Expression): boolean {
  let found = false;
  walk(root, (expression) => {
    found ||= expression.kind === 'call' && !isSafe(expression);
    return !found;
  });
  return found;
}

/** What an OR says of these attributes alone, if each of its sides says something. */
export function impliedByOr(condition: Expression, ids: ReadonlySet<number>, call: Analysis['call']): Expression[] {
  const isOwn = (part: Expression): boolean => usesOnly(part, ids) && !mayFail(part);
  const sides = disjuncts(condition).map((side) => conjuncts(side).filter(isOwn));
  if (sides.length < 2 || sides.some(({ length }) => length === 0)) return [];
  return [sides.map((parts) => parts.reduce((a, b) => call('and', a, b))).reduce((a, b) => call('or', a, b))];
}
