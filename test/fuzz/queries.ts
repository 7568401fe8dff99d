// Random well-typed queries over a random table `t`.
import type { SqlOptions } from '../../src/catalyst/options.ts';
import { isOrderable } from '../../src/columnar/type-traits.ts';
import { type ArrayType, BOOLEAN, type Field, type StructType } from '../../src/columnar/types.ts';
import type { Value } from '../../src/columnar/values.ts';
import type { Catalog } from './catalog.ts';
import type { Choices } from './choices.ts';
import { plainQuery, type Query } from './plain-queries.ts';
import type { Signature } from './signatures.ts';
import { modestValue, randomValue, SCALAR_TYPES, sqlOf } from './values.ts';
import { type Term, Writer } from './writer.ts';

export { Catalog } from './catalog.ts';

export interface FuzzCase extends Query {
  readonly options: Partial<SqlOptions>;
  readonly fields: readonly Field[];
  readonly rows: readonly (readonly Value[])[];
  /** How many times in a thousand the rows are made into a long table. */
  readonly longPerMille: number;
}

const SHAPES = [...Array(6).fill('select'), 'filter', 'subquery', 'generator', 'group', 'group', 'sorted'];

function randomQuery(writer: Writer, choices: Choices, mostOutputs: number): Query {
  const known: Term[] = [];
  const depth = choices.pick([0, 1, 1, 2, 2, 3]);
  let expressions = 0;
  const call = (role: Signature['role']): Term => {
    expressions++;
    return writer.any(role === 'scalar' ? depth : Math.min(depth, 1), known, role);
  };
  const item = (): string => call('scalar').sql;
  const condition = (): string => {
    const sql = writer.of(BOOLEAN, Math.max(1, depth), known);
    if (sql.includes('(')) expressions++;
    return sql;
  };
  const query = (sql: string, isGrouped = false): Query => ({ sql, isGrouped, expressions });
  const shape = choices.pick(SHAPES);
  if (shape === 'select')
    return query(
      `SELECT ${choices.some(choices.chance(70) ? 1 + choices.below(mostOutputs) : 1, item).join(', ')} FROM t`,
    );
  let from = 't';
  if (shape === 'subquery') {
    const { sql, type } = call('scalar');
    from = `(SELECT *, ${sql} AS s FROM t${choices.chance(40) ? ` WHERE ${condition()}` : ''})`;
    known.push({ sql: 's', type }, { sql: 's', type });
  } else if (shape === 'generator' || choices.chance(10)) {
    const { sql, type } = call('generator');
    const columns = ((type as ArrayType).element as StructType).fields.map((each, i) => ({
      sql: `g${i}`,
      type: each.type,
    }));
    from = `t LATERAL VIEW ${choices.chance(30) ? 'OUTER ' : ''}${sql} g AS ${columns.map((column) => column.sql).join(', ')}`;
    known.push(...columns, ...columns);
  }
  const given = known.filter(({ sql }) => /^(s|g\d)$/.test(sql)).map(({ sql }) => sql);
  const where =
    shape === 'filter' || choices.chance(35)
      ? ` WHERE ${choices.some(1 + choices.below(2), condition).join(' AND ')}`
      : '';
  if (shape !== 'group') {
    const key = shape === 'sorted' ? writer.of(choices.pick(SCALAR_TYPES.filter(isOrderable)), 0, known) : '';
    const order =
      key &&
      ` ORDER BY coalesce(${key}) ${choices.pick(['ASC', 'DESC', 'ASC NULLS LAST'])} LIMIT ${choices.pick([3, 1, 100])}`;
    return query(
      `SELECT ${[...new Set(given), ...choices.some(1 + choices.below(3), item)].join(', ')} FROM ${from}${where}${order}`,
    );
  }
  const aggregate = (): string => {
    const { sql } = call('aggregate');
    return `${choices.chance(12) ? sql.replace('(', '(DISTINCT ') : sql}${choices.chance(15) ? ` FILTER (WHERE ${condition()})` : ''}`;
  };
  const keys = choices.some(choices.pick([0, 1, 1, 2, 3]), () =>
    choices.chance(30) ? item() : writer.of(choices.pick(SCALAR_TYPES), 0, known),
  );
  const groupBy = keys.length > 0 ? ` GROUP BY ${keys.map((_, i) => i + 1).join(', ')}` : '';
  return query(
    `SELECT ${[...keys, ...choices.some(1 + choices.below(3), aggregate)].join(', ')} FROM ${from}${where}${groupBy}`,
    true,
  );
}

function caseOf(
  catalog: Catalog,
  choices: Choices,
  forSpark: boolean,
  longPerMille: number,
  write: (writer: Writer, choices: Choices) => Query,
): FuzzCase {
  const options: Partial<SqlOptions> = {
    ...(choices.chance(50) && { ansi: false }),
    ...(choices.chance(40) && { mapKeyDedupPolicy: 'LAST_WIN' }),
    ...(choices.chance(25) && { timeZone: choices.pick(['America/New_York', '+05:30', 'Europe/Berlin']) }),
    ...(!forSpark && choices.chance(20) && { nullMapEntry: 'SKIP' }),
    ...(!forSpark && choices.chance(20) && { nullMapKey: 'KEEP' }),
    ...(!forSpark && choices.chance(20) && { missingMapKey: 'EXCEPTION' }),
  };
  const writer = new Writer(catalog, choices);
  const query = write(writer, choices);
  const { fields, modest, grows } = writer;
  const cell = (column: Field): Value => {
    if (column.nullable && choices.chance(15)) return null;
    return modest.has(column)
      ? modestValue(column.type, choices.below(16) - 3, choices)
      : randomValue(column.type, choices, !forSpark, 0);
  };
  const rows = choices.some(choices.pick([1, 2, 3, 5, 8]), () => fields.map(cell));
  return { ...query, options, fields, rows, longPerMille: grows ? 0 : longPerMille };
}

/** `forSpark` leaves out the options and the values that Spark cannot be given, and keeps a bare SELECT to one output. */
export function randomCase(catalog: Catalog, choices: Choices, forSpark = false): FuzzCase {
  if (!forSpark && choices.chance(6)) return caseOf(catalog, choices, false, 100, plainQuery);
  return caseOf(catalog, choices, forSpark, 2, (writer) => randomQuery(writer, choices, forSpark ? 1 : 12));
}

/** A plain query over a long table. */
export function longCase(catalog: Catalog, choices: Choices): FuzzCase {
  return caseOf(catalog, choices, false, 1000, plainQuery);
}

/** One call of one function. */
export function caseCalling(signatures: readonly Signature[], catalog: Catalog, choices: Choices): FuzzCase {
  return caseOf(catalog, choices, false, 0, (writer) => {
    const signature = choices.pick(signatures);
    return {
      sql: `SELECT ${writer.call(signature, 0, []).sql} FROM t`,
      isGrouped: signature.role === 'aggregate',
      expressions: 1,
    };
  });
}

/** The case as one line of SQL, with its table as VALUES. */
export function asOneQuery({ sql, fields, rows }: Pick<FuzzCase, 'sql' | 'fields' | 'rows'>): string {
  const cells = rows.map((row) => `(${[...row.map((value, i) => sqlOf(value, fields[i].type)), '0'].join(', ')})`);
  return `WITH t(${[...fields.map(({ name }) => name), 'z'].join(', ')}) AS (VALUES ${cells.join(', ')}) ${sql}`;
}
