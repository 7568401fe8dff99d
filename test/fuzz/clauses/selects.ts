// Random queries of many clauses, whose aliases collide with columns and tables.
import type { Choices } from '../choices.ts';
import { randomGrouping } from './groupings.ts';
import { type Family, NAMES, randomTables, type Table } from './tables.ts';
import { DIRECTIONS, type Named, qualified, type Term, Terms, termsFor } from './terms.ts';
import { Windows } from './windows.ts';

export interface ClauseCase {
  readonly sql: string;
  readonly tables: readonly Table[];
  /** Whether its rows come in one order only. */
  readonly isOrdered: boolean;
}

interface Written {
  readonly sql: string;
  readonly columns: readonly Named[];
  readonly isOrdered?: boolean;
}

/** What is asked of a query: how deep it may go on, and perhaps the families of its columns. */
interface Wish {
  readonly depth: number;
  readonly families?: readonly Family[];
  /** A query in FROM needs different names for its columns. */
  readonly isInner?: boolean;
  /** What it may use of the query around it. */
  readonly outer?: readonly Named[];
  /** Whether it must give one row. */
  readonly isScalar?: boolean;
}

/** Stands where a scalar subquery goes without its limit, and so may give too many rows. */
export const LEFT_OUT_LIMIT = '/* LIMIT 1 */';
/** Opens an IN subquery that is used as a value. */
export const IN_AS_VALUE = 'int(true = (';

class QueryWriter {
  readonly #choices: Choices;
  readonly #tables: Pick<Table, 'name' | 'columns'>[];
  #aliases = 0;

  constructor(tables: readonly Table[], choices: Choices) {
    this.#tables = [...tables];
    this.#choices = choices;
  }

  whole(depth: number): Written {
    if (depth === 0 || !this.#choices.chance(20)) return this.query({ depth });
    const common = this.query({ depth: depth - 1, isInner: true });
    this.#tables.push(...this.#choices.some(4, () => ({ name: 'w', columns: common.columns })));
    const rest = this.#choices.chance(25) ? this.#twoParts(common) : this.query({ depth });
    return { ...rest, sql: `WITH w AS (${common.sql}) ${rest.sql}` };
  }

  /** Readers of one table that want different rows of it. */
  #twoParts({ columns }: Written): Written {
    const parts = this.#choices.some(2, () => `SELECT * FROM w WHERE ${this.#terms(columns).condition()}`);
    return { sql: parts.join(' UNION ALL '), columns };
  }

  query(wish: Wish): Written {
    const choices = this.#choices;
    if (wish.depth === 0 || wish.isScalar || !choices.chance(15)) return this.#select(wish);
    const first = this.#select({ ...wish, depth: wish.depth - 1, isInner: true });
    const second = this.query({ ...wish, depth: wish.depth - 1, families: first.columns.map(({ family }) => family) });
    const sql = `(${first.sql}) ${choices.pick(['UNION', 'UNION', 'INTERSECT', 'EXCEPT'])}${choices.pick(['', ' ALL'])} (${second.sql})`;
    return this.#sorted({ sql, columns: first.columns }, this.#terms(first.columns).known, wish);
  }

