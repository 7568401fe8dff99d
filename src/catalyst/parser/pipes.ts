// The operators after |>, each as the clause that it stands for.

import { errorAt } from '../errors.ts';
import { EVERY_COLUMN, type Query, type Select, type Syntax } from '../syntax.ts';
import { groupByClause } from './group-by.ts';
import type { QueryParser } from './queries.ts';
import { joined, reshaped } from './relations.ts';
import { columnName, sampled } from './reshaping.ts';
import { windowClause } from './windows.ts';

const selecting = (from: Query, pipe: Select['pipe'], clauses: Partial<Select>): Select => ({
  kind: 'select',
  distinct: false,
  items: [EVERY_COLUMN],
  from,
  pipe,
  ...clauses,
});

export function pipeOperator(parser: QueryParser, input: Query): Query {
  const { cursor } = parser;
  const items = (): Syntax[] => cursor.commaSeparated(() => parser.named());
  if (cursor.accept('SELECT')) {
    const list = parser.selectList();
    const groups = cursor.accept('GROUP', 'BY') ? groupByClause(parser) : undefined;
    return selecting(input, 'SELECT', { ...list, ...groups, windows: windowClause(parser) });
  }
  if (cursor.accept('EXTEND')) return selecting(input, 'EXTEND', { items: [EVERY_COLUMN, ...items()] });
  if (cursor.accept('WHERE')) return selecting(input, 'other', { where: parser.expression() });
  if (cursor.accept('AS')) return { kind: 'aliased', input, alias: { name: cursor.name('an alias') } };
  if (cursor.accept('AGGREGATE')) return aggregated(parser, input);
  const word = cursor.acceptOneOf('SET', 'DROP');
  if (word) {
    const changes = cursor.commaSeparated(() => ({
      column: columnName(cursor),
      value: word === 'SET' ? assigned(parser) : undefined,
    }));
    return changes.reduce<Query>((before, change) => ({ kind: 'replace', input: before, ...change }), input);
  }
  const query =
    (cursor.sees(',') ? undefined : joined(parser, input)) ??
    reshaped(parser, input) ??
    sampled(parser, input) ??
    parser.afterQuery(input);
  if (query === input)
    throw cursor.unexpected('an operator such as SELECT, WHERE, EXTEND, AGGREGATE, JOIN or ORDER BY');
  return query;
}

function assigned(parser: QueryParser): Syntax {
  parser.cursor.expect('=');
  return parser.expression();
}

/** The keys come first in the result, and may have aliases. */
function aggregated(parser: QueryParser, input: Query): Query {
  const { cursor } = parser;
  const aggregates = cursor.sees('GROUP', 'BY') ? [] : cursor.commaSeparated(() => parser.named());
  const keys = cursor.accept('GROUP', 'BY') ? cursor.commaSeparated(() => parser.named()) : [];
  const isAnalytic = (key: Syntax): boolean => key.kind === 'call' && /^(cube|rollup)$/.test(key.name);
  if (keys.some(isAnalytic) || /^(WITH|GROUPING)$/.test(cursor.peek().key))
    throw errorAt(
      cursor.spanOf(cursor.peek()),
      'UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE',
      'AGGREGATE takes no grouping sets. Use SELECT with GROUP BY.',
    );
  return selecting(input, 'AGGREGATE', { items: aggregates, groupBy: keys });
}
