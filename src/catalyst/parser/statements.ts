import { CHAR_TYPE_KEY } from '../../columnar/char-type.ts';
import { field, INT } from '../../columnar/types.ts';
import { errorAt, notSupported, type Span } from '../errors.ts';
import type { IfExists, Statement, TableColumn } from '../statements.ts';
import { literalSyntax, type Query, type Syntax } from '../syntax.ts';
import type { Cursor } from './cursor.ts';
import { dataType } from './data-types.ts';
import { seesSubquery } from './lookahead.ts';
import type { QueryParser } from './queries.ts';
import { tableName } from './relations.ts';

const OTHER_STATEMENTS = 'UPDATE DELETE MERGE ALTER DESCRIBE DESC SHOW EXPLAIN SET USE CACHE DECLARE'.split(' ');

export function statement(parser: QueryParser): Statement | Query {
  const { cursor } = parser;
  cursor.refuse(`The statement ${cursor.peek().key} is`, ...OTHER_STATEMENTS);
  if (cursor.accept('CREATE')) return create(parser);
  if (cursor.accept('DROP')) return drop(cursor);
  if (cursor.accept('TRUNCATE', 'TABLE')) return truncate(cursor);
  const common = cursor.sees('WITH') ? parser.withClause() : undefined;
  const within = (input: Query): Query => (common ? { ...common, input } : input);
  return cursor.accept('INSERT') ? insert(parser, within) : within(parser.query());
}

function named(cursor: Cursor): { name: string; span: Span } {
  const first = cursor.peek();
  return { name: tableName(cursor), span: cursor.spanFrom(first) };
}

function tableOrView(cursor: Cursor, verb: string): 'table' | 'view' {
  const word = cursor.acceptOneOf('TABLE', 'VIEW');
  if (word) return word === 'TABLE' ? 'table' : 'view';
  if (!cursor.seesName()) throw cursor.unexpected('TABLE or VIEW');
  throw notSupported(`There are only tables and views: ${verb} ${cursor.peek().key} is`, cursor.spanOf(cursor.peek()));
}

function drop(cursor: Cursor): Statement {
  const what = tableOrView(cursor, 'DROP');
  const mustExist = !cursor.accept('IF', 'EXISTS');
  const target = named(cursor);
  cursor.accept('PURGE');
  return { kind: 'drop', what, mustExist, ...target };
}

/** Overwrites the table with none of its rows. */
function truncate(cursor: Cursor): Statement {
  const target = named(cursor);
  const query: Query = { kind: 'limit', input: { kind: 'table', ...target }, limit: literalSyntax(INT, 0) };
  return { kind: 'insert', ...target, overwrites: true, fixed: [], query };
}

function create(parser: QueryParser): Statement {
  const { cursor } = parser;
  const replaces = cursor.accept('OR', 'REPLACE');
  const isTemporary = Boolean(cursor.acceptOneOf('TEMPORARY', 'TEMP'));
  const what = tableOrView(cursor, 'CREATE');
  const ifExists: IfExists = replaces ? 'replace' : cursor.accept('IF', 'NOT', 'EXISTS') ? 'skip' : 'fail';
  const target = { ...named(cursor), ifExists };
  if (what === 'table') return createTable(parser, target);
  const columnName = (): string => [cursor.name(), cursor.accept('COMMENT') && cursor.string()][0] as string;
  const columns = cursor.sees('(') ? cursor.parenthesized(() => cursor.commaSeparated(columnName)) : undefined;
  while (passedOver(cursor));
  if (cursor.sees('USING')) throw namesFiles(cursor);
  cursor.expect('AS');
  return { kind: 'create view', ...target, isTemporary, columns, query: parser.query() };
}

function namesFiles(cursor: Cursor): Error {
  const reason =
    "Tables live in the session's memory, and SQL opens no file. Open one with session.read, and make it a view.";
  return errorAt(cursor.spanOf(cursor.peek()), 'UNSUPPORTED_FEATURE.TABLE_LOCATION', reason);
}