  #terms(columns: readonly Named[]): Terms {
    return new Terms(termsFor(columns, this.#choices), this.#choices);
  }

  /** `left` are the columns of the tables before it. */
  #table(wish: Wish, left?: readonly Named[], isLateral = false): Written {
    const choices = this.#choices;
    const table = choices.pick(this.#tables);
    const outer = isLateral ? left : wish.outer;
    const inner =
      isLateral || (wish.depth > 0 && choices.chance(25))
        ? this.query({ depth: wish.depth - 1, isInner: true, outer })
        : undefined;
    const isFirst = !left && !wish.outer;
    const alias = !isFirst ? `q${++this.#aliases}` : inner || choices.chance(30) ? choices.pick(NAMES) : table.name;
    return {
      sql: `${isLateral ? 'LATERAL ' : ''}${inner ? `(${inner.sql})` : table.name}${inner || alias !== table.name ? ` AS ${alias}` : ''}`,
      columns: (inner ?? table).columns.map(({ name, family }) => ({ table: alias, name, family })),
    };
  }

  /** `conditions` gets those of the tables that a comma joins. */
  #from(wish: Wish, conditions: string[]): Written {
    const choices = this.#choices;
    let left = this.#table(wish);
    for (let joins = choices.pick(wish.outer ? [0, 0, 0, 1] : [0, 0, 1, 1, 1, 2, 3]); joins > 0; joins--) {
      const type = choices.pick([
        ',',
        ',',
        'JOIN',
        'JOIN',
        'LEFT JOIN',
        'LEFT JOIN',
        'RIGHT JOIN',
        'FULL JOIN',
        'SEMI JOIN',
        'ANTI JOIN',
      ]);
      const isLateral = wish.depth > 0 && !wish.outer && /^(,|JOIN|LEFT)/.test(type) && choices.chance(15);
      const right = this.#table(wish, left.columns, isLateral);
      const both = [...left.columns, ...right.columns];
      const [ofLeft, ofRight] = [left, right].map(({ columns }) => new Terms(qualified(columns), choices));
      const key = (): string => ofLeft.comparison(ofRight, choices.pick(['=', '=', '=', '=', '<=>', '<']));
      const on = [
        key(),
        ...choices.some(choices.pick([0, 0, 1]), () => (choices.chance(30) ? key() : this.#terms(both).condition())),
      ];
      const isUnique = ({ columns }: Written, name: string): boolean =>
        columns.filter((each) => each.name === name).length === 1;
      const shared = left.columns.find(
        ({ name, family }) =>
          isUnique(left, name) && right.columns.some((each) => each.name === name && each.family === family),
      );
      const using = shared && !isLateral && type !== ',' && choices.chance(25) ? shared : undefined;
      if (type === ',') conditions.push(on[0]);
      const columns = /SEMI|ANTI/.test(type) ? left.columns : both;
      left = {
        sql: `${left.sql} ${type} ${right.sql}${type === ',' ? '' : using ? ` USING (${using.name})` : ` ON ${on.join(' AND ')}`}`,
        columns:
          using && columns === both
            ? [{ ...using, table: undefined }, ...both.filter(({ name }) => name !== using.name)]
            : columns,
      };
    }
    return left;
  }

  #subquery(wish: Wish, around: readonly Named[], more: Partial<Wish>): string {
    const outer = this.#choices.chance(70) ? around : [];
    return `(${this.query({ depth: wish.depth - 1, outer, ...more }).sql})`;
  }

  #subqueryTest(wish: Wish, around: readonly Named[], terms: Terms): string {
    const choices = this.#choices;
    const not = choices.pick(['', 'NOT ']);
    const values = choices.some(choices.pick([1, 1, 1, 2]), () => terms.any());
    const families = values.map(({ family }) => family);
    const tests = [
      () => `${not}EXISTS ${this.#subquery(wish, around, {})}`,
      () => `(${values.map(({ sql }) => sql).join(', ')}) ${not}IN ${this.#subquery(wish, around, { families })}`,
      () =>
        `${values[0].sql} ${choices.pick(['=', '<=', '>'])} ${this.#subquery(wish, around, { families: [families[0]], isScalar: true })}`,
    ];
    const test = choices.pick(tests)();
    return choices.chance(20) ? `(${test} OR ${terms.condition()})` : test;
  }

