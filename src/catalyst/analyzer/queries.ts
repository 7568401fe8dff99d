import { typeName } from '../../columnar/type-traits.ts';
import { DOUBLE, INT } from '../../columnar/types.ts';
import { errorAt, ScheeliteError, shortened } from '../errors.ts';
import { traitsOf } from '../expression.ts';
import { quoted, suggestion } from '../suggest.ts';
import {
  callSyntax,
  literalSyntax,
  type Query,
  type QueryOf,
  type Select,
  type SortOrder,
  type Syntax,
  type SyntaxOf,
} from '../syntax.ts';
import { roleOf } from './calls.ts';
import { withCommonTables } from './common-tables.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { lateralView } from './generators.ts';
import { oneRow, rangeTable, valuesTable } from './inline-tables.ts';
import { join } from './joins.ts';
import { inputContext } from './name-order.ts';
import { piped, replaced } from './pipes.ts';
import { pivot } from './pivot.ts';
import { aliased, distinct, filter, limit, nameable, type Relation, readingsOver, renewed } from './relation.ts';
import { isUnresolvedColumn, Scope, sameName } from './scope.ts';
import { select } from './select.ts';
import { analyzeSetOperations } from './set-operations.ts';
import { sort } from './sorting.ts';
import { analyzeCorrelated } from './subqueries.ts';
import { unpivot } from './unpivot.ts';

export function analyzeQuery(query: Query, environment: Environment): Relation {
  const inner = (input: Query): Relation => analyzeQuery(input, environment);
  switch (query.kind) {
    case 'select':
      return analyzeSelect(query, [], environment);
    case 'table':
      return namedTable(query, environment);
    case 'join':
      return analyzeJoins(query, environment);
    case 'table function':
      return tableFunction(query.call, environment);
    case 'values':
      return valuesTable(query, undefined, environment);
    case 'aliased': {
      const { input, alias, span } = query;
      return aliased(
        input.kind === 'values' ? valuesTable(input, alias.columns, environment) : inner(input),
        alias,
        span,
        input.kind === 'table function' ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH' : undefined,
      );
    }
    case 'lateral view':
      return lateralView(inner(query.input), query.generator, query.alias, query.outer, environment);
    case 'set':
      return analyzeSetOperations(query, inner, environment);
    case 'sort':
      if (query.input.kind === 'select' && !query.input.pipe)
        return analyzeSelect(query.input, query.orders, environment);
      return sort(inner(query.input), query.orders, environment);
    case 'pivot':
      return pivot(inner(query.input), query, environment);
    case 'unpivot':
      return unpivot(inner(query.input), query, environment);
    case 'replace':
      return replaced(inner(query.input), query, environment);
    case 'sample': {
      const random = callSyntax('rand', query.seed ? [query.seed] : [], query.span);
      return filter(inner(query.input), callSyntax('<', [random, literalSyntax(DOUBLE, query.fraction)]), environment);
    }
    case 'distribute': {
      const input = inner(query.input);
      for (const key of query.keys) analyze(key, readingsOver(input, environment)[0](key));
      return input;
    }
    case 'limit': {
      const count = query.limit ? rowCount(query.limit, environment) : Number.POSITIVE_INFINITY;
      return limit(inner(query.input), count, query.offset && rowCount(query.offset, environment));
    }
    case 'with':
      return analyzeQuery(query.input, withCommonTables(query, environment, analyzeQuery));
  }
}

function namedTable({ name, span }: QueryOf<'table'>, { tables, isNested }: Environment): Relation {
  const table = tables?.get(name.toLowerCase());
  if (table) return aliased(isNested ? renewed(table) : table, { name: withoutSchema(name) });
  const advice =
    suggestion(name, [...(tables?.keys() ?? [])], 'tables') || ' Register one with createOrReplaceTempView.';
  throw errorAt(span, 'TABLE_OR_VIEW_NOT_FOUND', `There is no table ${quoted(name)}.${advice}`);
}

/** All tables are in one schema, which a name may spell out. */
export const withoutSchema = (name: string): string => name.replace(/^(spark_catalog\.)?default\./i, '');

