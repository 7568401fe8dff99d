// Random well-typed queries over a random table `t`.
import type { SqlOptions } from '../../src/catalyst/options.ts';
import { isOrderable, typeName } from '../../src/columnar/type-traits.ts';
import { type ArrayType, BOOLEAN, type DataType, type Field, field, type StructType } from '../../src/columnar/types.ts';
import type { Value } from '../../src/columnar/values.ts';
import type { Choices } from './choices.ts';
import { allSignatures, type Signature, type Slot } from './signatures.ts';
import { randomValue, SCALAR_TYPES, sqlOf } from './values.ts';

export interface FuzzCase {
  readonly sql: string;
  readonly options: Partial<SqlOptions>;
  readonly fields: readonly Field[];
  readonly rows: readonly (readonly Value[])[];
  readonly isGrouped: boolean;
}

/** The functions that the engine treats specially, and so most need to meet the others. */
const CENTRAL = /^(\W.*|and|or|if|when|coalesce|cast|try_cast|map.*|named_struct|array|element_at|transform|filter|aggregate|concat)$/;

const keyOfType = (type: DataType): string => typeName(type).replace(/^decimal.*/, 'decimal');

/** Signatures by function, so that one with many is not drawn more often. */
function byName(signatures: readonly Signature[]): Signature[][] {
  const groups = new Map<string, Signature[]>();
  for (const signature of signatures) groups.set(signature.name, [...(groups.get(signature.name) ?? []), signature]);
  return [...groups.values()].flatMap((group) => (CENTRAL.test(group[0].name) ? [group, group, group, group] : [group]));
}

export class Catalog {
  readonly signatures: readonly Signature[];
  readonly ofRole: Record<Signature['role'], Signature[][]>;
  readonly #giving = new Map<string, Signature[][]>();

  constructor(keep: (signature: Signature) => boolean = () => true) {
    this.signatures = allSignatures().filter(keep);
    const ofRole = (wanted: string): Signature[][] => byName(this.signatures.filter(({ role }) => role === wanted));
    this.ofRole = { scalar: ofRole('scalar'), aggregate: ofRole('aggregate'), generator: ofRole('generator') };
  }

  giving(type: DataType): Signature[][] {
    const key = keyOfType(type);
    if (!this.#giving.has(key)) this.#giving.set(key, byName(this.signatures.filter(({ role, result }) => role === 'scalar' && keyOfType(result) === key)));
    return this.#giving.get(key) as Signature[][];
  }
}

interface Term {
  readonly sql: string;
  readonly type: DataType;
}

class Writer {
  readonly fields: Field[] = [];
  readonly #catalog: Catalog;
  readonly #choices: Choices;
  #variables = 0;

  constructor(catalog: Catalog, choices: Choices) {
    this.#catalog = catalog;
    this.#choices = choices;
  }

