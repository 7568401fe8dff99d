// Small tables whose columns share their names with each other and with the tables, and whose values meet often.
import type { Choices } from '../choices.ts';

/** Values of one family can be compared with each other. */
export type Family = 'number' | 'text' | 'date' | 'struct' | 'array';

export interface Table {
  readonly name: string;
  readonly columns: readonly { readonly name: string; readonly family: Family; readonly type: string }[];
  /** As SQL. */
  readonly rows: readonly (readonly string[])[];
}

const TABLE_NAMES = ['t', 'u', 'v'];
export const NAMES = ['a', 'b', 'c', 'd', 't', 'u'];

/** Sums of these doubles are exact, and so the same in any order. */
const TYPES: readonly (readonly [Family, string, readonly string[]])[] = [
  ['number', 'int', ['0', '1', '2', '3', '-1', '7']],
  ['number', 'int', ['1', '2', '3']],
  ['number', 'int', ['1', '2', '70000', '-900000']],
  ['number', 'bigint', ['0', '1', '2', '3', '4294967297']],
  ['number', 'bigint', ['1', '2', '3', '5000000']],
  ['number', 'decimal(6,2)', ['0', '1', '2', '2.5', '-1']],
  ['number', 'double', ['0', '1', '2', '2.5', "'-0.0'", "'NaN'"]],
  ['text', 'string', ["'p'", "'q'", "''", "'a rather long text'", "'P'"]],
  ['date', 'date', ["'2024-01-01'", "'2024-01-02'", "'2024-02-01'", "'1969-12-31'"]],
  ['struct', 'struct<a:int,b:string>', ["(1, 'p')", "(2, 'p')", "(NULL, 'q')", '(1, NULL)']],
  ['array', 'array<int>', ['array()', 'array(1)', 'array(1, 2)', 'array(2, NULL)']],
];

export function randomTables(choices: Choices): Table[] {
  return TABLE_NAMES.map((name) => {
    const first = choices.below(NAMES.length);
    const kinds = choices.some(2 + choices.below(3), (i) => choices.pick(i === 0 ? TYPES.slice(0, 6) : TYPES));
    const nullPercents = kinds.map(() => choices.pick([0, 20, 20]));
    const cell = (i: number): string => (choices.chance(nullPercents[i]) ? 'NULL' : choices.pick(kinds[i][2]));
    return {
      name,
      columns: kinds.map(([family, type], i) => ({ name: NAMES[(first + i) % NAMES.length], family, type })),
      rows: choices.some(choices.pick([1, 2, 4, 6, 6, 9]), () => kinds.map((_, i) => cell(i))),
    };
  });
}

export function valuesOf({ columns, rows }: Table): string {
  const cells = rows.map((row) => `(${row.map((cell, i) => `CAST(${cell} AS ${columns[i].type})`).join(', ')})`);
  return `VALUES ${cells.join(', ')} AS v(${columns.map(({ name }) => name).join(', ')})`;
}

export function withTables(sql: string, tables: readonly Table[]): string {
  const definitions = tables.map((table) => `${table.name} AS (${valuesOf(table)})`).join(', ');
  return sql.startsWith('WITH ') ? `WITH ${definitions}, ${sql.slice(5)}` : `WITH ${definitions} ${sql}`;
}
