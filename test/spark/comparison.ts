// Compares our answer to a case with Spark's, and narrows a difference down to one row and the innermost call that shows it.
import { parseExpression, parseQuery } from '../../src/catalyst/parser/index.ts';
import type { Syntax } from '../../src/catalyst/syntax.ts';
import { Session } from '../../src/index.ts';
import { type Answer, answerOn } from '../support/engines.ts';
import { expectAgreement } from '../support/recorded.ts';
import type { Ask, SparkAnswer } from './oracle.ts';
import { questionOf, type SparkCase, withoutUnusedColumns } from './random-cases.ts';

export interface Difference {
  readonly found: SparkCase;
  readonly spark: SparkAnswer;
  readonly ours: Answer;
  /** The conditions with which calls inside it fail alike, when each is asked alone. */
  readonly innerErrors?: readonly string[];
}

/** From both engines. If they differ, or one crashes, that is the answer, and agrees with none of Spark's. */
export function ourAnswer(each: SparkCase): Promise<Answer> {
  const session = new Session({ ...each.options, engine: 'verify' });
  return answerOn(session, questionOf(each).sql).catch((error) => ({ types: [String(error)], rows: [] }));
}

export function agree({ sql, isLone }: SparkCase, spark: Answer, ours: Answer): boolean {
  try {
    expectAgreement({ ...spark, sql, columns: undefined, unordered: !isLone }, ours);
    return true;
  } catch {
    return false;
  }
}

/** The text of each call inside a query, shortest first. */
function callsIn(sql: string): string[] {
  const calls = new Set<string>();
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const { kind, span } = node as Syntax;
    if (span && ['call', 'cast', 'extract'].includes(kind)) calls.add(sql.slice(span.start, span.end));
    Object.values(node).forEach(visit);
  };
  visit(parseQuery(sql));
  return [...calls].filter(isWhole).sort((a, b) => a.length - b.length);
}

/** A span leaves out the parentheses around a first or last operand, and so can be unbalanced. */
function isWhole(text: string): boolean {
  try {
    return Boolean(parseExpression(text));
  } catch {
    return false;
  }
}

/** Adds to `errors` those of the candidates before it. */
async function firstDifference(
  candidates: readonly SparkCase[],
  ask: Ask,
  errors: string[] = [],
): Promise<Difference | undefined> {
  for (const found of candidates.map(withoutUnusedColumns)) {
    const ours = await ourAnswer(found);
    // The body of a lambda cannot stand alone.
    if (ours.error?.startsWith('UNRESOLVED') || isTooLarge(ours)) continue;
    const spark = await ask(questionOf(found));
    if (!agree(found, spark, ours)) return { found, spark, ours };
    if (ours.error) errors.push(spark.error, ours.error);
  }
  return undefined;
}

const eachRow = (each: SparkCase): SparkCase[] => each.rows.map((row) => ({ ...each, rows: [row] }));

export async function narrowed(whole: Difference, ask: Ask): Promise<Difference> {
  const inRow = (await firstDifference(eachRow(whole.found), ask)) ?? whole;
  const parts = callsIn(inRow.found.sql).map((call) => ({
    ...inRow.found,
    sql: `SELECT ${call} FROM t`,
    isLone: true,
  }));
  const innerErrors: string[] = [];
  return { ...((await firstDifference(parts, ask, innerErrors)) ?? inRow), innerErrors };
}

const LARGEST_ANSWER = 200_000;

/** Spark has no limit on the size of a value short of its heap, so it is not asked for what we refuse or find huge. */
export function isTooLarge({ error, rows }: Answer): boolean {
  return error ? /^(VALUE_TOO_LARGE|COLLECTION_SIZE_LIMIT)/.test(error) : JSON.stringify(rows).length > LARGEST_ANSWER;
}
