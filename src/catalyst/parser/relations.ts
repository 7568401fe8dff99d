// FROM: tables, and the joins and views between them.

import { errorAt } from '../errors.ts';
import {
  type JoinClause,
  type JoinType,
  MAX_NESTING,
  type Query,
  type Syntax,
  type SyntaxOf,
  type TableAlias,
  tooDeep,
} from '../syntax.ts';
import { functionCall, type Operands } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { seesAlias } from './expressions.ts';
import { seesSubquery } from './lookahead.ts';
import { pivoted, sampled } from './reshaping.ts';

const JOINS: readonly (readonly [words: string, JoinType])[] = [
  ['JOIN', 'inner'],
  ['INNER JOIN', 'inner'],
  ['CROSS JOIN', 'inner'],
  ['SEMI JOIN', 'semi'],
  ['LEFT SEMI JOIN', 'semi'],
  ['ANTI JOIN', 'anti'],
  ['LEFT ANTI JOIN', 'anti'],
  ...(['left', 'right', 'full'] as const).flatMap((type) => [
    [`${type.toUpperCase()} JOIN`, type] as const,
    [`${type.toUpperCase()} OUTER JOIN`, type] as const,
  ]),
];

const seesTableAlias = (cursor: Cursor): boolean => seesAlias(cursor) && !cursor.sees('SELECT');

/** As in Spark, a comma binds as tightly as JOIN does. */
export function fromClause(parser: Operands): Query {
  const { cursor } = parser;
  if (cursor.sees('LATERAL', '(') || (cursor.sees('LATERAL') && cursor.peek(2).key === '(')) cursor.next();
  let input = aliasedRelation(parser);
  for (let views = 0; ; ) {
    const isView = cursor.sees('LATERAL', 'VIEW');
    if ((isView || /^(UN)?PIVOT$/.test(cursor.peek().key)) && ++views > MAX_NESTING)
      throw tooDeep(cursor.spanOf(cursor.peek()));
    const longer = isView ? lateralView(parser, input) : (joined(parser, input) ?? reshaped(parser, input));
    if (!longer) return input;
    input = longer;
  }
}

export function reshaped(parser: Operands, input: Query): Query | undefined {
  const query = pivoted(parser, input);
  return query && withAlias(parser.cursor, query);
}

export function joined(parser: Operands, input: Query): Query | undefined {
  const { cursor } = parser;
  const first = cursor.peek();
  const isComma = cursor.accept(',');
  const isNatural = !isComma && cursor.accept('NATURAL');
  const type = isComma ? 'inner' : JOINS.find(([words]) => cursor.accept(...words.split(' ')))?.[1];
  if (!type && (isNatural || /^(INNER|CROSS|LEFT|RIGHT|FULL|SEMI|ANTI)$/.test(first.key)))
    throw cursor.unexpected('a join, such as LEFT JOIN');
  if (!type) return undefined;
  const span = cursor.spanFrom(first);
  if (isNatural && cursor.peek(-2).key === 'CROSS')
    throw errorAt(span, 'INCOMPATIBLE_JOIN_TYPES', 'A join is NATURAL or CROSS, not both.');
  const isLateral = cursor.accept('LATERAL');
  const right = aliasedRelation(parser);
  const clause = isComma ? {} : isNatural ? ({ using: 'natural' } as const) : joinCondition(parser);
  if (isLateral && clause.using) {
    const condition = isNatural ? 'INCOMPATIBLE_JOIN_TYPES' : 'UNSUPPORTED_FEATURE.LATERAL_JOIN_USING';
    throw errorAt(span, condition, 'A LATERAL join takes ON, not USING or NATURAL.');
  }
  if (isLateral && type !== 'inner' && type !== 'left')
    throw errorAt(span, 'INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join is an inner, a cross or a left one.');
  return { kind: 'join', type, input, right, isLateral, ...clause, span };
}

function joinCondition(parser: Operands): Pick<JoinClause, 'on' | 'using'> {
  if (parser.cursor.accept('ON')) return { on: parser.expression() };
  return parser.cursor.accept('USING') ? { using: parser.cursor.nameList() } : {};
}

function aliasedRelation(parser: Operands): Query {
  const plain = relation(parser);
  return withAlias(parser.cursor, sampled(parser, plain) ?? plain);
}

function relation(parser: Operands): Query {
  const { cursor } = parser;
  const second = cursor.peek(1);
  if (seesSubquery(cursor)) return { kind: 'aliased', input: cursor.parenthesized(() => parser.query()), alias: {} };
  if (cursor.sees('(')) return cursor.parenthesized(() => fromClause(parser));
  const endsHere =
    second.kind === 'end' ||
    [')', ';', ',', 'AS', 'WHERE', 'GROUP', 'ORDER', 'LIMIT', 'JOIN', 'ON'].includes(second.key);
  if (cursor.sees('VALUES') && !endsHere) return values(parser);
  return second.key === '(' ? { kind: 'table function', call: rowsCall(parser) } : table(cursor);
}

export function tableName(cursor: Cursor): string {
  let name = cursor.name("a table's name");
  while (cursor.accept('.')) name += `.${cursor.name()}`;
  return name;
}

export function table(cursor: Cursor): Query {
  const first = cursor.peek();
  return { kind: 'table', name: tableName(cursor), span: cursor.spanFrom(first) };
}

function rowsCall(parser: Operands): SyntaxOf<'call'> {
  const call = functionCall(parser);
  if (call.kind !== 'call') throw errorAt(call.span, 'PARSE_SYNTAX_ERROR', 'Expected a function that gives rows.');
  return call;
}

export function values(parser: Operands): Query {
  const { cursor } = parser;
  const first = cursor.next();
  const cells = (row: Syntax): readonly Syntax[] =>
    row.kind === 'call' && ['$row', 'struct'].includes(row.name) ? row.args : [row];
  const rows = cursor.commaSeparated(() => cells(parser.expression()));
  return { kind: 'values', rows, span: cursor.spanFrom(first) };
}

export function withAlias(cursor: Cursor, input: Query): Query {
  const first = cursor.peek();
  if (!cursor.accept('AS') && !seesTableAlias(cursor)) return input;
  const alias: TableAlias = {
    name: cursor.name('an alias'),
    columns: cursor.sees('(') ? cursor.nameList() : undefined,
  };
  return { kind: 'aliased', input, alias, span: cursor.spanFrom(first) };
}

function lateralView(parser: Operands, input: Query): Query {
  const { cursor } = parser;
  cursor.expect('LATERAL', 'VIEW');
  const outer = cursor.accept('OUTER');
  const generator = rowsCall(parser);
  const name = !cursor.sees('AS') && seesTableAlias(cursor) ? cursor.name() : undefined;
  const columns =
    cursor.accept('AS') || seesTableAlias(cursor) ? cursor.commaSeparated(() => cursor.name()) : undefined;
  return { kind: 'lateral view', input, generator, outer, alias: { name, columns }, span: generator.span };
}
