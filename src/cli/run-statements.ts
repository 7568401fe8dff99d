import { ScheeliteError } from '../catalyst/errors.ts';
import { Trial } from '../io/text/trial.ts';
import type { Context } from './context.ts';
import { type Output, printResult } from './output.ts';
import { hasResult } from './statements.ts';
import { fetchesFile, openWorkspace, type Workspace } from './tables.ts';

/** A natural join, a star that is no product and no `count(*)`, or no SELECT. To miss a star only fails the trial. */
const ALL_COLUMNS = /\bnatural\b|(?:select|distinct|all|[,.])\s*\*|(?<!count\s*)\(\s*\*|^(?![\s\S]*select)/;

/** CREATE, INSERT and DROP print nothing. */
export async function runStatement(
  statement: string,
  { sql }: Workspace,
  output: Output,
  context: Context,
  signal?: AbortSignal,
): Promise<void> {
  const frame = sql(statement);
  if (hasResult(statement)) return printResult(frame, output, context, signal);
  await context.progress.during('Running', () => frame.collect({ signal }));
}

/** First on trial, which reads CSV and JSON once. If that fails, the types are inferred from the whole files. */
export async function runStatements(
  statements: readonly string[],
  files: readonly string[],
  output: Output,
  context: Context,
): Promise<void> {
  // Each must see the tables as those before it left them, and as those after it have not yet.
  if (!statements.every(hasResult)) {
    const workspace = await openWorkspace(files, context);
    for (const statement of statements) await runStatement(statement, workspace, output, context);
    return;
  }
  let hasStarted = false;
  const run = async (trial: Trial | undefined): Promise<void> => {
    const { sql } = await openWorkspace(files, { ...context, trial });
    // A slip in the last query shows before the first one has taken its time.
    const frames = statements.map(sql);
    hasStarted = true;
    for (const frame of frames) await printResult(frame, output, { ...context, trial });
  };
  // It could be fetched twice.
  if (fetchesFile(files)) return run(undefined);
  const text = statements.join('\n').toLowerCase();
  const trial = new Trial(ALL_COLUMNS.test(text) ? undefined : (column) => text.includes(column.toLowerCase()));
  try {
    await run(trial);
  } catch (error) {
    const condition = error instanceof ScheeliteError ? error.condition : '';
    if (!trial.isUsed || trial.state === 'confirmed' || /^(PARSE_SYNTAX|FAILED_WRITE)/.test(condition)) throw error;
    // Where the types were right, the query would only fail again.
    if (hasStarted && condition && !condition.startsWith('MALFORMED') && (await isConfirmed(trial))) throw error;
    await run(undefined);
  }
}

const isConfirmed = (trial: Trial): Promise<boolean> =>
  trial.confirm().then(
    () => true,
    () => false,
  );
