import { errorAt } from '../errors.ts';
import {
  type CommonTable,
  EVERY_COLUMN,
  MAX_NESTING,
  type Query,
  type QueryOf,
  type Select,
  type SetOperator,
  tooDeep,
} from '../syntax.ts';
import { ExpressionParser } from './expressions.ts';
import { groupByClause } from './group-by.ts';
import { seesBarAsPipe, seesSubquery } from './lookahead.ts';
import { pipeOperator } from './pipes.ts';
import { fromClause, table, values, withAlias } from './relations.ts';
import { sortOrder } from './sort-orders.ts';
import { windowClause, withLateWindows } from './windows.ts';

const SET_OPERATORS: Readonly<Record<string, SetOperator>> = {
  UNION: 'union',
  EXCEPT: 'except',
  MINUS: 'except',
  INTERSECT: 'intersect',
};

export class QueryParser extends ExpressionParser {
  query(): Query {
    const { cursor } = this;
    if (cursor.sees('WITH')) return { ...this.withClause(), input: cursor.nested(() => this.query()) };
    let query = this.afterQuery(this.#term());
    for (let pipes = 1; cursor.accept('|>') || (seesBarAsPipe(cursor) && cursor.accept('|')); pipes++) {
      if (pipes > MAX_NESTING) throw tooDeep(cursor.spanOf(cursor.peek()));
      query = pipeOperator(this, query);
    }
    return query;
  }

  /** The set operators, and then ORDER BY and LIMIT. */
  afterQuery(first: Query): Query {
    const intersection = (start = this.#term()): Query => this.#setOperation(['INTERSECT'], start, () => this.#term());
    return this.#limited(
      withLateWindows(
        this,
        this.#sorted(this.#setOperation(['UNION', 'EXCEPT', 'MINUS'], intersection(first), intersection)),
      ),
    );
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

  #setOperation(words: readonly string[], first: Query, operand: () => Query): Query {
    const { cursor } = this;
    const start = cursor.peek();
    const others: QueryOf<'set'>['others'][number][] = [];
    for (let word = cursor.acceptOneOf(...words); word; word = cursor.acceptOneOf(...words))
      others.push({
        operator: SET_OPERATORS[word],
        distinct: cursor.acceptOneOf('ALL', 'DISTINCT') !== 'ALL',
        input: operand(),
      });
    return others.length === 0 ? first : { kind: 'set', first, others, span: cursor.spanFrom(start) };
  }

  #term(): Query {
    const { cursor } = this;
    if (cursor.sees('(')) return cursor.parenthesized(() => this.query());
    if (cursor.sees('VALUES')) return withAlias(cursor, values(this));
    if (cursor.accept('TABLE')) return table(cursor);
    const from = cursor.accept('FROM') ? fromClause(this) : undefined;
    if (cursor.accept('SELECT')) return this.#select(from);
    if (from) return { kind: 'select', distinct: false, items: [EVERY_COLUMN], from, pipe: 'other' };
    throw cursor.unexpected('SELECT, FROM, WITH or VALUES');
  }

  selectList(): Pick<Select, 'distinct' | 'items'> {
    const { cursor } = this;
    const distinct =
      ![',', 'FROM'].includes(cursor.peek(1).key) && cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
    if (distinct && cursor.peek(1).key === '(')
      cursor.refuse('Use GROUP BY with min_by or first: DISTINCT ON is', 'ON');
    return { distinct, items: cursor.commaSeparated(() => this.named()) };
  }

  /** `leading` is a FROM that came before SELECT. */
  #select(leading?: Query): Select {
    const { cursor } = this;
    const list = this.selectList();
    const from = leading ?? (cursor.accept('FROM') ? fromClause(this) : undefined);
    const where = cursor.accept('WHERE') ? this.expression() : undefined;
    const groups = cursor.accept('GROUP') ? this.#after('BY', () => groupByClause(this)) : undefined;
    const having = cursor.accept('HAVING') ? this.expression() : undefined;
    const windows = windowClause(this);
    const qualify = cursor.accept('QUALIFY') ? this.expression() : undefined;
    return { kind: 'select', ...list, from, where, ...groups, having, windows, qualify };
  }

  #after<T>(keyword: string, clause: () => T): T {
    this.cursor.expect(keyword);
    return clause();
  }

  /** All rows are one partition, so SORT BY and CLUSTER BY sort them all. */
  #sorted(input: Query): Query {
    const { cursor } = this;
    const listAfter = <T>(word: string, item: () => T): T[] | undefined =>
      cursor.accept(word) ? this.#after('BY', () => cursor.commaSeparated(item)) : undefined;
    const orders =
      listAfter('ORDER', () => sortOrder(this)) ??
      listAfter('CLUSTER', () => ({ key: this.expression(), descending: false, nullsFirst: true }));
    if (orders) return { kind: 'sort', input, orders };
    const keys = listAfter('DISTRIBUTE', () => this.expression());
    const local = listAfter('SORT', () => sortOrder(this));
    const sorted: Query = local ? { kind: 'sort', input, orders: local } : input;
    return keys ? { kind: 'distribute', input: sorted, keys } : sorted;
  }

  #limited(input: Query): Query {
    const { cursor } = this;
    const limit = cursor.accept('LIMIT') && !cursor.accept('ALL') ? this.expression() : undefined;
    const offset = cursor.accept('OFFSET') ? this.expression() : undefined;
    return limit || offset ? { kind: 'limit', input, limit, offset } : input;
  }
}
