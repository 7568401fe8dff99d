// PIVOT, UNPIVOT and TABLESAMPLE.
import { errorAt } from '../errors.ts';
import { callSyntax, type Query, type Syntax } from '../syntax.ts';
import type { Operands } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { seesAlias } from './expressions.ts';

const oneOrSeveral = <T>(cursor: Cursor, item: () => T): T[] =>
  cursor.sees('(') ? cursor.parenthesized(() => cursor.commaSeparated(item)) : [item()];

export function columnName(cursor: Cursor): Syntax & { kind: 'name' } {
  const first = cursor.peek();
  const parts = [cursor.name("a column's name")];
  while (cursor.accept('.')) parts.push(cursor.name());
  return { kind: 'name', parts, span: cursor.spanFrom(first) };
}

export function pivoted(parser: Operands, input: Query): Query | undefined {
  const { cursor } = parser;
  const span = cursor.spanOf(cursor.peek());
  if (cursor.accept('UNPIVOT')) return { ...unpivoted(cursor, input), span };
  if (!cursor.accept('PIVOT')) return undefined;
  return cursor.parenthesized(() => {
    const aggregates = cursor.commaSeparated((): Syntax => {
      const child = parser.expression();
      const hasAlias = cursor.accept('AS') || (seesAlias(cursor) && !cursor.sees('FOR'));
      return hasAlias ? { kind: 'alias', child, names: [cursor.name('an alias')], span: child.span } : child;
    });
    cursor.expect('FOR');
    const columns = oneOrSeveral(cursor, () => columnName(cursor));
    cursor.expect('IN');
    return {
      kind: 'pivot',
      input,
      aggregates,
      column: columns.length > 1 ? callSyntax('$row', columns) : columns[0],
      values: parser.list(),
      span,
    };
  });
}

function unpivoted(cursor: Cursor, input: Query): Query {
  const keepsNulls = cursor.accept('INCLUDE', 'NULLS');
  if (!keepsNulls) cursor.accept('EXCLUDE', 'NULLS');
  return cursor.parenthesized(() => {
    const valueNames = oneOrSeveral(cursor, () => cursor.name());
    cursor.expect('FOR');
    const labelName = cursor.name();
    cursor.expect('IN');
    const label = (): string | undefined => {
      if (!cursor.accept('AS') && !cursor.seesName()) return undefined;
      return cursor.peek().kind === 'string' ? cursor.string() : cursor.name('an alias');
    };
    const rows = cursor.parenthesized(() =>
      cursor.commaSeparated(() => ({ columns: oneOrSeveral(cursor, () => columnName(cursor)), label: label() })),
    );
    return { kind: 'unpivot', input, rows, labelName, valueNames, keepsNulls };
  });
}

export function sampled(parser: Operands, input: Query): Query | undefined {
  const { cursor } = parser;
  const first = cursor.peek();
  if (!cursor.accept('TABLESAMPLE')) return undefined;
  if (!cursor.accept('BERNOULLI')) cursor.accept('SYSTEM');
  const size = cursor.parenthesized((): number | Syntax => {
    if (cursor.accept('BUCKET')) {
      const bucket = cursor.wholeNumber();
      cursor.expect('OUT', 'OF');
      const buckets = cursor.wholeNumber();
      cursor.refuse('Sampling buckets of a column is', 'ON');
      return bucket / buckets;
    }
    const amount = parser.expression();
    if (cursor.accept('ROWS')) return amount;
    if (amount.kind !== 'literal' || !cursor.accept('PERCENT'))
      throw cursor.unexpected('ROWS, or a number and PERCENT');
    return Number(amount.value) / 10 ** (amount.type.kind === 'decimal' ? amount.type.scale : 0) / 100;
  });
  const seed = cursor.accept('REPEATABLE') ? cursor.parenthesized(() => parser.value()) : undefined;
  const span = cursor.spanFrom(first);
  if (typeof size !== 'number') return { kind: 'limit', input, limit: size, span };
  if (size >= 0 && size <= 1) return { kind: 'sample', input, fraction: size, seed, span };
  throw errorAt(span, 'INVALID_TABLESAMPLE_FRACTION', 'A sample is between 0 and 100 percent of a table.');
}
