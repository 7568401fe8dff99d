import { containsType, typeName } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { errorAt, type Span } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import { quoted } from '../suggest.ts';
import { resolveCall } from './calls.ts';
import type { Context } from './environment.ts';
import { extract } from './extraction.ts';
import { type Column, renamed } from './scope.ts';

const WITHOUT_PARENTHESES = new Set(['current_date', 'current_timestamp']);

/** A name such as `t.address.city`: a column, perhaps after its table, and then the parts to take from it. */
export function analyzeName(
  parts: readonly string[],
  span: Span | undefined,
  { scope, environment }: Context,
): Expression {
  const found = scope.find(parts, span);
  if (!found) {
    const name = parts.join('.').toLowerCase();
    if (WITHOUT_PARENTHESES.has(name)) return resolveCall(name, [], { span }, environment);
    throw scope.unresolved(parts, span);
  }
  const { column, length } = found;
  const base = column.id < 0 ? column : usable(renamed(column, parts[length - 1]), span);
  return parts
    .slice(length)
    .reduce<Expression>((child, name) => extract(child, literal(STRING, name), span, environment), base);
}

/** Kept, since a wide struct may be named once for each of its fields. */
const usableTypes = new WeakSet<DataType>();

/** Refuses a column that a file has in a type we cannot compute on. */
export function usable(column: Column, span?: Span): Column {
  const { type } = column;
  if (type.kind === 'unsupported' && type.error) throw errorAt(span, type.error.condition, type.error.reason);
  if (usableTypes.has(type)) return column;
  if (!containsType(type, ({ kind }) => kind === 'unsupported')) {
    usableTypes.add(type);
    return column;
  }
  throw errorAt(
    span,
    'UNSUPPORTED_ARROWTYPE',
    `Column ${quoted(column.name)} has the type ${typeName(column.type)}. Select the other columns.`,
  );
}
