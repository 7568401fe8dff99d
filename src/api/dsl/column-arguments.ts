// What a string means depends on the place: a value, a column's name, or SQL text.
import { nameParts, parseExpression } from '../../catalyst/parser/index.ts';
import { EVERY_COLUMN, type SortOrder, type Syntax } from '../../catalyst/syntax.ts';
import { described, invalidArgument, withStringsAsNames } from '../arguments.ts';
import { Column, valueSyntax } from './column.ts';
import { Ordering } from './ordering.ts';

/** Like `valueSyntax`, but a string names a column. */
export function columnSyntax(input: unknown): Syntax {
  if (typeof input !== 'string') return valueSyntax(input);
  if (input === '*') return EVERY_COLUMN;
  const isStar = input.endsWith('.*');
  const parts = withStringsAsNames(() => nameParts(isStar ? input.slice(0, -2) : input));
  return isStar ? { kind: 'star', qualifier: parts, except: [] } : { kind: 'name', parts };
}

/** A bare value is refused: it is what `col('a') === 1` or `{ a: 'sum' }` is, and never what was meant by them. */
export function checkedColumn(method: string, input: unknown): unknown {
  if (typeof input === 'string' || typeof input === 'function' || input instanceof Column || input instanceof Ordering)
    return input;
  const advice =
    typeof input === 'boolean'
      ? "JavaScript's ===, ! and && do not work on a Column: use eq, not and and."
      : "Write a value as lit(1), and a named column as sum('a').alias('total').";
  throw invalidArgument(`${method} takes a Column or a string, not ${described(input)}. ${advice}`);
}

/** A sort key without a direction is ascending. */
export function sortOrderOf(key: unknown): SortOrder {
  return (key instanceof Ordering ? key : new Column(columnSyntax(checkedColumn('orderBy', key))).asc()).order;
}

/** A DataFrame's methods take columns one by one, or in an array. */
export function columnSyntaxes(method: string, inputs: readonly unknown[]): Syntax[] {
  return inputs.flat().map((input) => columnSyntax(checkedColumn(method, input)));
}

/** Where a string is SQL text. */
export function expressionSyntax(method: string, input: unknown): Syntax {
  return typeof input === 'string' ? parseExpression(input) : valueSyntax(checkedColumn(method, input));
}
