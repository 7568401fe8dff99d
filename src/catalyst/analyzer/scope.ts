import { errorAt, type ScheeliteError, type Span } from '../errors.ts';
import type { Attribute } from '../expression.ts';
import { quoted, suggestion } from '../suggest.ts';

export interface Column extends Attribute {
  /** The table or alias it can be named through. */
  readonly qualifier?: string;
  /** An alias from earlier in the same select list. */
  readonly lateral?: boolean;
}

export const sameName = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The columns that a name can refer to. Those of `fallback` count only where these have no match. */
export class Scope {
  readonly columns: Column[] = [];
  readonly #byName = new Map<string, Column[]>();
  readonly #fallback: Scope | undefined;
  readonly #ambiguity: string;

  constructor(columns: readonly Column[], fallback?: Scope, ambiguity = 'AMBIGUOUS_REFERENCE') {
    this.#fallback = fallback;
    this.#ambiguity = ambiguity;
    for (const column of columns) this.add(column);
  }

  add(column: Column): void {
    const namesakes = this.#byName.get(column.name.toLowerCase()) ?? [];
    if (namesakes.every(({ id }) => id !== column.id))
      this.#byName.set(column.name.toLowerCase(), [...namesakes, column]);
    this.columns.push(column);
  }

  /** The column that the name starts with, and how many of its parts that took. */
  find(parts: readonly string[], span?: Span): { column: Column; length: number } | undefined {
    const named = (name: string | undefined): Column[] =>
      (name !== undefined && this.#byName.get(name.toLowerCase())) || [];
    const qualified = named(parts[1]).filter(({ qualifier }) => sameName(qualifier, parts[0]));
    const matches = qualified.length > 0 ? qualified : named(parts[0]);
    if (matches.length > 1) {
      throw errorAt(
        span,
        this.#ambiguity,
        `${matches.length} columns are called ${quoted(matches[0].name)}. Give them different aliases.`,
      );
    }
    return matches.length === 1
      ? { column: matches[0], length: qualified.length > 0 ? 2 : 1 }
      : this.#fallback?.find(parts, span);
  }

  unresolved(parts: readonly string[], span?: Span): ScheeliteError {
    const names = this.#names();
    const isQualified = parts.length > 1 && this.columns.some(({ qualifier }) => sameName(qualifier, parts[0]));
    const name = isQualified ? parts[1] : parts[0];
    const dotted = names.find((candidate) => parts.length > 1 && sameName(candidate, parts.join('.')));
    const advice = dotted
      ? ` Put a name with a dot in backticks: ${quoted(dotted)}.`
      : suggestion(name, names, 'columns');
    const condition = `UNRESOLVED_COLUMN.${names.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`;
    return errorAt(span, condition, `There is no column ${quoted(name)}.${advice}`);
  }

  #names(): string[] {
    return [...new Set([...this.columns.map(({ name }) => name), ...(this.#fallback ? this.#fallback.#names() : [])])];
  }
}

export function renamed(column: Column, name: string): Column {
  return { ...column, name, sql: column.lateral ? `lateralAliasReference(${name})` : name };
}
