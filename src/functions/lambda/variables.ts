// The variables that lambdas can declare, and what comes of their results.

import type { Expression } from '../../catalyst/expression.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { and, type Code, not, type ScalarCode } from '../../codegen/toolkit.ts';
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

/** A flag that is true where the condition is true, and false where it is false or null. */
export const holds = ({ code, isNull }: ScalarCode): Code => and(code, not(isNull));

/** How Spark shows any lambda's variable in a column's name. */
export const SHOWN_VARIABLE = 'namedlambdavariable()';
