// The fuzzer's cases, as Spark can be given them: one at a time, or many in one SELECT.
import { field, VOID } from '../../src/columnar/types.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { Choices } from '../fuzz/choices.ts';
import { asOneQuery, Catalog, type FuzzCase, randomCase } from '../fuzz/queries.ts';
import type { Signature } from '../fuzz/signatures.ts';
import { randomValue, SCALAR_TYPES, typesAround } from '../fuzz/values.ts';
import type { Question } from './oracle.ts';

/** A whole query often makes Spark run a job, which takes a hundred times as long as an expression among others. */
const WHOLE_QUERIES_KEPT_PERCENT = 6;
const RETYPED_PERCENT = 15;
const MOST_MISSES = 100_000;
const COLUMN = /\bc(\d+)\b/g;

/** The expression of a case that is just `SELECT expression FROM t`. */
function loneExpression({ sql, isLone }: SparkCase): string | undefined {
  return isLone ? sql.slice('SELECT '.length, -' FROM t'.length) : undefined;
}

export interface SparkCase extends FuzzCase {
  readonly isLone: boolean;
}

/** The fuzzer makes only calls that we accept. With a column of another type, a case tests coercion and refusals too. */
function retyped(original: SparkCase, choices: Choices): SparkCase {
  const at = choices.below(original.fields.length);
  const scalar = choices.pick(choices.chance(35) ? SCALAR_TYPES.slice(0, 2) : SCALAR_TYPES);
  const type = choices.chance(12) ? VOID : choices.chance(25) ? choices.pick(typesAround(scalar)) : scalar;
  return {
    ...original,
    fields: original.fields.with(at, field(original.fields[at].name, type)),
    rows: original.rows.map((row) => row.with(at, randomValue(type, choices, false))),
  };
}

function isComparable({ name, slots }: Signature): boolean {
  // Asked for two billion decimals, Spark runs out of memory and exits.
  if (name === 'format_number') return slots[1].isFixed || ['tinyint', 'smallint'].includes(slots[1].type.kind);
  const varies =
    /^(uniform|randstr)$/.test(name) ||
    (name === 'unix_timestamp' && slots.length === 0) ||
    builtinFunctions.overloadsOf(name)?.some((each) => each.varies);
  // After `array(` or `map(`, Spark's lexer takes `>>` for the end of a type. The shift functions stand in for it.
  return !varies && !name.startsWith('>>');
}

/** Only cases whose SQL fits `pattern`. */
export function* randomCases(seed: number, pattern: RegExp): Generator<SparkCase> {
  const catalog = new Catalog(isComparable);
  const seeds = Choices.seeded(seed);
  for (let misses = 0; misses < MOST_MISSES; misses++) {
    const choices = Choices.seeded((seeds.below(1 << 16) << 16) | seeds.below(1 << 16));
    const drawn = randomCase(catalog, choices, true);
    if (!pattern.test(drawn.sql)) continue;
    misses = 0;
    // Spark refuses parentheses around a lambda's only variable, and can take `DISTINCT (a)` for a call.
    if (drawn.sql.includes('DISTINCT (')) continue;
    const sql = drawn.sql.replace(/\((v\d+)\) ->/g, '$1 ->');
    const made = { ...drawn, sql, isLone: !drawn.isGrouped && /^SELECT .* FROM t$/s.test(drawn.sql) };
    if (!made.isLone && !choices.chance(WHOLE_QUERIES_KEPT_PERCENT)) continue;
    yield made.fields.length > 0 && !sql.includes('format_number') && choices.chance(RETYPED_PERCENT)
      ? retyped(made, choices)
      : made;
  }
  throw new Error(`No random expression fits ${pattern}.`);
}

export const questionOf = (each: FuzzCase): Question => ({ sql: asOneQuery(each), options: each.options });

/** Lone expressions with the same options, a column each. Shorter tables repeat their rows. */
export function sideBySide(cases: readonly SparkCase[]): Question {
  const renamed = (sql: string, i: number): string => sql.replace(COLUMN, `e${i}c$1`);
  const length = Math.max(...cases.map(({ rows }) => rows.length));
  return questionOf({
    ...cases[0],
    sql: `SELECT ${cases.map((each, i) => renamed(loneExpression(each), i)).join(', ')} FROM t`,
    fields: cases.flatMap(({ fields }, i) => fields.map((each) => ({ ...each, name: renamed(each.name, i) }))),
    rows: Array.from({ length }, (_, row) => cases.flatMap(({ rows }) => rows[row % rows.length])),
  });
}

export function withoutUnusedColumns(each: SparkCase): SparkCase {
  const used: string[] = each.sql.match(COLUMN) ?? [];
  const isUsed = (_: unknown, i: number): boolean => used.includes(each.fields[i].name);
  return { ...each, fields: each.fields.filter(isUsed), rows: each.rows.map((row) => row.filter(isUsed)) };
}
