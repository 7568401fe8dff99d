import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import type { PlaceEmit } from '../../codegen/window/places.ts';
import { defineOverloads, type Heading } from '../define.ts';

export type WindowSpec = Heading & Omit<Overload, 'role' | 'emit'> & Required<Pick<Overload, 'atPlace'>> & PlaceEmit;

export function defineWindowFunction({ picks, emit, ...spec }: WindowSpec): FunctionDefinition {
  return defineOverloads({ ...spec, display: undefined }, [
    { ...spec, role: 'window', emit: { picks, emit } satisfies PlaceEmit },
  ]);
}

/** A query that shows a call's values for the rows 5, 7, 7 and 9. */
export const example = (call: string): string =>
  `SELECT collect_list(y) FROM (SELECT ${call} OVER (ORDER BY x) AS y FROM VALUES (5), (7), (7), (9) AS t(x))`;

export function checkPositive(count: Expression, what: string): void {
  if (!(Number(constantOf(count)) > 0))
    throw mismatch('VALUE_OUT_OF_RANGE', `${what} must be 1 or more, not ${count.sql}.`);
}
