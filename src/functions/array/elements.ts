// Type checks that the array functions share.
import { tightestType } from '../../catalyst/coercion/common-type.ts';
import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import {
  childFields,
  isInterval,
  isOrderable,
  sameType,
  typeName,
  withChildFields,
} from '../../columnar/type-traits.ts';
import { arrayOf, type DataType } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';

/** A `returns` for a function that compares the elements of its first argument. */
export function comparing(returns: (args: readonly Expression[]) => DataType): Overload['returns'] {
  return (args, { name }) => {
    if (isOrderable(args[0].type)) return returns(args);
    throw mismatch(
      'INVALID_ORDERING_TYPE',
      `${name} cannot compare the elements of ${typeName(args[0].type)}, since maps have no order. Use their map_entries.`,
    );
  };
}

export function castElements(array: Expression, element: DataType, { cast }: Analysis): Expression {
  return cast(array, arrayOf(element, arrayTypeOf(array).containsNull));
}

/** Spark widens no interval unasked, and a struct only under ANSI. */
function widens(from: DataType, to: DataType, ansi: boolean): boolean {
  if (isInterval(from) || (from.kind === 'struct' && !ansi)) return sameType(from, to);
  return childFields(from).every((child, i) => widens(child.type, childFields(to)[i].type, ansi));
}

/** The type in which elements meet. It follows the legacy rules even under ANSI, so an int and a float meet as a float. */
export function meetingType(
  a: DataType,
  b: DataType,
  { options }: Analysis,
  find = tightestType,
): DataType | undefined {
  const type = find(a, b, false);
  return type && widens(a, type, options.ansi) && widens(b, type, options.ansi) ? type : undefined;
}

/** Casts an array's elements and a value to one type. */
export function widenElements(
  [array, value]: readonly Expression[],
  analysis: Analysis,
  find = tightestType,
): Expression[] {
  const type = array.type.kind === 'array' && meetingType(array.type.element, value.type, analysis, find);
  if (type) return [castElements(array, type, analysis), analysis.cast(value, type)];
  throw mismatch(
    'ARRAY_FUNCTION_DIFF_TYPES',
    `${analysis.name} needs an array and a value of its elements' type, not ${typeName(array.type)} and ${typeName(value.type)}. Cast one.`,
  );
}

/** Like `widenElements`, but leaves what is not an array for its parameter to refuse. */
export function widenIfArray(
  args: readonly Expression[],
  analysis: Analysis,
  find = tightestType,
): readonly Expression[] {
  return args[0].type.kind === 'array' ? widenElements(args, analysis, find) : args;
}

/** The type with a null allowed at every depth. */
export function withNulls(type: DataType): DataType {
  return withChildFields(
    type,
    childFields(type).map((child) => ({ ...child, type: withNulls(child.type), nullable: true })),
  );
}
