import { createInterface, type Interface } from 'node:readline';
import { didYouMean, suggestion } from '../catalyst/suggest.ts';
import { errorText } from './advice.ts';
import { COMMANDS, completerOf } from './completion.ts';
import type { Context } from './context.ts';
import { misuse } from './flags.ts';
import { describeFunction } from './functions.ts';
import { HISTORY_LINES, History } from './history.ts';
import type { Output } from './output.ts';
import { runStatement } from './run-statements.ts';
import { sqlName, treesOf } from './schemas.ts';
import { isUnfinished, statementsOf } from './statements.ts';
import type { Workspace } from './tables.ts';
import { printLines } from './terminal.ts';

const HELP = `End a query with a semicolon. Tab completes names, and Ctrl-C stops a query or drops what is typed.
  .schema [TABLE]   the tables and their columns
  .function [NAME]  look a function up, or list them all
  .explain QUERY;   the plan and its generated code
  .quit             or Ctrl-D`;
const QUIT = /^\s*(\.quit|\.exit|quit|exit|\\q)\s*;?\s*$/i;
const COMMAND = /^\s*(?!\.explain\b)(\.[a-z]*|help\b|\\\S+)\s*(.*?)[\s;]*$/i;

export function runPrompt(workspace: Workspace, output: Output, context: Context): Promise<void> {
  return new Prompt(workspace, output, context).run();
}

class Prompt {
  readonly #workspace: Workspace;
  readonly #output: Output;
  readonly #context: Context;
  readonly #history = new History();
  /** What the arrow keys go through. It belongs to readline, which would add single lines rather than queries. */
  #recalled = [...this.#history.entries];
  readonly #lines: Interface;
  /** The lines of a query that has no semicolon yet. */
  #pending = '';
  #running: AbortController | undefined;
  #isClosed = false;

  constructor(workspace: Workspace, output: Output, context: Context) {
    this.#workspace = workspace;
    this.#output = output;
    this.#context = context;
    this.#lines = createInterface({
      input: context.streams.stdin,
      output: context.streams.stderr,
      history: this.#recalled,
      historySize: HISTORY_LINES,
      completer: completerOf(workspace.tables),
    });
  }

  async run(): Promise<void> {
    const { stderr } = this.#context.streams;
    this.#lines.on('SIGINT', () => (this.#running ? this.#running.abort() : this.#dropTyped()));
    this.#lines.on('history', (recalled) => (this.#recalled = recalled));
    this.#lines.on('close', () => (this.#isClosed = true));
    const names = [...this.#workspace.tables.keys()].map(sqlName).join(', ');
    printLines(stderr, names ? `Tables: ${names}.` : 'No tables: for some, start with scheelite FILE...');
    printLines(stderr, 'End a query with a semicolon; .help has more.');
    this.#ask();
    for await (const line of this.#lines) {
      // Within a query, a line that says `exit` may be a column.
      if (QUIT.test(line) && (!this.#pending || /^\s*[.\\]/.test(line))) return this.#lines.close();
      await this.#take(line);
      this.#ask();
    }
    stderr.write('\n');
  }

  #ask(): void {
    if (this.#isClosed) return;
    this.#lines.setPrompt(this.#pending ? '       ... ' : 'scheelite> ');
    this.#lines.prompt(true);
  }

  #dropTyped(): void {
    this.#pending = '';
    this.#lines.write(null, { ctrl: true, name: 'e' });
    this.#context.streams.stderr.write('^C\n');
    this.#lines.setPrompt('');
    this.#lines.write(null, { ctrl: true, name: 'u' });
    this.#ask();
  }

  async #take(line: string): Promise<void> {
    const { stdout, stderr } = this.#context.streams;
    const text = `${this.#pending}${line}\n`;
    const command = this.#pending ? null : COMMAND.exec(line);
    // A semicolon and then an empty line asks for the error, where a quote was left open by mistake.
    this.#pending = !command && isUnfinished(text) && !/;\s*\n\n$/.test(text) ? text : '';
    if (this.#pending) return;
    this.#history.add(text);
    this.#recalled.splice(0, this.#recalled.length, ...this.#history.entries);
    // Pasted lines are all echoed first, so the cursor may stand after a prompt.
    if (stderr.isTTY) stderr.write('\r\x1b[K');
    const running = new AbortController();
    this.#running = running;
    try {
      if (command) printLines(stdout, this.#answer(command[1].toLowerCase(), command[2] || undefined));
      else for (const statement of statementsOf(text)) await this.#runQuery(statement, running.signal);
    } catch (error) {
      printLines(stderr, running.signal.aborted ? 'Stopped.' : errorText(error));
    }
    this.#running = undefined;
  }

  #runQuery(statement: string, signal: AbortSignal): Promise<void> {
    const query = statement.replace(/^\s*\.explain\b/i, (command) => command.replace(/\S/g, ' '));
    const output: Output = query === statement ? this.#output : { kind: 'plan' };
    return runStatement(query, this.#workspace, output, this.#context, signal);
  }

  #answer(command: string, name: string | undefined): string {
    if (command === '.help' || command === 'help') return HELP;
    if (command === '.function' || command === '.functions') return describeFunction(name);
    if (command !== '.schema' && command !== '.tables')
      throw misuse(`There is no command ${command}.${didYouMean(command, COMMANDS) || ' See .help.'}`);
    const { tables } = this.#workspace;
    const wanted = name?.replaceAll('`', '').toLowerCase();
    const shown = [...tables].filter(([each]) => wanted === undefined || each.toLowerCase() === wanted);
    if (shown.length > 0) return treesOf(new Map(shown));
    throw misuse(
      name ? `There is no table ${name}.${suggestion(name, [...tables.keys()], 'tables')}` : 'There are no tables.',
    );
  }
}
