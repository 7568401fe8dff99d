import type { Environment, Tables } from '../../catalyst/analyzer/environment.ts';
import { analyzeQuery, withoutSchema } from '../../catalyst/analyzer/queries.ts';
import { aliased, type Relation } from '../../catalyst/analyzer/relation.ts';
import { errorAt } from '../../catalyst/errors.ts';
import type { StatementOf } from '../../catalyst/statements.ts';
import { quoted } from '../../catalyst/suggest.ts';
import type { MemoryTable } from './memory-table.ts';

/** Spark's default. */
const DEEPEST_VIEW = 100;

interface Entry {
  relation(): Relation;
  readonly table?: MemoryTable;
}

/** A session's views and tables, by their names in lower case. A temporary view hides the others. */
export class Catalog implements Tables {
  readonly #temporary = new Map<string, Entry>();
  readonly #lasting = new Map<string, Entry>();
  readonly #environment: () => Environment;
  /** Counts the changes after which a view's text may mean something else. */
  #version = 0;
  readonly #resolving: string[] = [];

  constructor(environment: () => Environment) {
    this.#environment = environment;
  }

  get(name: string): Relation | undefined {
    return this.entry(name)?.relation();
  }

  keys(): Iterable<string> {
    return new Set([...this.#temporary.keys(), ...this.#lasting.keys()]);
  }

  entry(name: string): Entry | undefined {
    return this.#temporary.get(name.toLowerCase()) ?? this.#lasting.get(keyOf(name));
  }

  setView(name: string, relation: Relation): void {
    this.#set(this.#temporary, name.toLowerCase(), { relation: () => relation });
  }

  dropTempView(name: string): boolean {
    return this.#set(this.#temporary, name.toLowerCase(), undefined);
  }

  /** As in Spark, the view stands for its text, and so follows the tables and views that it names. */
  createView(statement: StatementOf<'create view'>, parameters: Environment['parameters']): void {
    const { name, span, isTemporary, columns, query } = statement;
    const [entries, key] = isTemporary ? [this.#temporary, name.toLowerCase()] : [this.#lasting, keyOf(name)];
    if (entries.has(key) && !this.mayCreate(statement, entries.get(key))) return;
    const resolve = (): Relation => {
      if (this.#resolving.includes(key))
        throw errorAt(span, 'RECURSIVE_VIEW', `The view ${quoted(name)} would use itself.`);
      if (this.#resolving.push(key) > DEEPEST_VIEW)
        throw errorAt(span, 'VIEW_EXCEED_MAX_NESTED_DEPTH', `Views are nested more than ${DEEPEST_VIEW} deep.`);
      const relation = analyzeQuery(query, { ...this.#environment(), parameters });
      const kind = (columns?.length ?? 0) > relation.columns.length ? 'NOT_ENOUGH' : 'TOO_MANY';
      return aliased(relation, { columns }, span, `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${kind}_DATA_COLUMNS`);
    };
    let known: { relation: Relation; version: number } | undefined;
    const relation = (): Relation => {
      const depth = this.#resolving.length;
      try {
        if (known?.version !== this.#version) known = { relation: resolve(), version: this.#version };
        return known.relation;
      } finally {
        this.#resolving.length = depth;
      }
    };
    // Those that it names are analysed again, to find a circle through the view that it replaces.
    if (entries.has(key)) this.#version++;
    relation();
    this.#set(entries, key, { relation });
  }

  /** False if the name is taken and the statement says to leave it so. */
  mayCreate(
    { name, span, ifExists, kind }: StatementOf<'create view' | 'create table'>,
    existing = this.#lasting.get(keyOf(name)),
  ): boolean {
    if (!existing || ifExists === 'skip') return !existing;
    if (ifExists === 'replace' && Boolean(existing.table) === (kind === 'create table')) return true;
    const condition =
      this.#temporary.get(name.toLowerCase()) === existing
        ? 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS'
        : 'TABLE_OR_VIEW_ALREADY_EXISTS';
    throw errorAt(
      span,
      condition,
      `There already is a ${existing.table ? 'table' : 'view'} ${quoted(name)}. Drop it first, or write OR REPLACE.`,
    );
  }

  /** Gives a way to take it back. */
  setTable(name: string, table: MemoryTable): () => void {
    const [key, entry] = [keyOf(name), { relation: () => table.relation, table }];
    const before = this.#lasting.get(key);
    this.#set(this.#lasting, key, entry);
    return () => this.#lasting.get(key) === entry && this.#set(this.#lasting, key, before);
  }

  drop({ name, span, what, mustExist }: StatementOf<'drop'>): void {
    if (this.dropTempView(name)) return;
    const entry = this.#lasting.get(keyOf(name));
    if (!entry && mustExist)
      throw errorAt(
        span,
        'TABLE_OR_VIEW_NOT_FOUND',
        `There is no ${what} ${quoted(name)}. DROP ${what.toUpperCase()} IF EXISTS allows that.`,
      );
    const actual = entry?.table ? 'table' : 'view';
    if (entry && actual !== what)
      throw errorAt(
        span,
        'WRONG_COMMAND_FOR_OBJECT_TYPE',
        `${quoted(name)} is a ${actual}. Write DROP ${actual.toUpperCase()}.`,
      );
    this.#set(this.#lasting, keyOf(name), undefined);
  }

  /** Tells whether there was one before. */
  #set(entries: Map<string, Entry>, key: string, entry: Entry | undefined): boolean {
    const existed = entries.has(key);
    if (this.entry(key)) this.#version++;
    if (entry) entries.set(key, entry);
    else entries.delete(key);
    return existed;
  }
}

const keyOf = (name: string): string => withoutSchema(name).toLowerCase();
