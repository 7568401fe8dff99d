// Where the grammar has to look far ahead.
import type { Cursor } from './cursor.ts';

/** After these, a word such as TABLE was a column's name. */
const AFTER_A_VALUE = /^([-+*/%&|^<>=!,.:)[]|(AS|AND|OR|IS|IN|NOT|BETWEEN|LIKE|ILIKE|RLIKE|DIV|FROM)$)/;
const AFTER_A_QUERY = /^(\)|\|>?|UNION|INTERSECT|EXCEPT|MINUS|ORDER|SORT|CLUSTER|DISTRIBUTE|LIMIT|OFFSET)$/;

/** Whether a query starts so many tokens ahead and fills the parentheses around it. */
export function seesQuery(cursor: Cursor, ahead: number): boolean {
  let first = ahead;
  while (cursor.peek(first).key === '(') first++;
  const [{ key }, next] = [cursor.peek(first), cursor.peek(first + 1)];
  const mayStart = /^(WITH|FROM|VALUES|TABLE)$/.test(key) && next.kind !== 'end' && !AFTER_A_VALUE.test(next.key);
  if (key !== 'SELECT' && !mayStart) return false;
  let depth = 0;
  for (let open = first - ahead, at = first; open > 0; at++) {
    const token = cursor.peek(at);
    if (token.kind === 'end') return true;
    depth += Number(token.key === '(') - Number(token.key === ')');
    if (depth >= 0) continue;
    const after = cursor.peek(at + 1).key;
    if (!AFTER_A_QUERY.test(after) || (after === '|' && !PIPE_OPERATOR.test(cursor.peek(at + 2).key))) return false;
    [open, depth] = [open - 1, 0];
  }
  return true;
}

export const seesSubquery = (cursor: Cursor): boolean => cursor.sees('(') && seesQuery(cursor, 1);

const PIPE_OPERATOR =
  /^(SELECT|EXTEND|SET|DROP|AS|WHERE|(UN)?PIVOT|TABLESAMPLE|JOIN|INNER|CROSS|LEFT|RIGHT|FULL|NATURAL|SEMI|ANTI|UNION|EXCEPT|MINUS|INTERSECT|ORDER|SORT|CLUSTER|DISTRIBUTE|LIMIT|OFFSET|AGGREGATE)$/;

/** A single bar is a pipe before an operator's keyword, unless that names a column or a function here. */
export function seesBarAsPipe(cursor: Cursor): boolean {
  const [word, next] = [cursor.peek(1).key, cursor.peek(2)];
  if (!cursor.sees('|') || !PIPE_OPERATOR.test(word) || next.kind === 'end') return false;
  if (next.key === '(') return !/^(LEFT|RIGHT|AGGREGATE)$/.test(word);
  return (word === 'SELECT' && /^[-*]$/.test(next.key)) || !AFTER_A_VALUE.test(next.key);
}
