// The constant arguments that tell an aggregate what to compute.
import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { isNumeric } from '../../columnar/type-traits.ts';
import { arrayOf, type DataType, DOUBLE } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { family, foldable, type Takes } from '../parameters.ts';

/** `what` names the setting in a message, as in "The accuracy of approx_percentile". */
export function checkSetting(value: Value | undefined, least: number, most: number, what: string): void {
  if (value === null) throw mismatch('UNEXPECTED_NULL', `${what} cannot be null.`);
  if (!(Number(value) >= least && Number(value) <= most))
    throw mismatch('VALUE_OUT_OF_RANGE', `${what} must be from ${least} to ${most}, not ${value}.`);
}

/** Where in the order of the values a percentile lies. */
export const fractions: Takes<unknown, unknown> = foldable(
  family(
    'a fraction or an array of fractions',
    (type) => (type.kind === 'array' ? type.element : type).kind === 'double',
    () => [DOUBLE],
  ),
);

/** Casts an array of other numbers to one of doubles, as is done unasked only for a single number. */
export function withFractionsAt(position: number, args: readonly Expression[], { cast }: Analysis): Expression[] {
  return args.map((arg, i) => {
    const { type } = arg;
    const holdsNumbers = type.kind === 'array' && (isNumeric(type.element) || type.element.kind === 'void');
    return i === position && holdsNumbers && !type.containsNull ? cast(arg, arrayOf(DOUBLE, false)) : arg;
  });
}

export const fractionsIn = (argument: Expression): readonly number[] => [constantOf(argument)].flat() as number[];

/** Checks the fractions, and gives the type of the values at them. */
export function typeAtFractions(argument: Expression, type: DataType, { name }: Analysis): DataType {
  for (const each of fractionsIn(argument)) checkSetting(each, 0, 1, `A fraction of ${name.replace('$', '')}`);
  return argument.type.kind === 'array' ? arrayOf(type, false) : type;
}

/** The result from the value at each fraction. */
export const resultAtFractions = (argument: Expression, values: readonly Value[]): Value =>
  values.length === 0 || values.includes(null) ? null : argument.type.kind === 'array' ? values : values[0];
