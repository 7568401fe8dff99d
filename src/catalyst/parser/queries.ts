import { errorAt, notSupported } from '../errors.ts';
import { type CommonTable, EVERY_COLUMN, type Query, type QueryOf, type Select, type SetOperator, type SortOrder } from '../syntax.ts';
import { ExpressionParser } from './expressions.ts';
import { seesSubquery } from './lookahead.ts';
import { fromClause, table, values, withAlias } from './relations.ts';
import { windowClause, withLateWindows } from './windows.ts';

const SET_OPERATORS: Readonly<Record<string, SetOperator>> = { UNION: 'union', EXCEPT: 'except', MINUS: 'except', INTERSECT: 'intersect' };

export class QueryParser extends ExpressionParser {
  query(): Query {
    const { cursor } = this;
    if (cursor.sees('WITH')) return { ...this.withClause(), input: cursor.nested(() => this.query()) };
    const intersection = (): Query => this.#setOperation(['INTERSECT'], () => this.#term());
    const query = this.#limited(withLateWindows(this, this.#sorted(this.#setOperation(['UNION', 'EXCEPT', 'MINUS'], intersection))));
    cursor.refuse('Use a subquery in FROM: the pipe |> is', '|>');
    return query;
  }

  withClause(): Omit<QueryOf<'with'>, 'input'> {
    const { cursor } = this;
    cursor.expect('WITH');
    const isRecursive = cursor.peek(1).key !== 'AS' && cursor.seesName(1) && cursor.accept('RECURSIVE');
    const names = new Set<string>();
    const tables = cursor.commaSeparated((): CommonTable => {
      const span = cursor.spanOf(cursor.peek());
      const name = cursor.name("a table's name");
      if (names.has(name.toLowerCase())) throw errorAt(span, 'DUPLICATED_CTE_NAMES', `WITH defines ${name} twice.`);
      names.add(name.toLowerCase());
      const columns = cursor.sees('(') && !seesSubquery(cursor) ? cursor.nameList() : undefined;
      const maxLevel = cursor.accept('MAX', 'RECURSION', 'LEVEL') ? cursor.wholeNumber() : undefined;
      cursor.accept('AS');
      return { name, columns, maxLevel, query: cursor.parenthesized(() => this.query()), span };
    });
    return { kind: 'with', tables, isRecursive };
  }

  #setOperation(words: readonly string[], operand: () => Query): Query {
    const { cursor } = this;
    const start = cursor.peek();
    const first = operand();
    const others: QueryOf<'set'>['others'][number][] = [];
    for (let word = cursor.acceptOneOf(...words); word; word = cursor.acceptOneOf(...words))
      others.push({ operator: SET_OPERATORS[word], distinct: cursor.acceptOneOf('ALL', 'DISTINCT') !== 'ALL', input: operand() });
    return others.length === 0 ? first : { kind: 'set', first, others, span: cursor.spanFrom(start) };
  }

  #term(): Query {
    const { cursor } = this;
    if (cursor.sees('(')) return cursor.parenthesized(() => this.query());
    if (cursor.sees('VALUES')) return withAlias(cursor, values(this));
    if (cursor.accept('TABLE')) return table(cursor);
    const from = cursor.accept('FROM') ? fromClause(this) : undefined;
    if (cursor.accept('SELECT')) return this.#select(from);
    if (from) return { kind: 'select', distinct: false, items: [EVERY_COLUMN], from };
    throw cursor.unexpected('SELECT, FROM, WITH or VALUES');
  }

  /** `leading` is a FROM that came before SELECT. */
  #select(leading?: Query): Select {
    const { cursor } = this;
    const distinct =
      ![',', 'FROM'].includes(cursor.peek(1).key) && cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
    if (distinct && cursor.peek(1).key === '(')
      cursor.refuse('Use GROUP BY with min_by or first: DISTINCT ON is', 'ON');
    const items = cursor.commaSeparated(() => this.named());
    const from = leading ?? (cursor.accept('FROM') ? fromClause(this) : undefined);
    const where = cursor.accept('WHERE') ? this.expression() : undefined;
    const groupBy = cursor.accept('GROUP') ? this.#groupBy() : undefined;
    const having = cursor.accept('HAVING') ? this.expression() : undefined;
    const windows = windowClause(this);
    const qualify = cursor.accept('QUALIFY') ? this.expression() : undefined;
    return { kind: 'select', distinct, items, from, where, groupBy, having, windows, qualify };
  }

  #groupBy(): Select['groupBy'] {
    const { cursor } = this;
    cursor.expect('BY');
    if (cursor.peek(1).key !== ',' && cursor.accept('ALL')) return 'all';
    if (cursor.accept('(', ')')) return [];
    const refuseSets = (found: boolean): void => {
      if (found) throw notSupported('ROLLUP, CUBE and GROUPING SETS are', cursor.spanOf(cursor.peek()));
    };
    const keys = cursor.commaSeparated(() => {
      refuseSets(cursor.sees('ROLLUP', '(') || cursor.sees('CUBE', '(') || cursor.sees('GROUPING', 'SETS'));
      return this.expression();
    });
    refuseSets(cursor.sees('WITH') || cursor.sees('GROUPING'));
    return keys;
  }

  #sorted(input: Query): Query {
    const { cursor } = this;
    cursor.refuse('Use ORDER BY: SORT BY, CLUSTER BY and DISTRIBUTE BY are', 'SORT', 'CLUSTER', 'DISTRIBUTE');
    if (!cursor.accept('ORDER')) return input;
    cursor.expect('BY');
    return { kind: 'sort', input, orders: cursor.commaSeparated(() => this.#sortOrder()) };
  }

  #sortOrder(): SortOrder {
    const { cursor } = this;
    const key = this.expression();
    const descending = cursor.acceptOneOf('ASC', 'DESC') === 'DESC';
    if (!cursor.accept('NULLS')) return { key, descending, nullsFirst: !descending };
    const place = cursor.acceptOneOf('FIRST', 'LAST');
    if (!place) throw cursor.unexpected('FIRST or LAST');
    return { key, descending, nullsFirst: place === 'FIRST' };
  }

  #limited(input: Query): Query {
    const { cursor } = this;
    const limit = cursor.accept('LIMIT') && !cursor.accept('ALL') ? this.expression() : undefined;
    const offset = cursor.accept('OFFSET') ? this.expression() : undefined;
    return limit || offset ? { kind: 'limit', input, limit, offset } : input;
  }
}
