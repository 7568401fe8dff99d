import type { Call } from '../catalyst/expression.ts';

const OPERATOR_RESULTS = new Map(
  Object.entries({
    '+': 'sum',
    '-': 'difference',
    '*': 'product',
    '/': 'quotient',
    '%': 'remainder',
    '=': 'isEqual',
    '<=>': 'isSame',
    '<': 'isLess',
    '<=': 'isAtMost',
    '>': 'isGreater',
    '>=': 'isAtLeast',
    not: 'negated',
    like: 'isLike',
    $lookup: 'found',
    $index: 'element',
    $cast: 'converted',
    $try_cast: 'converted',
    $in_set: 'isListed',
    coalesce: 'firstPresent',
    and: 'both',
    or: 'either',
    in: 'isListed',
    if: 'chosen',
    when: 'chosen',
  }),
);

export const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** What to call the variable that holds a call's result. */
export function resultName({ function: name, overload }: Call): string {
  if (overload.user) return 'userFunction';
  return (
    OPERATOR_RESULTS.get(name) ??
    name.replace(/^\$(keyed_)?/, '').replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase())
  );
}

export function nullFlagName(call: Call): string {
  const name = resultName(call);
  return /^is[A-Z]/.test(name) ? 'isUnknown' : `${name}IsNull`;
}
