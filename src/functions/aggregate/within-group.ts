// The parser calls `$name` for `name(…) WITHIN GROUP`, with the keys and then one text of their directions as last arguments.
import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { aggregateOverload } from '../define.ts';
import type { AnyTakes } from '../parameters.ts';

/** For each key, a text such as `DESC NULLS LAST`. */
export const directionsIn = (args: readonly Expression[]): string[] => (constantOf(args.at(-1)) as string).split(',');

export const isDescending = (direction: string): boolean => direction.startsWith('DESC');

export const misordered = (kind: string, reason: string): ScheeliteError =>
  new ScheeliteError(`INVALID_WITHIN_GROUP_EXPRESSION.${kind}`, reason);

export function refuseDistinct({ name, distinct }: Analysis): void {
  if (distinct) throw misordered('DISTINCT_UNSUPPORTED', `${name.replace('$', '')} takes no DISTINCT.`);
}

/** For an aggregate whose values are its one key. */
export function checkOneKey(args: readonly Expression[], analysis: Analysis): void {
  refuseDistinct(analysis);
  if (directionsIn(args).length > 1)
    throw misordered('WRONG_NUM_ORDERINGS', `${analysis.name.slice(1)} orders by one key, which gives its values.`);
}

/** The overload that is chosen where WITHIN GROUP is left out. */
export const withoutOrder = (...takes: AnyTakes[]): Overload =>
  aggregateOverload({
    takes,
    coerce(_, analysis) {
      refuseDistinct(analysis);
      throw misordered('WITHIN_GROUP_MISSING', `Give ${analysis.name} its values: add WITHIN GROUP (ORDER BY value).`);
    },
  });
