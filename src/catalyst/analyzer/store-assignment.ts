// What INSERT does to a query's columns. As in Spark, a value is never cut or wrapped to fit, with or without ANSI.
import { CHAR_TYPE_KEY } from '../../columnar/char-type.ts';
import {
  childFields,
  isAtomic,
  isDatetime,
  isNested,
  isNumeric,
  nullableThroughout,
  typeName,
} from '../../columnar/type-traits.ts';
import { BOOLEAN, type DataType, INT, STRING, VOID } from '../../columnar/types.ts';
import { errorAt, type Span } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import type { StatementOf, TableColumn } from '../statements.ts';
import { quoted, suggestion } from '../suggest.ts';
import { literalSyntax, type Query, type Syntax } from '../syntax.ts';
import { castTo, resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import { sameName } from './scope.ts';

type Insert = StatementOf<'insert'>;

function canStore(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || (to.kind === 'string' && isAtomic(from))) return true;
  if (!isNested(from))
    return from.kind === to.kind || (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
  const [sources, targets] = [from, to].map(childFields);
  return (
    from.kind === to.kind &&
    sources.length === targets.length &&
    sources.every(({ type }, i) => canStore(type, targets[i].type))
  );
}

export function columnNamed(name: string, columns: readonly TableColumn[], span: Span): TableColumn {
  const found = columns.find((column) => sameName(column.name, name));
  if (found) return found;
  const advice = suggestion(
    name,
    columns.map((column) => column.name),
    'columns',
  );
  throw errorAt(span, 'UNRESOLVED_COLUMN.WITH_SUGGESTION', `The table has no column ${quoted(name)}.${advice}`);
}

/** The table's columns that the query's fill, in the query's order. */
export function targetsOf(
  { columns: listed, fixed, span }: Insert,
  columns: readonly TableColumn[],
  names: readonly string[],
): TableColumn[] {
  const taken = fixed.map(([name]) => columnNamed(name, columns, span));
  const wanted = listed === 'by name' ? names : listed;
  const targets =
    wanted?.map((name) => columnNamed(name, columns, span)) ?? columns.filter((column) => !taken.includes(column));
  if (new Set([...targets, ...taken]).size < targets.length + taken.length)
    throw errorAt(span, 'COLUMN_ALREADY_EXISTS', 'INSERT names a column twice.');
  return targets;
}

export const defaultOf = (column: TableColumn | undefined): Syntax => column?.default ?? literalSyntax(VOID, null);

/** With the word DEFAULT, in VALUES or a select list, replaced by its column's default. */
export function withDefaults(query: Query, targets: readonly TableColumn[]): Query {
  const replaced = (row: readonly Syntax[]): Syntax[] =>
    row.map((cell, i) =>
      cell.kind === 'name' && cell.span?.text.slice(cell.span.start, cell.span.end).toUpperCase() === 'DEFAULT'
        ? defaultOf(targets[i])
        : cell,
    );
  if (query.kind === 'values') return { ...query, rows: query.rows.map(replaced) };
  return query.kind === 'select' ? { ...query, items: replaced(query.items) } : query;
}

/** The value as the column holds it. The environment is under ANSI. */
export function stored(value: Expression, column: TableColumn, span: Span, environment: Environment): Expression {
  if (!canStore(value.type, column.type)) {
    const reason = `Column ${quoted(column.name)} is ${typeName(column.type)}, and cannot take ${typeName(value.type)} as it is. Cast it.`;
    throw errorAt(span, 'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST', reason);
  }
  const cast = castTo(value, nullableThroughout(column.type), span, environment);
  const call = (name: string, ...args: Expression[]): Expression =>
    resolveCall(name, [...args, literal(STRING, column.name)], { span }, environment);
  const [, varying, length] = /^(var)?char\((\d+)\)$/.exec(column.metadata[CHAR_TYPE_KEY] ?? '') ?? [];
  const fitted = length ? call('$fit_length', cast, literal(INT, Number(length)), literal(BOOLEAN, !varying)) : cast;
  return column.nullable || !fitted.nullable ? fitted : call('$not_null', fitted);
}
