import type { SortOrder } from '../syntax.ts';
import type { Operands } from './calls.ts';

export function sortOrder(parser: Operands): SortOrder {
  const { cursor } = parser;
  const key = parser.expression();
  const descending = cursor.acceptOneOf('ASC', 'DESC') === 'DESC';
  if (!cursor.accept('NULLS')) return { key, descending, nullsFirst: !descending };
  const place = cursor.acceptOneOf('FIRST', 'LAST');
  if (!place) throw cursor.unexpected('FIRST or LAST');
  return { key, descending, nullsFirst: place === 'FIRST' };
}
