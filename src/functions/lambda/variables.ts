// The variables that lambdas can declare.
import type { Expression } from '../../catalyst/expression.ts';
import { type DataType, INT } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';

export interface Variable {
  readonly type: DataType;
  readonly nullable: boolean;
}

export const INDEX: Variable = { type: INT, nullable: false };

export function elementOf(array: Expression): Variable {
  const { element, containsNull } = arrayTypeOf(array);
  return { type: element, nullable: containsNull };
}
