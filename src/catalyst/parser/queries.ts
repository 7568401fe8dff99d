import { errorAt, notSupported } from '../errors.ts';
import {
  EVERY_COLUMN,
  MAX_NESTING,
  type Query,
  type Select,
  type SortOrder,
  type Syntax,
  type SyntaxOf,
  type TableAlias,
  tooDeep,
} from '../syntax.ts';
import { functionCall } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { ExpressionParser, seesAlias } from './expressions.ts';

const JOIN_WORDS = ['JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'NATURAL', 'SEMI', 'ANTI', ','];
const STATEMENT_WORDS = `INSERT UPDATE DELETE MERGE CREATE ALTER DROP TRUNCATE DESCRIBE DESC SHOW EXPLAIN SET USE CACHE
  DECLARE`.split(/\s+/);

const seesTableAlias = (cursor: Cursor): boolean => seesAlias(cursor) && !cursor.sees('SELECT');

export class QueryParser extends ExpressionParser {
  query(): Query {
    const { cursor } = this;
    if (!cursor.accept('WITH')) return this.#limited(this.#sorted(this.#union()));
    if (cursor.peek(1).key !== 'AS') cursor.refuse('Recursive queries are', 'RECURSIVE');
    const names = new Set<string>();
    const tables = cursor.commaSeparated(() => {
      const span = cursor.spanOf(cursor.peek());
      const name = cursor.name("a table's name");
      if (names.has(name.toLowerCase())) throw errorAt(span, 'DUPLICATED_CTE_NAMES', `WITH defines ${name} twice.`);
      names.add(name.toLowerCase());
      const columns =
        cursor.sees('(') && !['SELECT', 'FROM', 'VALUES'].includes(cursor.peek(1).key) ? cursor.nameList() : undefined;
      cursor.accept('AS');
      const input = cursor.parenthesized(() => this.query());
      return [name, { kind: 'aliased', input, alias: { name, columns }, span }] as const;
    });
    return { kind: 'with', tables, input: cursor.nested(() => this.query()) };
  }

  #union(): Query {
    const { cursor } = this;
    const start = cursor.peek();
    const first = this.#term();
    const others: { input: Query; distinct: boolean }[] = [];
    while (cursor.accept('UNION'))
      others.push({ distinct: cursor.acceptOneOf('ALL', 'DISTINCT') !== 'ALL', input: this.#term() });
    cursor.refuse('Use a subquery in FROM: the pipe |> is', '|>');
    cursor.refuse('INTERSECT and EXCEPT are', 'INTERSECT', 'EXCEPT', 'MINUS');
    return others.length === 0 ? first : { kind: 'union', first, others, span: cursor.spanFrom(start) };
  }

  #term(): Query {
    const { cursor } = this;
    if (cursor.sees('(')) return cursor.parenthesized(() => this.query());
    if (cursor.sees('VALUES')) return this.#aliased(this.#values());
    if (cursor.accept('TABLE')) return this.#table();
    cursor.refuse(`Only queries can be run: ${cursor.peek().key} is`, ...STATEMENT_WORDS);
    const from = cursor.accept('FROM') ? this.#from() : undefined;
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
    const from = leading ?? (cursor.accept('FROM') ? this.#from() : undefined);
    const where = cursor.accept('WHERE') ? this.expression() : undefined;
    const groupBy = cursor.accept('GROUP') ? this.#groupBy() : undefined;
    const having = cursor.accept('HAVING') ? this.expression() : undefined;
    cursor.refuse('Window functions are', 'WINDOW', 'QUALIFY');
    return { kind: 'select', distinct, items, from, where, groupBy, having };
  }

  #from(): Query {
    const { cursor } = this;
    let input = this.#aliased(this.#relation());
    for (
      let views = 1;
      cursor.sees('LATERAL', 'VIEW') || (cursor.sees(',', 'LATERAL') && cursor.seesName(2));
      views++
    ) {
      if (views > MAX_NESTING) throw tooDeep(cursor.spanOf(cursor.peek()));
      input = cursor.accept(',', 'LATERAL') ? this.#lateralCall(input) : this.#lateralView(input);
    }
    cursor.refuse('A query reads one table: joins are', ...JOIN_WORDS);
    cursor.refuse(`${cursor.peek().key} is`, 'PIVOT', 'UNPIVOT', 'TABLESAMPLE');
    return input;
  }

  #relation(): Query {
    const { cursor } = this;
    const second = cursor.peek(1);
    if (cursor.sees('(')) {
      const isQuery =
        ['SELECT', 'FROM', 'WITH', 'VALUES', '('].includes(second.key) ||
        (second.key === 'TABLE' && cursor.seesName(2));
      return cursor.parenthesized(() => (isQuery ? { kind: 'aliased', input: this.query(), alias: {} } : this.#from()));
    }
    const endsHere = second.kind === 'end' || [')', ';', 'AS', 'WHERE', 'GROUP', 'ORDER', 'LIMIT'].includes(second.key);
    if (cursor.sees('VALUES') && !endsHere) return this.#values();
    return second.key === '(' ? { kind: 'table function', call: this.#call() } : this.#table();
  }

  #table(): Query {
    const { cursor } = this;
    const first = cursor.peek();
    let name = cursor.name("a table's name");
    while (cursor.accept('.')) name += `.${cursor.name()}`;
    return { kind: 'table', name, span: cursor.spanFrom(first) };
  }

  #call(): SyntaxOf<'call'> {
    const call = functionCall(this);
    if (call.kind !== 'call') throw errorAt(call.span, 'PARSE_SYNTAX_ERROR', 'Expected a function that gives rows.');
    return call;
  }

  #values(): Query {
    const first = this.cursor.next();
    const cells = (row: Syntax): readonly Syntax[] =>
      row.kind === 'call' && ['$row', 'struct'].includes(row.name) ? row.args : [row];
    const rows = this.cursor.commaSeparated(() => cells(this.expression()));
    return { kind: 'values', rows, span: this.cursor.spanFrom(first) };
  }

  #aliased(input: Query): Query {
    const { cursor } = this;
    const first = cursor.peek();
    if (!cursor.accept('AS') && !seesTableAlias(cursor)) return input;
    const alias: TableAlias = {
      name: cursor.name('an alias'),
      columns: cursor.sees('(') ? cursor.nameList() : undefined,
    };
    return { kind: 'aliased', input, alias, span: cursor.spanFrom(first) };
  }

  #lateralCall(input: Query): Query {
    const generator = this.#call();
    const named = this.#aliased({ kind: 'table function', call: generator });
    return {
      kind: 'lateral view',
      input,
      generator,
      outer: false,
      alias: named.kind === 'aliased' ? named.alias : {},
      span: generator.span,
    };
  }

  #lateralView(input: Query): Query {
    const { cursor } = this;
    cursor.expect('LATERAL', 'VIEW');
    const outer = cursor.accept('OUTER');
    const generator = this.#call();
    const name = !cursor.sees('AS') && seesTableAlias(cursor) ? cursor.name() : undefined;
    const columns =
      cursor.accept('AS') || seesTableAlias(cursor) ? cursor.commaSeparated(() => cursor.name()) : undefined;
    return { kind: 'lateral view', input, generator, outer, alias: { name, columns }, span: generator.span };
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
