// Type checks that the array functions share.
import { tightestType } from '../../catalyst/coercion/common-type.ts';
import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { childFields, isOrderable, typeName, withChildFields } from '../../columnar/type-traits.ts';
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

/** Casts an array's elements and a value to one type. */
export function widenElements(
  [array, value]: readonly Expression[],
  analysis: Analysis,
  find = tightestType,
): Expression[] {
  const type = array.type.kind === 'array' && find(array.type.element, value.type, analysis.options.ansi);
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