/** Reads a clause that means nothing for a table in memory. */
function passedOver(cursor: Cursor): boolean {
  if (cursor.sees('LOCATION')) throw namesFiles(cursor);
  if (cursor.accept('COMMENT')) return cursor.string() !== undefined;
  if (!cursor.acceptOneOf('OPTIONS', 'TBLPROPERTIES')) return false;
  cursor.expect('(');
  for (; !cursor.accept(')'); cursor.next()) {
    if (cursor.peek().kind === 'end') throw cursor.unexpected(')');
    if (/^[(,]$/.test(cursor.peek(-1).key) && /^(path|location)$/i.test(cursor.peek().value)) throw namesFiles(cursor);
  }
  return true;
}

function createTable(parser: QueryParser, target: { name: string; span: Span; ifExists: IfExists }): Statement {
  const { cursor } = parser;
  const hasColumns = cursor.sees('(') && !seesSubquery(cursor);
  const columns = hasColumns ? cursor.parenthesized(() => cursor.commaSeparated(() => column(parser))) : [];
  const partitionedBy: string[] = [];
  const partitionColumn = (): void => {
    if (/^[,)]$/.test(cursor.peek(1).key)) partitionedBy.push(cursor.name());
    else partitionedBy.push(columns[columns.push(column(parser)) - 1].name);
  };
  for (;;) {
    if (cursor.accept('USING') || cursor.accept('STORED', 'AS')) tableName(cursor);
    else if (cursor.accept('PARTITIONED', 'BY')) cursor.parenthesized(() => cursor.commaSeparated(partitionColumn));
    else if (!passedOver(cursor)) break;
  }
  const hasQuery = cursor.accept('AS') || (cursor.peek().kind !== 'end' && !cursor.sees(';'));
  if (hasQuery === columns.length > 0) {
    const reason = 'CREATE TABLE takes either columns, as in (id int), or AS and a query.';
    throw errorAt(target.span, 'INVALID_SQL_SYNTAX.CREATE_TABLE_SCHEMA', reason);
  }
  return { kind: 'create table', ...target, columns, partitionedBy, query: hasQuery ? parser.query() : undefined };
}

function column(parser: QueryParser): TableColumn {
  const { cursor } = parser;
  const name = cursor.name("a column's name");
  const first = cursor.peek();
  const type = dataType(cursor);
  const span = cursor.spanFrom(first);
  const [, varying, length] = /\b(var)?char(?:acter)?\s*\(\s*(\d+)/i.exec(span.text.slice(span.start, span.end)) ?? [];
  if (length && type.kind !== 'string')
    throw notSupported('Use STRING: CHAR and VARCHAR inside a nested column are', span);
  const metadata: Record<string, string> = length ? { [CHAR_TYPE_KEY]: `${varying ? 'var' : ''}char(${length})` } : {};
  let nullable = true;
  let fallback: Syntax | undefined;
  for (;;) {
    if (cursor.accept('NOT', 'NULL')) nullable = false;
    else if (cursor.accept('DEFAULT')) fallback = parser.value();
    else if (cursor.accept('COMMENT')) metadata.comment = cursor.string();
    else return { ...field(name, type, nullable, metadata), default: fallback };
  }
}

function insert(parser: QueryParser, within: (input: Query) => Query): Statement {
  const { cursor } = parser;
  const mode = cursor.acceptOneOf('INTO', 'OVERWRITE');
  if (!mode) throw cursor.unexpected('INTO or OVERWRITE');
  if (cursor.sees('LOCAL', 'DIRECTORY') || (cursor.sees('DIRECTORY') && cursor.peek(1).kind === 'string'))
    throw namesFiles(cursor);
  cursor.accept('TABLE');
  const target = named(cursor);
  const partitionValue = (): (readonly [string, Syntax])[] => {
    const name = cursor.name();
    return cursor.accept('=') ? [[name, parser.value()]] : [];
  };
  const fixed = cursor.accept('PARTITION')
    ? cursor.parenthesized(() => cursor.commaSeparated(partitionValue)).flat()
    : [];
  const listed = cursor.sees('(') && !seesSubquery(cursor) ? cursor.nameList() : undefined;
  const columns = listed ?? (cursor.accept('BY', 'NAME') ? 'by name' : undefined);
  return { kind: 'insert', ...target, overwrites: mode === 'OVERWRITE', columns, fixed, query: within(parser.query()) };
}