/** A chain of joins is followed in a loop. */
function analyzeJoins(last: QueryOf<'join'>, environment: Environment): Relation {
  const joins: QueryOf<'join'>[] = [];
  let first: Query = last;
  for (; first.kind === 'join'; first = first.input) joins.push(first);
  return joins.reduceRight(
    (left, clause) => {
      if (!clause.isLateral)
        return join(left, analyzeQuery(clause.right, { ...environment, isNested: true }), clause, environment);
      const [right, parameters] = analyzeCorrelated(
        clause.right,
        inputContext(nameable(left), environment),
        clause.span,
      );
      if (!parameters.some(({ expression }) => traitsOf(expression).hasAggregate))
        return join(left, right, clause, environment, parameters);
      const reason = 'An aggregate in a LATERAL subquery needs a column of that subquery.';
      throw errorAt(clause.span, 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE', reason);
    },
    analyzeQuery(first, environment),
  );
}

function analyzeSelect(query: Select, orderBy: readonly SortOrder[], environment: Environment): Relation {
  const written = query.from ? analyzeQuery(query.from, environment) : oneRow();
  // After a pipe, what an earlier SELECT left out or grouped is gone.
  const from = { plan: written.plan, columns: written.columns, merged: written.merged };
  const { where, items } = query;
  const aliases = (): string[] => items.flatMap((item) => (item.kind === 'alias' ? item.names : []));
  const input = where
    ? explaining(
        aliases,
        "WHERE comes before the select list's aliases. Write the expression out, or use a subquery.",
        () => filter(from, where, environment),
      )
    : from;
  if (query.pipe) return query.distinct ? distinct(piped(input, query, environment)) : piped(input, query, environment);
  if (!query.distinct) return select(input, { ...query, orderBy }, environment);
  const output = distinct(select(input, query, environment));
  const orders = orderBy.map((order) => ({ ...order, key: asSelected(order.key, query, output, environment) }));
  const inputNames = (): string[] => input.columns.map(({ name }) => name);
  return explaining(inputNames, 'After SELECT DISTINCT, ORDER BY can use only what is selected.', () =>
    sort(output, orders, environment),
  );
}

/** Says why a name that exists elsewhere in the query cannot be used in this clause. */
function explaining(hidden: () => readonly string[], why: string, clause: () => Relation): Relation {
  try {
    return clause();
  } catch (error) {
    if (!isUnresolvedColumn(error)) throw error;
    const { span, condition } = error;
    const written = span?.text.slice(span.start, span.end);
    const name = hidden().find((each) => sameName(written, each) || sameName(written, `\`${each}\``));
    throw name === undefined ? error : errorAt(span, condition, `${quoted(name)} cannot be used here. ${why}`);
  }
}

/** Beyond Spark: after DISTINCT, a key that means nothing over the output but is written like one of the items means that item. */
function asSelected(key: Syntax, { items }: Select, output: Relation, environment: Environment): Syntax {
  const text = ({ span }: Syntax): string | undefined => span?.text.slice(span.start, span.end).replace(/\s+/g, ' ');
  const position = items.some(({ kind }) => kind === 'star') ? -1 : items.findIndex((item) => text(item) === text(key));
  if (position < 0 || key.kind === 'literal') return key;
  try {
    if (!traitsOf(analyze(key, inputContext(output.columns, environment))).hasAggregate) return key;
  } catch (error) {
    if (!(error instanceof ScheeliteError)) throw error;
  }
  return literalSyntax(INT, position + 1, key.span);
}

function tableFunction(call: SyntaxOf<'call'>, environment: Environment): Relation {
  if (call.name === 'range') return rangeTable(call, environment);
  const role = roleOf(call, environment);
  if (role === 'generator') return lateralView(oneRow(), call, {}, false, environment);
  throw errorAt(
    call.span,
    role ? 'NOT_A_TABLE_FUNCTION' : 'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
    `${quoted(call.name)} does not give a table. range and generators such as explode do.`,
  );
}

function rowCount(syntax: Syntax, environment: Environment): number {
  const count = analyze(syntax, { environment, scope: new Scope([]) });
  const invalid = (kind: string, reason: string): Error =>
    errorAt(
      syntax.span,
      `INVALID_LIMIT_LIKE_EXPRESSION.${kind}`,
      `LIMIT and OFFSET take a constant int of 0 or more, but ${shortened(count.sql)} ${reason}.`,
    );
  if (!traitsOf(count).foldable) throw invalid('IS_UNFOLDABLE', 'is not constant');
  if (count.type.kind !== 'int') throw invalid('DATA_TYPE', `is ${typeName(count.type)}`);
  const value = environment.evaluate(count) as number | null;
  if (value === null) throw invalid('IS_NULL', 'is null');
  if (value < 0) throw invalid('IS_NEGATIVE', 'is negative');
  return value;
}
