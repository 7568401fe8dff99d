// The variables that lambdas can declare.
import type { Expression } from '../../catalyst/expression.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { type DataType, INT } from '../../columnar/types.ts';
import { arrayTypeOf, mapTypeOf } from '../argument-types.ts';

export interface Variable {
  readonly type: DataType;
  readonly nullable: boolean;
}

export const INDEX: Variable = { type: INT, nullable: false };

export function elementOf(array: Expression): Variable {
  const { element, containsNull } = arrayTypeOf(array);
  return { type: element, nullable: containsNull };
}

/** The key and the value of a map's entry. */
export function entryOf(map: Expression, { nullMapKey }: SqlOptions): [key: Variable, value: Variable] {
  const { key, value, valueContainsNull } = mapTypeOf(map);
  return [
    { type: key, nullable: nullMapKey === 'KEEP' },
    { type: value, nullable: valueContainsNull },
  ];
}

export const orAbsent = ({ type }: Variable): Variable => ({ type, nullable: true });

/** How Spark shows any lambda's variable in a column's name. */
export const SHOWN_VARIABLE = 'namedlambdavariable()';