  any(depth: number, known: Term[], role: Signature['role'] = 'scalar'): Term {
    const signature = this.#choices.pick(this.#choices.pick(this.#catalog.ofRole[role]));
    return { sql: this.#call(signature, depth, known), type: signature.result };
  }

  /** `known` holds lambda variables, and expressions to repeat. */
  of(type: DataType, depth: number, known: Term[], hint?: string): string {
    const choices = this.#choices;
    const fitting = known.filter((term) => keyOfType(term.type) === keyOfType(type));
    if (hint && choices.chance(type.kind === 'string' ? 55 : 25)) return hint;
    if (fitting.length > 0 && choices.chance(40)) return choices.pick(fitting).sql;
    const producers = depth > 0 && choices.chance(55) ? this.#catalog.giving(type) : [];
    if (producers.length === 0 && choices.chance(22)) return sqlOf(randomValue(type, choices, false, 8), type);
    const sql = producers.length > 0 ? this.#call(choices.pick(choices.pick(producers)), depth - 1, known) : this.#column(type);
    known.push({ sql, type });
    return sql;
  }

  #column(type: DataType): string {
    return this.fields[this.fields.push(field(`c${this.fields.length}`, type, !this.#choices.chance(25))) - 1].name;
  }

  #call({ slots, write }: Signature, depth: number, known: Term[]): string {
    const argument = ({ type, hint, isFixed, variables }: Slot): string => {
      if (isFixed) return hint as string;
      if (!variables) return this.of(type, depth, known, hint);
      const own = variables.map((each) => ({ sql: `v${this.#variables++}`, type: each }));
      return `(${own.map(({ sql }) => sql).join(', ')}) -> ${this.of(type, depth + 1, [...known, ...own, ...own])}`;
    };
    return write(slots.map(argument));
  }
}

function randomSql(writer: Writer, choices: Choices): { sql: string; isGrouped: boolean } {
  const known: Term[] = [];
  const depth = choices.pick([0, 1, 1, 2, 2, 3]);
  const item = (): string => writer.any(depth, known).sql;
  const condition = (): string => writer.of(BOOLEAN, Math.max(1, depth), known);
  const shape = choices.pick(['one', 'one', 'one', 'one', 'one', 'one', 'filter', 'subquery', 'generator', 'group', 'group', 'sorted']);
  if (shape === 'one') return { sql: `SELECT ${item()} FROM t`, isGrouped: false };
  let from = 't';
  if (shape === 'subquery') {
    const { sql, type } = writer.any(depth, known);
    from = `(SELECT *, ${sql} AS s FROM t${choices.chance(40) ? ` WHERE ${condition()}` : ''})`;
    known.push({ sql: 's', type }, { sql: 's', type });
  } else if (shape === 'generator' || choices.chance(10)) {
    const { sql, type } = writer.any(Math.min(depth, 1), known, 'generator');
    const columns = ((type as ArrayType).element as StructType).fields.map((each, i) => ({ sql: `g${i}`, type: each.type }));
    from = `t LATERAL VIEW ${choices.chance(30) ? 'OUTER ' : ''}${sql} g AS ${columns.map((column) => column.sql).join(', ')}`;
    known.push(...columns, ...columns);
  }
  const given = known.filter(({ sql }) => /^(s|g\d)$/.test(sql)).map(({ sql }) => sql);
  const where = shape === 'filter' || choices.chance(35) ? ` WHERE ${choices.some(1 + choices.below(2), condition).join(' AND ')}` : '';
  if (shape !== 'group') {
    const key = shape === 'sorted' ? writer.of(choices.pick(SCALAR_TYPES.filter(isOrderable)), 0, known) : '';
    const order = key && ` ORDER BY coalesce(${key}) ${choices.pick(['ASC', 'DESC', 'ASC NULLS LAST'])} LIMIT ${choices.pick([3, 1, 100])}`;
    return { sql: `SELECT ${[...new Set(given), ...choices.some(1 + choices.below(3), item)].join(', ')} FROM ${from}${where}${order}`, isGrouped: false };
  }
  const aggregate = (): string => {
    const call = writer.any(Math.min(depth, 1), known, 'aggregate').sql;
    return `${choices.chance(12) ? call.replace('(', '(DISTINCT ') : call}${choices.chance(15) ? ` FILTER (WHERE ${condition()})` : ''}`;
  };
  const keys = choices.some(choices.pick([0, 1, 1, 2, 3]), () => (choices.chance(30) ? item() : writer.of(choices.pick(SCALAR_TYPES), 0, known)));
  const groupBy = keys.length > 0 ? ` GROUP BY ${keys.map((_, i) => i + 1).join(', ')}` : '';
  return { sql: `SELECT ${[...keys, ...choices.some(1 + choices.below(2), aggregate)].join(', ')} FROM ${from}${where}${groupBy}`, isGrouped: true };
}

/** `forSpark` leaves out the options and the values that Spark cannot be given. */
export function randomCase(catalog: Catalog, choices: Choices, forSpark = false): FuzzCase {
  const options: Partial<SqlOptions> = {
    ...(choices.chance(50) && { ansi: false }),
    ...(choices.chance(40) && { mapKeyDedupPolicy: 'LAST_WIN' }),
    ...(choices.chance(25) && { timeZone: choices.pick(['America/New_York', '+05:30', 'Europe/Berlin']) }),
    ...(!forSpark && choices.chance(20) && { nullMapEntry: 'SKIP' }),
    ...(!forSpark && choices.chance(20) && { nullMapKey: 'KEEP' }),
    ...(!forSpark && choices.chance(20) && { missingMapKey: 'EXCEPTION' }),
  };
  const writer = new Writer(catalog, choices);
  const query = randomSql(writer, choices);
  const { fields } = writer;
  const row = (): Value[] => fields.map(({ type, nullable }) => randomValue(type, choices, !forSpark, nullable ? 15 : 0));
  return { ...query, options, fields, rows: choices.some(choices.pick([1, 2, 3, 5, 8]), row) };
}

/** The case as one line of SQL, with its table as VALUES. */
export function asOneQuery({ sql, fields, rows }: FuzzCase): string {
  const cells = rows.map((row) => `(${[...row.map((value, i) => sqlOf(value, fields[i].type)), '0'].join(', ')})`);
  return `WITH t(${[...fields.map(({ name }) => name), 'z'].join(', ')}) AS (VALUES ${cells.join(', ')}) ${sql}`;
}
