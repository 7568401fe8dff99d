import { errorAt, ScheeliteError, type Span, shortened } from '../errors.ts';
import type { Attribute } from '../expression.ts';
import { didYouMean, quoted, suggestion } from '../suggest.ts';

export interface Column extends Attribute {
  /** The table or alias it can be named through. */
  readonly qualifier?: string;
  /** An alias from earlier in the same select list. */
  readonly lateral?: boolean;
  /** USING merged it with another, so that it can be named only after its table. */
  readonly isMerged?: boolean;
  /** It can be named, but `*` leaves it out. */
  readonly isUnlisted?: boolean;
  /** The relations that brought it into a join, and the ids that it had there. */
  readonly origins?: readonly unknown[];
}

export const sameName = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The columns that a name can refer to. Those of `fallback` count only where these have no match. */
export class Scope {
  readonly columns: Column[];
  readonly #byName = new Map<string, Column[]>();
  #indexed = 0;
  readonly #fallback: Scope | undefined;
  readonly #ambiguity: string;

  constructor(columns: readonly Column[], fallback?: Scope, ambiguity = 'AMBIGUOUS_REFERENCE') {
    this.#fallback = fallback;
    this.#ambiguity = ambiguity;
    this.columns = [...columns];
  }

  add(column: Column): void {
    this.columns.push(column);
  }

  /** The column that the name starts with, and how many of its parts that took. */
  find(parts: readonly string[], span?: Span): { column: Column; length: number } | undefined {
    const qualified = (parts.length > 1 ? this.#named(parts[1]) : []).filter(({ qualifier }) =>
      sameName(qualifier, parts[0]),
    );
    const matches = qualified.length > 0 ? qualified : this.#named(parts[0]).filter(({ isMerged }) => !isMerged);
    if (matches.length > 1) {
      throw ambiguous(matches, this.#ambiguity, span);
    }
    return matches.length === 1
      ? { column: matches[0], length: qualified.length > 0 ? 2 : 1 }
      : this.#fallback?.find(parts, span);
  }

  /** The column of this name that has the first of the origins that any has. */
  findFrom(origins: readonly unknown[], name: string): { column: Column; length: number } | undefined {
    for (const origin of origins) {
      const matches = this.#named(name).filter((column) => column.origins?.includes(origin));
      if (matches.length > 1) throw ambiguous(matches, 'AMBIGUOUS_COLUMN_REFERENCE', undefined);
      if (matches.length === 1) return { column: matches[0], length: 1 };
    }
    // An item of that name hides what lies behind it, as it does for any other name.
    return origins.length > 0 && this.#named(name).length === 0 ? this.#fallback?.findFrom(origins, name) : undefined;
  }

  unresolved(parts: readonly string[], span?: Span): ScheeliteError {
    return unresolvedColumn(parts, this.visible(), span);
  }

  /** A column that is listed twice counts once. The index is made at first use, since many scopes have none. */
  #named(name: string): readonly Column[] {
    for (; this.#indexed < this.columns.length; this.#indexed++) {
      const column = this.columns[this.#indexed];
      const key = column.name.toLowerCase();
      const namesakes = this.#byName.get(key);
      if (namesakes) namesakes.push(column);
      else this.#byName.set(key, [column]);
    }
    const found = this.#byName.get(name.toLowerCase()) ?? [];
    if (found.length < 2) return found;
    const ids = new Set<number>();
    const different = found.filter(({ id }) => ids.size < ids.add(id).size);
    this.#byName.set(name.toLowerCase(), different);
    return different;
  }

  visible(): Column[] {
    return this.#fallback ? [...this.columns, ...this.#fallback.visible()] : this.columns;
  }
}

function ambiguous(matches: readonly Column[], condition: string, span: Span | undefined): ScheeliteError {
  const [{ name }] = matches;
  const tables = new Set(matches.flatMap(({ qualifier }) => qualifier ?? []));
  const advice =
    tables.size === matches.length
      ? `Write ${[...tables].map((table) => `${quoted(table)}.${quoted(name)}`).join(' or ')}.`
      : span || !matches.some(({ origins }) => origins)
        ? 'Give them different aliases.'
        : `Name the sides, as in left.alias('a').join(right.alias('b'), …), and write col('a.${name}').`;
  return errorAt(span, condition, `${matches.length} columns are called ${quoted(name)}. ${advice}`);
}

function unresolvedColumn(
  parts: readonly string[],
  columns: readonly Column[],
  span: Span | undefined,
): ScheeliteError {
  const isQualified = parts.length > 1 && columns.some(({ qualifier }) => sameName(qualifier, parts[0]));
  const path = isQualified ? parts.slice(1) : parts;
  const condition = `UNRESOLVED_COLUMN.${columns.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`;
  return errorAt(span, condition, `There is no column ${quoted(path[0])}.${adviceOnName(path, columns, span)}`);
}

export function isUnresolvedColumn(error: unknown): error is ScheeliteError {
  return error instanceof ScheeliteError && error.condition.startsWith('UNRESOLVED_COLUMN');
}

function adviceOnName(parts: readonly string[], columns: readonly Column[], span: Span | undefined): string {
  const [name, next] = parts;
  if (columns.length === 0) return ` Nothing here has a FROM. If it is text, put it in quotes: '${shortened(name)}'.`;
  const names = [...new Set(columns.map((column) => column.name))];
  const dotted = next !== undefined && names.find((candidate) => sameName(candidate, parts.join('.')));
  if (dotted) return ` Put a name with a dot in backticks: ${quoted(dotted)}.`;
  const table = next !== undefined && columns.find((column) => sameName(column.name, next))?.qualifier;
  if (table) return ` Nor is there such a table: ${quoted(next)} is a column of ${quoted(table)}.`;
  const struct = columns.find(
    ({ type }) => type.kind === 'struct' && type.fields.some((field) => sameName(field.name, name)),
  );
  if (struct) return ` Did you mean the field ${quoted(struct.name)}.${quoted(name)}?`;
  const close = didYouMean(name, names);
  // Only SQL text has a span, and only there does a name need backticks or a string quotes.
  if (close || !span) return close || suggestion(name, names, 'columns');
  const longer = names.find((candidate) => sameName(/^([\p{L}\d_]+)[^\p{L}\d_]/u.exec(candidate)?.[1], name));
  if (longer) return ` Did you mean ${quoted(longer)}? Such a name needs its backticks.`;
  return `${suggestion(name, names, 'columns')} If it is text, put it in quotes: '${shortened(name)}'.`;
}

export function renamed(column: Column, name: string): Column {
  return {
    ...column,
    name,
    isMerged: false,
    isUnlisted: false,
    sql: column.lateral ? `lateralAliasReference(${name})` : name,
  };
}
