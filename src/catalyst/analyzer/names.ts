import { containsType, typeName } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { errorAt, type Span } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import { quoted } from '../suggest.ts';
import type { SyntaxOf } from '../syntax.ts';
import { resolveCall } from './calls.ts';
import type { Context } from './environment.ts';
import { extract } from './extraction.ts';
import { meaningOf, unresolvedName } from './name-order.ts';
import { type Column, renamed } from './scope.ts';

/** A name such as `t.address.city`: a column, perhaps after its table, and then the parts to take from it. */
export function analyzeName(name: SyntaxOf<'name'>, context: Context): Expression {
  const { parts, span } = name;
  const { environment } = context;
  const found = meaningOf(name, context);
  if (!found) throw unresolvedName(parts, span, context);
  if ('function' in found) return resolveCall(found.function, [], { span }, environment);
  if ('outer' in found) return found.outer.parameterFor(analyzeName(name, found.outer.context));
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
