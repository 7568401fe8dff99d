// Random queries of many clauses, whose aliases collide with columns and tables.
import type { Choices } from '../choices.ts';
import { type Family, NAMES, randomTables, type Table } from './tables.ts';
import { type Named, type Term, Terms, termsFor } from './terms.ts';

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
}

const DIRECTIONS = ['', ' DESC', ' NULLS LAST'];

class QueryWriter {
  readonly #choices: Choices;
  readonly #tables: readonly Table[];

  constructor(tables: readonly Table[], choices: Choices) {
    this.#tables = tables;
    this.#choices = choices;
  }

  query(wish: Wish): Written {
    const choices = this.#choices;
    if (wish.depth === 0 || !choices.chance(15)) return this.#select(wish);
    const first = this.#select({ ...wish, depth: wish.depth - 1, isInner: true });
    const second = this.query({ ...wish, depth: wish.depth - 1, families: first.columns.map(({ family }) => family) });
    const sql = `(${first.sql}) UNION${choices.pick(['', ' ALL'])} (${second.sql})`;
    return this.#sorted({ sql, columns: first.columns }, this.#terms(first.columns).known);
  }

  #terms(columns: readonly Named[]): Terms {
    return new Terms(termsFor(columns, this.#choices), this.#choices);
  }

  #from({ depth }: Wish): Written {
    const choices = this.#choices;
    const table = choices.pick(this.#tables);
    const inner = depth > 0 && choices.chance(25) ? this.query({ depth: depth - 1, isInner: true }) : undefined;
    const alias = inner || choices.chance(30) ? choices.pick(NAMES) : table.name;
    return {
      sql: `${inner ? `(${inner.sql})` : table.name}${inner || alias !== table.name ? ` AS ${alias}` : ''}`,
      columns: (inner ?? table).columns.map(({ name, family }) => ({ table: alias, name, family })),
    };
  }

  #select(wish: Wish): Written {
    const choices = this.#choices;
    const from = this.#from(wish);
    const input = this.#terms(from.columns);
    const conditions = choices.some(choices.pick([0, 0, 0, 1, 1, 2]), () => input.condition());
    const groups = choices.chance(40);
    // A whole number alone would be a position.
    const keys = choices
      .some(groups ? choices.pick([0, 1, 1, 2]) : 0, () => input.any())
      .filter(({ sql }) => !/^\d/.test(sql));
    const aggregates = choices.some(groups ? 1 + choices.below(2) : 0, () => input.aggregate());
    const visible = groups ? new Terms([...keys, ...aggregates], choices) : input;
    const items =
      wish.families?.map((family) => ({ sql: visible.of(family), family })) ??
      choices.some(1 + choices.below(3), () => visible.any());
    // Without an aggregate or a key, the query would not group.
    const having = groups && (choices.chance(50) || keys.length === 0);
    const columns = this.#named(items, from.columns, wish);
    const isDistinct = choices.chance(20);
    const own = this.#terms(columns).known;
    const clauses = [
      `SELECT ${isDistinct ? 'DISTINCT ' : ''}${items.map(({ sql }, i) => `${sql} AS ${columns[i].name}`).join(', ')}`,
      `FROM ${from.sql}`,
      conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
      keys.length > 0 && `GROUP BY ${keys.map(({ sql }) => sql).join(', ')}`,
      having &&
        `HAVING ${choices.some(1 + choices.below(2), () => this.#having(visible, own, from)).join(choices.pick([' OR ', ' AND ']))}`,
    ];
    const sortable = isDistinct || having || groups ? own : [...own, ...input.known];
    return this.#sorted({ sql: clauses.filter(Boolean).join(' '), columns }, sortable);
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
  #sorted(query: Written, keys: readonly Term[]): Written {
    const choices = this.#choices;
    if (!choices.chance(35)) return query;
    const terms = new Terms(keys, choices);
    const written = choices.some(choices.below(3), () => terms.any().sql).filter((sql) => !/^\d/.test(sql));
    const orders = [...written, ...query.columns.map((_, i) => i + 1)].map((key) => key + choices.pick(DIRECTIONS));
    const limit = choices.chance(40) ? ` LIMIT ${1 + choices.below(3)}${choices.pick(['', '', ' OFFSET 1'])}` : '';
    return { ...query, sql: `${query.sql} ORDER BY ${orders.join(', ')}${limit}`, isOrdered: true };
  }
}

export function clauseCase(choices: Choices): ClauseCase {
  const tables = randomTables(choices.forked());
  const { sql, isOrdered = false } = new QueryWriter(tables, choices).query({ depth: choices.pick([0, 1, 1, 2]) });
  return { sql, tables, isOrdered };
}
