import { type DataType, type Schema, structOf } from '../../columnar/types.ts';
import { ScheeliteError, shortened } from '../errors.ts';
import type { Statement } from '../statements.ts';
import type { Query, Syntax } from '../syntax.ts';
import { Cursor } from './cursor.ts';
import { dataType, fieldList } from './data-types.ts';
import { QueryParser } from './queries.ts';
import { statement } from './statements.ts';

function parseWhole<T>(text: string, grammar: (cursor: Cursor) => T): T {
  if (typeof text !== 'string')
    throw new ScheeliteError('INVALID_ARGUMENT', `Expected SQL text, but got ${typeof text}.`);
  const cursor = new Cursor(text);
  if (cursor.peek().kind === 'end') throw new ScheeliteError('PARSE_EMPTY_STATEMENT', 'The text is empty.');
  const result = grammar(cursor);
  cursor.expectEnd();
  return result;
}

function parseEnded<T>(text: string, grammar: (parser: QueryParser) => T): T {
  return parseWhole(text, (cursor) => {
    const result = grammar(new QueryParser(cursor));
    while (cursor.sees(';')) cursor.next();
    return result;
  });
}

export const parseQuery = (text: string): Query => parseEnded(text, (parser) => parser.query());

export const parseStatement = (text: string): Statement | Query => parseEnded(text, statement);

/** An expression with an optional alias. */
export function parseExpression(text: string): Syntax {
  return parseWhole(text, (cursor) => new QueryParser(cursor).named());
}

/** A type such as `map<string,int>`, or a list of fields such as `id bigint, name string`, which is a struct. */
export function parseDataType(text: string): DataType {
  return parseWhole(text, (cursor) => {
    if (cursor.seesName() && cursor.peek(1).key === ',') throw schemaWithoutTypes();
    const isType = !cursor.seesName(1) && cursor.peek(1).key !== ':';
    const isLongTypeName = cursor.sees('INTERVAL')
      ? /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)$/.test(cursor.peek(1).key)
      : /^WITH/.test(cursor.peek(1).key);
    return isType || isLongTypeName ? dataType(cursor) : structOf(fieldList(cursor));
  });
}

export function parseSchema(text: string): Schema {
  const type = parseDataType(text);
  if (type.kind === 'struct') return { fields: type.fields };
  throw schemaWithoutTypes();
}

function schemaWithoutTypes(): ScheeliteError {
  return new ScheeliteError(
    'PARSE_SYNTAX_ERROR',
    "A schema names each column and its type, as in 'id bigint, name string'.",
  );
}

/** Splits a path such as `address.city` at its dots. A part in backticks may hold dots; any part may hold spaces. */
export function nameParts(path: string): string[] {
  const part = /(?:`((?:[^`]|``)*)`|([^.`]+))(?:\.(?!$)|$)/y;
  const parts: string[] = [];
  while (parts.length === 0 || part.lastIndex < path.length) {
    const match = part.exec(path);
    if (!match)
      throw new ScheeliteError(
        'INVALID_ATTRIBUTE_NAME_SYNTAX',
        `'${shortened(path)}' is not a column's name. Put a name with dots in backticks, and double a backtick in it.`,
      );
    parts.push(match[2] ?? match[1].replaceAll('``', '`'));
  }
  return parts;
}
