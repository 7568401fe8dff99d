// Plain expressions over the columns in scope. What the clause fuzzer varies is where they stand and what their names mean.
import type { Choices } from '../choices.ts';
import type { Family } from './tables.ts';

export interface Term {
  readonly sql: string;
  readonly family: Family;
}

export interface Named {
  readonly table?: string;
  readonly name: string;
  readonly family: Family;
}

const CONSTANTS: Record<Family, readonly string[]> = {
  number: ['1', '2', '0', '3', '1.5', '2L', 'CAST(2 AS INT)', 'CAST(1 AS BIGINT)', 'int(3)', 'CAST(2 AS DECIMAL(3,0))'],
  text: ["'p'", "'q'", "CAST('P' AS STRING)"],
  date: ["DATE '2024-01-02'", "CAST('2024-01-01' AS DATE)"],
  struct: ["named_struct('a', 1, 'b', 'p')"],
  array: ['array(1)', 'array(1, 2)'],
};
export const DIRECTIONS = ['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST'];
const COMPARISONS = ['=', '<', '<=', '<=', '>', '>=', '>=', '<>', '<>', '<=>'];

/** Each column as it can be written: bare if no other has its name. */
export function termsFor(columns: readonly Named[], choices: Choices): Term[] {
  return columns.flatMap(({ table, name, family }) => {
    const namesakes = columns.filter((other) => other.name === name);
    if (namesakes.filter((other) => other.table === table).length > 1 || (namesakes.length > 1 && !table)) return [];
    const sql = table && (namesakes.length > 1 || choices.chance(20)) ? `${table}.${name}` : name;
    const fields: Term[] = [
      { sql: `${sql}.a`, family: 'number' },
      { sql: `${sql}.b`, family: 'text' },
    ];
    // `t.a` is a table's column before it is a struct's field.
    const isShadowed = columns.some((other) => other.table === sql);
    return [{ sql, family }, ...(family === 'struct' && !isShadowed ? fields : [])];
  });
}

/** Those that can be named through their table, so. */
export const qualified = (columns: readonly Named[]): Term[] =>
  columns.flatMap(({ table, name, family }) => (table ? { sql: `${table}.${name}`, family } : []));

export class Terms {
  readonly #choices: Choices;
  readonly known: readonly Term[];

  constructor(known: readonly Term[], choices: Choices) {
    this.known = known;
    this.#choices = choices;
  }

  leaf(family: Family): string {
    const fitting = this.known.filter((term) => term.family === family);
    return fitting.length > 0 ? this.#choices.pick(fitting).sql : this.constant(family);
  }

  constant(family: Family): string {
    return this.#choices.pick(CONSTANTS[family]);
  }

  family(): Family {
    return this.known.length > 0 ? this.#choices.pick(this.known).family : 'number';
  }

  any(): Term {
    const family = this.family();
    return { sql: this.of(family), family };
  }

  of(family: Family): string {
    const choices = this.#choices;
    const leaf = this.leaf(family);
    if (choices.chance(60)) return leaf;
    const other = choices.chance(50) ? this.leaf(family) : this.constant(family);
    const general = [`coalesce(${leaf}, ${other})`, `if(${this.comparison()}, ${leaf}, ${other})`];
    if (family === 'number')
      return choices.pick([...general, `(- ${leaf})`, `(${leaf} + ${other})`, `(${leaf} * ${this.constant(family)})`]);
    return choices.pick(family === 'text' ? [...general, `upper(${leaf})`] : general);
  }

  /** With `others`, it compares one of these terms with one of those. */
  comparison(others: Terms = this, operator = this.#choices.pick(COMPARISONS)): string {
    const choices = this.#choices;
    const shared = this.known.filter(({ family }) => others.known.some((term) => term.family === family));
    const family = shared.length > 0 ? choices.pick(shared).family : 'number';
    const right = others === this && choices.chance(60) ? this.constant(family) : others.leaf(family);
    return `${this.leaf(family)} ${operator} ${right}`;
  }

  condition(): string {
    const choices = this.#choices;
    const family = this.family();
    const kinds = [
      () => this.comparison(),
      () => this.comparison(),
      () => `${this.of(family)} ${choices.pick(COMPARISONS)} ${this.constant(family)}`,
      () => `${this.leaf(family)} IS ${choices.pick(['', 'NOT '])}NULL`,
      () => `${this.leaf('number')} ${choices.pick(['', 'NOT '])}IN (1, 2${choices.pick(['', ', NULL'])})`,
      () => `(${this.comparison()} OR ${this.comparison()})`,
      () => {
        const shared = this.comparison();
        return `(${choices.some(2, () => `${shared} AND ${this.comparison()}`).join(' OR ')})`;
      },
      () => `NOT (${this.comparison()})`,
    ];
    return choices.pick(kinds)();
  }

  aggregate({ mayBeDistinct }: { mayBeDistinct: boolean }): Term {
    const choices = this.#choices;
    const family = this.family();
    const filter = choices.chance(15) ? ` FILTER (WHERE ${this.condition()})` : '';
    if (choices.chance(35)) return { sql: `${choices.pick(['min', 'max'])}(${this.of(family)})${filter}`, family };
    const calls = ['count(*)', `count(${this.leaf(family)})`, `sum(${this.of('number')})`];
    const distinct = [
      `count(DISTINCT ${this.leaf(family)})`,
      `sum(DISTINCT ${this.leaf('number')})`,
      `count(DISTINCT ${this.leaf(family)}, ${this.leaf('number')})`,
    ];
    return { sql: choices.pick(mayBeDistinct ? [...calls, ...distinct] : calls) + filter, family: 'number' };
  }
}
