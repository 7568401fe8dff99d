import { createRequire } from 'node:module';
import { ScheeliteError } from '../catalyst/errors.ts';
import { errorText } from './advice.ts';
import { EXAMPLE, readQuery, sortArguments } from './arguments.ts';
import { compileModule } from './compile.ts';
import type { Context } from './context.ts';
import { FLAGS, INPUT_FLAGS, keysOf, misuse, parseFlags, RESULT_FLAGS, refuse } from './flags.ts';
import { describeFunction } from './functions.ts';
import { HELP } from './help.ts';
import { outputOf } from './output.ts';
import { Progress } from './progress.ts';
import { runPrompt } from './prompt.ts';
import { runStatements } from './run-statements.ts';
import { ddlOf, treesOf } from './schemas.ts';
import { hasResult, statementsOf } from './statements.ts';
import { openWorkspace, readsStandardInput } from './tables.ts';
import { printLines, type Streams } from './terminal.ts';

/** Gives the exit status. */
export async function runCommand(args: readonly string[], streams: Streams): Promise<number> {
  try {
    const { flags, positionals } = parseFlags(args);
    await dispatch(positionals, { flags, streams, progress: new Progress(streams), opened: new Map() });
    return 0;
  } catch (error) {
    printLines(streams.stderr, errorText(error));
    return isWrongArgument(error) ? 2 : 1;
  }
}

/** The library checks the values of some flags. A zone that is wrong inside a query has a place in its text. */
function isWrongArgument(error: unknown): boolean {
  if (!(error instanceof ScheeliteError) || error.span) return false;
  return /^INVALID_(USAGE|CONF_VALUE|ARGUMENT|TIMEZONE)/.test(error.condition);
}

async function dispatch(args: readonly string[], context: Context): Promise<void> {
  const { flags, streams } = context;
  const [command, ...rest] = args;
  if (flags.help || command === 'help') return printLines(streams.stdout, HELP);
  if (flags.version)
    return printLines(streams.stdout, createRequire(import.meta.url)('scheelite/package.json').version);
  if (command === 'compile') return compileModule(rest, context);
  refuse(flags, ['select', 'where'], `is for scheelite compile. Otherwise write a query: ${EXAMPLE}`);
  if (command === 'schema') return printSchemas(rest, context);
  if (command !== 'function' && command !== 'functions') return runQueries(args, context);
  refuse(flags, keysOf(FLAGS), 'is not for scheelite function, which takes only names.');
  printLines(streams.stdout, (rest.length > 0 ? rest : [undefined]).map(describeFunction).join('\n\n'));
}

async function printSchemas(files: readonly string[], context: Context): Promise<void> {
  const { flags, streams } = context;
  if (files.length === 0) throw misuse('Name a file: scheelite schema events.parquet');
  const queryFlags = ['file', 'output', 'explain', ...keysOf(RESULT_FLAGS)] as const;
  refuse(flags, queryFlags, 'is for a query. scheelite schema takes --ddl.');
  const { tables } = await openWorkspace(files, context);
  const lines = flags.ddl ? [...tables.values()].map(({ schema }) => ddlOf(schema.fields)) : [treesOf(tables)];
  printLines(streams.stdout, lines.join('\n'));
}

function checkOneResult(statements: readonly string[], path: string | undefined): void {
  const { length } = statements.filter(hasResult);
  if (length > 1)
    throw misuse(`There are ${length} queries, but the output can hold one result. Run them one at a time.`);
  if (length === 0 && path !== undefined) throw misuse('CREATE, INSERT and DROP give no result for -o. Add a query.');
}

async function runQueries(args: readonly string[], context: Context): Promise<void> {
  const { flags, streams } = context;
  const { query, files } = sortArguments(args, flags);
  const output = outputOf(flags, streams);
  refuse(flags, ['ddl'], 'is for scheelite schema FILE.');
  if (files.length === 0) refuse(flags, keysOf(INPUT_FLAGS), 'is for reading a file, and none is named.');
  const script = flags.file ?? '-';
  if (query === undefined && script === '-' && readsStandardInput(files))
    throw misuse('Standard input holds the data, so give the query as an argument, or in a file with -f.');
  if ((query ?? flags.file) === undefined && streams.stdin.isTTY) {
    refuse(flags, ['output'], `needs a query: ${EXAMPLE} -o result.csv`);
    return runPrompt(await openWorkspace(files, context), output, context);
  }
  const statements = statementsOf(query ?? (await readQuery(script, streams)));
  if (statements.length === 0) throw misuse(`There is no query. Try ${EXAMPLE}, or see scheelite --help.`);
  if (output.kind === 'data') checkOneResult(statements, output.path);
  try {
    await runStatements(statements, files, output, context);
  } finally {
    // It may never end.
    if (flags.schema !== undefined && readsStandardInput(files)) streams.stdin.destroy();
  }
}
