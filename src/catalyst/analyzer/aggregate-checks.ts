import { errorAt, type Span } from '../errors.ts';
import { type Expression, traitsOf } from '../expression.ts';

/** Refuses what may not stand in an aggregate's arguments, or in its FILTER. */
export function checkAggregate(args: readonly Expression[], filter: Expression | undefined, span?: Span): void {
  const refuse = (condition: string, reason: string): never => {
    throw errorAt(span, condition, reason);
  };
  const traits = args.map(traitsOf);
  if (traits.some(({ hasAggregate }) => hasAggregate))
    refuse('NESTED_AGGREGATE_FUNCTION', 'An aggregate cannot hold another. Compute the inner one in a subquery.');
  if (traits.some(({ deterministic }) => !deterministic))
    refuse(
      'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
      'Compute the random value in a subquery, then aggregate it.',
    );
  if (traits.some(({ hasWindow }) => hasWindow))
    refuse('WINDOW_FUNCTION_IN_AGGREGATE', 'An aggregate cannot hold a window. Compute the window in a subquery.');
  checkAggregateFilter(filter, span);
}

export function checkAggregateFilter(filter: Expression | undefined, span?: Span): void {
  if (!filter) return;
  const refuse = (kind: string, reason: string): never => {
    throw errorAt(span, `INVALID_AGGREGATE_FILTER.${kind}`, reason);
  };
  const { deterministic, hasAggregate, hasWindow } = traitsOf(filter);
  if (filter.type.kind !== 'boolean') refuse('NOT_BOOLEAN', 'FILTER needs a boolean condition.');
  if (!deterministic) refuse('NON_DETERMINISTIC', 'FILTER cannot hold a random value.');
  if (hasAggregate) refuse('CONTAINS_AGGREGATE', 'FILTER cannot hold an aggregate.');
  if (hasWindow) refuse('CONTAINS_WINDOW_FUNCTION', 'FILTER cannot hold a window.');
}
