import { errorAt } from '../errors.ts';
import type { SyntaxOf } from '../syntax.ts';
import type { Operands } from './calls.ts';
import { stringSyntax } from './literals.ts';
import { sortOrder } from './sort-orders.ts';

const TAKES_AN_ORDER = /^(percentile_(cont|disc)|mode|listagg|string_agg)$/;

/**
 * Reads WITHIN GROUP, if it follows. `f(a) WITHIN GROUP (ORDER BY x, y DESC)` becomes
 * `$f(a, x, y, 'ASC NULLS FIRST,DESC NULLS LAST')`, so that the keys are arguments like any other.
 */
export function withinGroup(parser: Operands, call: SyntaxOf<'call'>): SyntaxOf<'call'> {
  const { cursor } = parser;
  const first = cursor.peek();
  if (!cursor.accept('WITHIN', 'GROUP')) return call;
  const orders = cursor.parenthesized(() => {
    cursor.expect('ORDER', 'BY');
    return cursor.commaSeparated(() => sortOrder(parser));
  });
  if (!TAKES_AN_ORDER.test(call.name)) {
    const reason = `${call.name} takes no WITHIN GROUP. listagg, mode, percentile_cont and percentile_disc do.`;
    throw errorAt(cursor.spanFrom(first), 'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason);
  }
  const directions = orders.map(
    ({ descending, nullsFirst }) => `${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
  );
  const args = [...call.args, ...orders.map(({ key }) => key), stringSyntax(directions.join())];
  return { ...call, name: `$${call.name}`, args };
}
