import { parseStatement } from '../../src/catalyst/parser/index.ts';
import { isStatement } from '../../src/catalyst/statements.ts';
import type { DataFrame, Session } from '../../src/index.ts';
import { ENGINES, type EngineName, type Progress } from '../messages.ts';
import { typedTree } from './typed-tree.ts';

const ROWS_SHOWN = 100;
/** A query is timed again while it has taken less than this in all, in milliseconds, and its best time counts. */
const TIMING_BUDGET = 400;
const MOST_TIMINGS = 10;

export type Sessions = Readonly<Record<EngineName, Session>>;

export async function* runQuery(sessions: Sessions, sql: string, signal: AbortSignal): AsyncGenerator<Progress> {
  if (isStatement(parseStatement(sql))) {
    // Once in each session and to its end, so that both keep the same tables.
    for (const engine of ENGINES) await sessions[engine].sql(sql).collect();
    return yield { kind: 'done' };
  }
  const frame = sessions.compiled.sql(sql);
  const plan = frame.explain();
  const code = frame
    .explain('codegen')
    .slice(plan.length)
    .trim()
    .replace(/^(==.*==|None is needed.*)$/gm, '// $1');
  yield { kind: 'analysis', tree: typedTree(frame), plan, code };
  yield { kind: 'rows', columns: frame.dtypes, rows: await firstRowsAsText(frame, signal) };
  for (const engine of ENGINES) yield { kind: 'time', engine, ...(await bestTime(sessions[engine].sql(sql), signal)) };
}

async function firstRowsAsText(frame: DataFrame, signal: AbortSignal): Promise<(string | null)[][]> {
  const names = frame.columns.map((_, i) => `c${i}`);
  const cells = frame.dtypes.map(([, type], i) => (type === 'binary' ? `hex(c${i})` : `string(c${i})`));
  const rows = await frame
    .limit(ROWS_SHOWN)
    .toDF(...names)
    .selectExpr(...cells)
    .collect({ signal });
  return rows.map((row) => Object.values(row) as (string | null)[]);
}

async function bestTime(frame: DataFrame, signal: AbortSignal): Promise<{ milliseconds: number; rows: number }> {
  const times: number[] = [];
  const end = performance.now() + TIMING_BUDGET;
  let rows: number;
  do {
    const start = performance.now();
    rows = 0;
    for await (const { numRows } of frame.batches({ signal })) rows += numRows;
    times.push(performance.now() - start);
  } while (times.length < MOST_TIMINGS && performance.now() < end);
  return { milliseconds: Math.min(...times), rows };
}
