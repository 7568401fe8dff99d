import { INT, VOID } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import {
  type FrameBound,
  literalSyntax,
  type NamedWindows,
  type Query,
  type Syntax,
  type WindowSyntax,
} from '../syntax.ts';
import type { Operands } from './calls.ts';
import { sortOrder } from './sort-orders.ts';

/** Reads OVER, if it follows a call and is not that call's alias. */
export function overClause(parser: Operands): WindowSyntax | string | undefined {
  const { cursor } = parser;
  const isNamed = cursor.seesName(1) && cursor.peek(1).key !== 'FROM';
  return (isNamed || cursor.peek(1).key === '(') && cursor.accept('OVER') ? windowOrName(parser) : undefined;
}

/** Reads WINDOW, if it follows. */
export function windowClause(parser: Operands): NamedWindows | undefined {
  const { cursor } = parser;
  if (!cursor.accept('WINDOW')) return undefined;
  const first = cursor.peek();
  const written = new Map<string, WindowSyntax | string>();
  cursor.commaSeparated(() => {
    const span = cursor.spanOf(cursor.peek());
    const name = cursor.name("a window's name");
    if (written.has(name))
      throw errorAt(span, 'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', `WINDOW defines ${name} twice.`);
    cursor.expect('AS');
    written.set(name, windowOrName(parser));
  });
  const resolved = (window: WindowSyntax | string): WindowSyntax => {
    const meant = typeof window === 'string' ? written.get(window) : window;
    if (typeof meant === 'object') return meant;
    const [kind, what] = meant ? ['INVALID', 'is itself only a name'] : ['UNRESOLVED', 'is not defined'];
    throw errorAt(
      cursor.spanFrom(first),
      `INVALID_SQL_SYNTAX.${kind}_WINDOW_REFERENCE`,
      `The window ${window} ${what}.`,
    );
  };
  return new Map([...written].map(([name, window]) => [name, resolved(window)]));
}

/** WINDOW may also follow ORDER BY. */
export function withLateWindows(parser: Operands, query: Query): Query {
  if (query.kind !== 'sort' || query.input.kind !== 'select' || query.input.windows) return query;
  return { ...query, input: { ...query.input, windows: windowClause(parser) } };
}

function windowOrName(parser: Operands): WindowSyntax | string {
  const { cursor } = parser;
  if (!cursor.sees('(')) return cursor.name("a window's name, or (");
  return cursor.parenthesized(() => {
    if (cursor.seesName() && cursor.peek(1).key === ')') return cursor.name();
    const by = (...words: string[]): boolean => words.some((word) => cursor.accept(word, 'BY'));
    const partitionBy = by('PARTITION', 'DISTRIBUTE', 'CLUSTER')
      ? cursor.commaSeparated(() => parser.expression())
      : [];
    const orderBy = by('ORDER', 'SORT') ? cursor.commaSeparated(() => sortOrder(parser)) : [];
    const frame = frameClause(parser);
    cursor.refuse('EXCLUDE and GROUPS in a frame are', 'EXCLUDE', 'GROUPS');
    return { partitionBy, orderBy, frame };
  });
}

function frameClause(parser: Operands): WindowSyntax['frame'] {
  const { cursor } = parser;
  const unit = cursor.acceptOneOf('ROWS', 'RANGE');
  if (!unit) return undefined;
  if (!cursor.accept('BETWEEN')) return { unit, bounds: [frameBound(parser), 'CURRENT ROW'] };
  const start = frameBound(parser);
  cursor.expect('AND');
  return { unit, bounds: [start, frameBound(parser)] };
}

function frameBound(parser: Operands): FrameBound {
  const { cursor } = parser;
  if (cursor.accept('CURRENT', 'ROW')) return 'CURRENT ROW';
  const offset = cursor.accept('UNBOUNDED') ? undefined : parser.expression();
  const side = cursor.acceptOneOf('PRECEDING', 'FOLLOWING');
  if (!side) throw cursor.unexpected('PRECEDING or FOLLOWING');
  return offset ? { offset, side } : `UNBOUNDED ${side}`;
}

/** The arguments of lag or lead, with those that are left out, so that one more can follow. */
export function withOffsetDefaults(args: readonly Syntax[]): Syntax[] {
  return args.length === 0
    ? []
    : [...args, ...[literalSyntax(INT, 1), literalSyntax(VOID, null)].slice(args.length - 1)];
}
