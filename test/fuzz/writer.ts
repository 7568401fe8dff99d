// Random well-typed expressions, and the columns that they read.
import { type DataType, type Field, field } from '../../src/columnar/types.ts';
import { type Catalog, keyOfType } from './catalog.ts';
import type { Choices } from './choices.ts';
import type { Signature, Slot } from './signatures.ts';
import { modestValue, randomValue, sqlOf } from './values.ts';

export interface Term {
  readonly sql: string;
  readonly type: DataType;
}

/** With boundary values these make millions of elements, which takes as long as a thousand other queries. */
const GROWING = /^(sequence|repeat|array_repeat|space|[lr]pad|randstr|array_insert|format_number)$/;

export class Writer {
  readonly fields: Field[] = [];
  /** The columns that hold only small values. */
  readonly modest = new Set<Field>();
  /** Whether a function in the query makes much of a row. */
  grows = false;
  readonly #catalog: Catalog;
  readonly #choices: Choices;
  #variables = 0;

  constructor(catalog: Catalog, choices: Choices) {
    this.#catalog = catalog;
    this.#choices = choices;
  }

  any(depth: number, known: Term[], role: Signature['role'] = 'scalar'): Term {
    return this.call(this.#choices.pick(this.#choices.pick(this.#catalog.ofRole[role])), depth, known);
  }

  /** `known` holds lambda variables, and expressions to repeat. */
  of(type: DataType, depth: number, known: Term[], hint?: string): string {
    const choices = this.#choices;
    const fitting = known.filter((term) => keyOfType(term.type) === keyOfType(type));
    if (hint && choices.chance(type.kind === 'string' ? 55 : 25)) return hint;
    if (fitting.length > 0 && choices.chance(40)) return choices.pick(fitting).sql;
    const producers = depth > 0 && choices.chance(55) ? this.#catalog.giving(type) : [];
    if (producers.length === 0 && choices.chance(22))
      return choices.chance(4) ? 'NULL' : sqlOf(randomValue(type, choices, false, 8), type);
    const sql =
      producers.length > 0
        ? this.call(choices.pick(choices.pick(producers)), depth - 1, known).sql
        : this.column(type).name;
    known.push({ sql, type });
    return sql;
  }

  column(type: DataType): Field {
    const column = field(`c${this.fields.length}`, type, !this.#choices.chance(25));
    this.fields.push(column);
    return column;
  }

  call({ name, slots, write, result }: Signature, depth: number, known: Term[]): Term {
    this.grows ||= GROWING.test(name);
    const isModest = GROWING.test(name) && !this.#choices.chance(name === 'sequence' ? 1 : 4);
    const argument = ({ type, hint, isFixed, variables }: Slot, position: number): string => {
      if (isFixed) return hint as string;
      if (isModest && (position === 1 || /^(sequence|space|randstr)$/.test(name))) return this.#modest(type);
      if (!variables) return this.of(type, depth, known, hint);
      const own = variables.map((each) => ({ sql: `v${this.#variables++}`, type: each }));
      return `(${own.map(({ sql }) => sql).join(', ')}) -> ${this.of(type, depth + 1, [...known, ...own, ...own])}`;
    };
    return { sql: write(slots.map(argument)), type: result };
  }

  #modest(type: DataType): string {
    if (this.#choices.chance(25)) return sqlOf(modestValue(type, this.#choices.below(16) - 3, this.#choices), type);
    const column = this.column(type);
    this.modest.add(column);
    return column.name;
  }
}
