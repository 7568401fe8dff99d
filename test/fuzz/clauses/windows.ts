// The windows of one SELECT, whose results do not depend on the order in which tied rows come.
import type { Choices } from '../choices.ts';
import { DIRECTIONS, type Term, Terms } from './terms.ts';

const BOUNDS = [
  'UNBOUNDED PRECEDING',
  '2 PRECEDING',
  '1 PRECEDING',
  'CURRENT ROW',
  '1 FOLLOWING',
  '3 FOLLOWING',
  'UNBOUNDED FOLLOWING',
];
const VALUE_FREE_BOUNDS = BOUNDS.filter((bound) => !/^\d/.test(bound));

export class Windows {
  readonly #choices: Choices;
  /** All that the SELECT may show besides its windows. */
  readonly terms: Terms;
  /** It orders by all the terms, so rows that tie look alike. Two such windows could number those rows differently. */
  readonly #total: string;

  constructor(known: readonly Term[], choices: Choices) {
    this.#choices = choices;
    this.terms = new Terms([...new Set(choices.some(3, () => choices.pick(known)))], choices);
    this.#total = this.#window(this.terms.known.map(({ sql }) => sql));
  }

  call(): Term {
    const choices = this.#choices;
    const { terms } = this;
    const { sql: value, family } = terms.any();
    const nulls = choices.pick(['', '', ' IGNORE NULLS']);
    const rows = (): string => `(${this.#total} ${this.#frame('ROWS', BOUNDS)})`;
    const number = (sql: string): Term => ({ sql, family: 'number' });
    const kinds: (() => Term)[] = [
      () => number(this.#rank()),
      () => number(`ntile(${1 + choices.below(4)}) OVER (${this.#total})`),
      // A sum of fractions would depend on its order.
      () => number(`floor(100 * ${choices.pick(['percent_rank', 'cume_dist'])}() OVER (${this.#tied()}))`),
      () => {
        const more = choices.pick(['', ', 2', ', 0', ', -1', `, 1, ${terms.leaf(family)}`]);
        return { sql: `${choices.pick(['lag', 'lead'])}(${value}${more})${nulls} OVER (${this.#total})`, family };
      },
      () => {
        const call = choices.pick([`first_value(${value})`, `last_value(${value})`, `nth_value(${value}, 2)`]);
        return { sql: `${call}${nulls} OVER ${rows()}`, family };
      },
      () => this.#aggregate(rows()),
      () => this.#aggregate(rows()),
      () => this.#aggregate(`(${this.#range()})`),
      () => this.#aggregate(`(${this.#range()})`),
      () => this.#aggregate(`(${this.#window([])})`),
    ];
    return choices.pick(kinds)();
  }

  /** A condition for QUALIFY. */
  condition(): string {
    const choices = this.#choices;
    const top = `${this.#rank()} ${choices.pick(['<=', '<=', '<', '=', '>'])} ${1 + choices.below(3)}`;
    const test = choices.chance(35) ? new Terms([this.call()], choices).comparison(this.terms) : top;
    return choices.chance(25) ? `${test} ${choices.pick(['AND', 'AND', 'OR'])} ${this.terms.condition()}` : test;
  }

  dependsOnTies(sql: string): boolean {
    return sql.includes(this.#total);
  }

  #rank(): string {
    const name = this.#choices.pick(['row_number', 'rank', 'dense_rank']);
    return `${name}() OVER (${name === 'row_number' || this.#choices.chance(25) ? this.#total : this.#tied()})`;
  }

  #aggregate(window: string): Term {
    const { sql, family } = this.terms.aggregate({ mayBeDistinct: false });
    return { sql: `${sql} OVER ${window}`, family };
  }

  #window(orderBy: readonly string[]): string {
    const choices = this.#choices;
    const keys = choices.some(choices.pick([0, 0, 1, 1, 1, 2]), () => this.terms.any().sql);
    const clauses = [
      keys.length > 0 && `PARTITION BY ${keys.join(', ')}`,
      orderBy.length > 0 && `ORDER BY ${orderBy.map((key) => key + choices.pick(DIRECTIONS)).join(', ')}`,
    ];
    return clauses.filter(Boolean).join(' ');
  }

  #tied(): string {
    return this.#window(this.#choices.some(this.#choices.pick([1, 1, 2]), () => this.terms.any().sql));
  }

  #range(): string {
    const { sql, family } = this.terms.any();
    if (family !== 'number' && family !== 'date') return `${this.#tied()} ${this.#frame('RANGE', VALUE_FREE_BOUNDS)}`;
    return this.#choices.chance(20) ? this.#tied() : `${this.#window([sql])} ${this.#frame('RANGE', BOUNDS)}`;
  }

  #frame(unit: string, bounds: readonly string[]): string {
    const start = this.#choices.below(bounds.length - 1);
    return `${unit} BETWEEN ${bounds[start]} AND ${this.#choices.pick(bounds.slice(Math.max(1, start)))}`;
  }
}