  #select(wish: Wish): Written {
    const choices = this.#choices;
    const conditions: string[] = [];
    const from = this.#from(wish, conditions);
    const input = this.#terms(from.columns);
    const outer = new Terms(qualified(wish.outer ?? []), choices);
    const correlation = (): string => input.comparison(outer, choices.pick(['=', '=', '=', '<', '<>', '<=>']));
    if (outer.known.length > 0) conditions.push(...choices.some(choices.pick([0, 1, 1, 1, 2]), correlation));
    conditions.push(...choices.some(choices.pick([0, 0, 0, 1, 1]), () => input.condition()));
    if (wish.depth > 0 && choices.chance(35)) conditions.push(this.#subqueryTest(wish, from.columns, input));
    const groups = wish.isScalar ? choices.chance(75) : choices.chance(35);
    const grouping = groups ? randomGrouping(input, choices, !wish.isScalar) : { sql: '', keys: [], aggregates: [] };
    const { keys, aggregates } = grouping;
    const extras = groups
      ? []
      : [...outer.known.slice(0, choices.pick([0, 0, 1])), ...this.#scalars(wish, from.columns)];
    const plain = groups ? [...keys, ...aggregates] : input.known;
    const windows = plain.length > 0 && choices.chance(groups ? 10 : 30) ? new Windows(plain, choices) : undefined;
    const visible = new Terms(
      windows ? [...windows.terms.known, ...choices.some(4, () => windows.call())] : [...plain, ...extras],
      choices,
    );
    const items =
      wish.families?.map((family) => ({ sql: visible.of(family), family })) ??
      choices.some((windows ? 2 : 1) + choices.below(3), () => visible.any());
    const isGrouping =
      keys.length > 0 || (!windows && items.some(({ sql }) => aggregates.some((each) => sql.includes(each.sql))));
    const having = groups && (choices.chance(wish.isScalar ? 10 : 50) || !isGrouping);
    const qualify = windows && !groups && choices.chance(35) ? windows.condition() : '';
    // An alias could hide a column that QUALIFY needs to break ties.
    const columns = windows?.dependsOnTies(qualify)
      ? items.map(({ family }) => ({ name: `n${++this.#aliases}`, family }))
      : this.#named(items, from.columns, wish);
    const isDistinct = choices.chance(20);
    const own = this.#terms(columns).known;
    const groupTest = (): string => this.#having(new Terms(plain, choices), windows ? [] : own, from);
    const clauses = [
      `SELECT ${isDistinct ? 'DISTINCT ' : ''}${items.map(({ sql }, i) => `${sql} AS ${columns[i].name}`).join(', ')}`,
      `FROM ${from.sql}`,
      conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
      keys.length > 0 && `GROUP BY ${grouping.sql}`,
      having && `HAVING ${choices.some(1 + choices.below(2), groupTest).join(choices.pick([' OR ', ' AND ']))}`,
      qualify && `QUALIFY ${qualify}`,
    ];
    const sortable = isDistinct || groups ? own : [...own, ...(windows?.terms ?? input).known];
    return this.#sorted({ sql: clauses.filter(Boolean).join(' '), columns }, sortable, {
      ...wish,
      isScalar: wish.isScalar && !groups,
    });
  }

  #scalars(wish: Wish, around: readonly Named[]): Term[] {
    if (wish.depth === 0 || !this.#choices.chance(25)) return [];
    const subquery = (isScalar: boolean): string => this.#subquery(wish, around, { families: ['number'], isScalar });
    const sql = this.#choices.chance(25)
      ? `${IN_AS_VALUE}${this.#terms(around).leaf('number')} IN ${subquery(false)}))`
      : subquery(true);
    const term: Term = { sql, family: 'number' };
    return [term, term, term];
  }

  /** An alias mostly hides a column of its own family, so that both readings of a name have a type. */
  #named(items: readonly Term[], input: readonly Named[], { isInner }: Wish): Named[] {
    const taken = new Set<string>();
    return items.map(({ family }, i) => {
      const isHarmless = (name: string): boolean => input.every((each) => each.name !== name || each.family === family);
      const free = NAMES.filter(
        (name) => isHarmless(name) && !(taken.has(name) && (isInner || this.#choices.chance(90))),
      );
      const name = free.length > 0 && this.#choices.chance(85) ? this.#choices.pick(free) : `k${i}`;
      taken.add(name);
      return { name, family };
    });
  }

  /** Spark casts an alias here as it would the column that it hides, so a number is compared as a double. */
  #having(grouped: Terms, aliases: readonly Term[], from: Written): string {
    const choices = this.#choices;
    const fitting = aliases.filter(({ family }) => family === 'number' || family === 'text');
    if (fitting.length === 0 || choices.chance(50)) return grouped.condition();
    const { sql, family } = choices.pick(fitting);
    const hides = from.columns.some(({ name }) => name === sql.split('.')[0]);
    const bound = family === 'number' && hides ? `${choices.below(4)}D` : grouped.constant(family);
    return `${sql} ${choices.pick(['>', '<=', '='])} ${bound}`;
  }

  /** The positions at the end break all ties. */
  #sorted(query: Written, keys: readonly Term[], { isScalar, outer }: Wish): Written {
    const choices = this.#choices;
    if (!isScalar && !choices.chance(outer ? 15 : 35)) return query;
    const terms = new Terms(keys, choices);
    const written = choices.some(choices.below(3), () => terms.any().sql).filter((sql) => !/^\d/.test(sql));
    const orders = [...written, ...query.columns.map((_, i) => i + 1)].map((key) => key + choices.pick(DIRECTIONS));
    const limit =
      isScalar || choices.chance(40)
        ? ` LIMIT ${isScalar ? 1 : 1 + choices.below(3)}${choices.pick(['', '', ' OFFSET 1'])}`
        : '';
    const ending = isScalar && choices.chance(30) ? ` ${LEFT_OUT_LIMIT}` : limit;
    return { ...query, sql: `${query.sql} ORDER BY ${orders.join(', ')}${ending}`, isOrdered: true };
  }
}

export function clauseCase(choices: Choices): ClauseCase {
  const tables = randomTables(choices.forked());
  const { sql, isOrdered = false } = new QueryWriter(tables, choices).whole(choices.pick([0, 1, 1, 1, 2]));
  return { sql, tables, isOrdered };
}
