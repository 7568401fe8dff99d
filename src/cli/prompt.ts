import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { escaped } from '../api/show.ts';
import { tokenize } from '../catalyst/parser/lexer.ts';
import { builtinFunctions } from '../functions/index.ts';
import type { Flags } from './flags.ts';
import { describeFunction } from './functions.ts';
import { printError, printResult } from './output.ts';
import type { Progress } from './progress.ts';
import type { Workspace } from './tables.ts';

const HISTORY_LINES = 500;
const KEYWORDS =
  'SELECT DISTINCT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET LATERAL VIEW UNION WITH CASE WHEN THEN ELSE VALUES'.split(
    ' ',
  );
const COMMANDS = ['.schema', '.function', '.explain', '.help', '.quit'];
const HELP = `End a query with a semicolon. Tab completes names, and Ctrl-C stops a query.
  .schema          the tables and their columns
  .function NAME   look a function up
  .explain QUERY;  the plan and its generated code
  .quit            or Ctrl-D`;

const historyPath = (): string => process.env.SCHEELITE_HISTORY ?? join(homedir(), '.scheelite_history');

/** For what is no reason to stop, such as a history that cannot be kept. */
function ignoringErrors<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function schemasOf({ tables }: Workspace): string {
  return [...tables]
    .map(([name, frame]) => frame.schemaString().replace('root', () => escaped(name)))
    .join('\n')
    .trimEnd();
}

function completerOf({ tables }: Workspace): (line: string) => [string[], string] {
  const names = [...tables]
    .flatMap(([name, frame]) => [name, ...frame.columns])
    .map((name) => (/^\w+$/.test(name) ? name : `\`${escaped(name)}\``));
  const words = [...new Set([...names, ...KEYWORDS, ...builtinFunctions.names()])];
  return (line) => {
    const start = /^\.\w*$|`?\w*$/.exec(line)?.[0] ?? '';
    const matches = (start.startsWith('.') ? COMMANDS : words).filter(
      (word) => start !== '' && word.toLowerCase().startsWith(start.toLowerCase()),
    );
    return [matches.map((word) => start + word.slice(start.length)), start];
  };
}

/** Text that cannot be read, as with an open quote, waits for one more line. An empty one gets the error. */
function isComplete(text: string): boolean {
  return ignoringErrors(() => tokenize(text).at(-2)?.key === ';') ?? /;\s*\n\s*\n$/.test(text);
}

export async function runPrompt(workspace: Workspace, flags: Flags, progress: Progress): Promise<void> {
  const history = ignoringErrors(() => readFileSync(historyPath(), 'utf8').split('\n').filter(Boolean).reverse());
  const lines = createInterface({
    input: process.stdin,
    output: process.stderr,
    history,
    historySize: HISTORY_LINES,
    completer: completerOf(workspace),
  });
  let pending = '';
  let running: AbortController | undefined;
  const ask = (): void => {
    lines.setPrompt(pending ? '       ... ' : 'scheelite> ');
    lines.prompt();
  };
  lines.on('history', (entries) =>
    ignoringErrors(() => writeFileSync(historyPath(), `${entries.toReversed().join('\n')}\n`, { mode: 0o600 })),
  );
  lines.on('SIGINT', () => {
    if (running) return running.abort();
    pending = '';
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    process.stderr.write('\n');
    ask();
  });
  console.error(
    `Tables: ${escaped([...workspace.tables.keys()].join(', ')) || 'none'}. End a query with a semicolon; .help has more.`,
  );
  ask();
  for await (const line of lines) {
    const [command, name] = pending ? [] : line.trim().replace(/;$/, '').split(/\s+/);
    if (['.quit', '.exit', 'quit', 'exit'].includes(command ?? '')) break;
    running = new AbortController();
    try {
      if (command === '.schema') console.log(schemasOf(workspace));
      else if (command === '.function') console.log(describeFunction(name));
      else if (command === 'help' || (command?.startsWith('.') && command !== '.explain')) console.log(HELP);
      else if (pending || line.trim()) pending += `${line}\n`;
      if (isComplete(pending)) {
        const [text, query] = [pending, pending.replace(/^\s*\.explain\b/, '')];
        pending = '';
        await printResult(
          workspace.session.sql(query),
          { ...flags, explain: flags.explain || query !== text },
          progress,
          running.signal,
        );
      }
    } catch (error) {
      if (running.signal.aborted) console.error('Stopped.');
      else printError(error);
    }
    running = undefined;
    ask();
  }
  lines.close();
}
