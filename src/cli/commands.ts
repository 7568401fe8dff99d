import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { text as textOf } from 'node:stream/consumers';
import { unreadable } from '../io/input-file.ts';
import { filesAt } from '../io/node/files.ts';
import { writeFile } from '../io/node/write-file.ts';
import { BadEncoding, utf8Chunks } from '../io/text/decoding.ts';
import { type Flags, misuse, parseFlags, sessionOptionsOf } from './flags.ts';
import { describeFunction } from './functions.ts';
import { HELP } from './help.ts';
import { moduleOf } from './module-writer.ts';
import { checkOutputFlags, printResult } from './output.ts';
import type { Progress } from './progress.ts';
import { runPrompt, schemasOf } from './prompt.ts';
import { openWorkspace } from './tables.ts';

export async function runCommand(args: readonly string[], progress: Progress, signal: AbortSignal): Promise<void> {
  const { flags, positionals } = parseFlags(args);
  const [first, ...rest] = positionals;
  if (flags.help || first === 'help') return console.log(HELP);
  if (flags.version) return console.log(createRequire(import.meta.url)('scheelite/package.json').version);
  if (first === 'function' || first === 'functions') return console.log(describeFunction(rest[0]));
  if (first === 'compile') return compileModule(flags, rest);
  if (flags.select || flags.where)
    throw misuse(
      '--select and --where belong to scheelite compile. Otherwise write a query: scheelite "SELECT …" FILE.',
    );
  if (first === 'schema') {
    if (rest.length === 0) throw misuse('Name a file: scheelite schema events.parquet');
    return console.log(schemasOf(await openWorkspace(rest, flags, progress)));
  }
  checkOutputFlags(flags);
  const queryAt = flags.file === undefined ? positionals.findIndex(isQuery) : -1;
  const files = positionals.filter((_, i) => i !== queryAt);
  checkFiles(files, queryAt >= 0 || flags.file !== undefined);
  const query = flags.file === undefined ? positionals[queryAt] : await queryIn(flags.file);
  const workspace = await openWorkspace(files, flags, progress);
  if (query === undefined && process.stdin.isTTY) return runPrompt(workspace, flags, progress);
  const text = query ?? (await textOf(process.stdin));
  if (query === undefined && text.trim() === '')
    throw misuse('Give a query, as in scheelite "SELECT * FROM events" events.parquet. See scheelite --help.');
  await printResult(workspace.session.sql(text), flags, progress, signal);
}

/** What starts like a query, or else has a space and does not look like a path. */
function isQuery(arg: string): boolean {
  if (existsSync(arg)) return false;
  return (
    /^\s*(\(|--|\/\*|(select|with|values|table)[\s*(]+\S)/i.test(arg) ||
    (/\s/.test(arg) && !/^[^=\s]+=|[/\\]|\.\w{2,7}$/.test(arg))
  );
}

function checkFiles(files: readonly string[], hasQuery: boolean): void {
  if (!hasQuery && files.includes('-'))
    throw misuse('Standard input holds the data, so give the query as an argument or with -f.');
  if (files.some((file) => /^select$/i.test(file) && !existsSync(file)))
    throw misuse('Put the query in quotes: scheelite "SELECT * FROM events" events.parquet');
  const script = files.find((file) => /\.sql$/i.test(file));
  if (script) throw misuse(`To run the query in a file, use -f ${script}.`);
}

async function queryIn(path: string): Promise<string> {
  if (path === '-') return textOf(process.stdin);
  const [file] = await filesAt(path);
  return textOf(utf8Chunks(file, undefined)).catch((error) => {
    throw error instanceof BadEncoding ? unreadable(file, 'it is not UTF-8') : error;
  });
}

async function compileModule(flags: Flags, extra: readonly string[]): Promise<void> {
  const { schema, where, select, output } = flags;
  if (schema === undefined || extra.length > 0) {
    throw misuse(
      `Write it as: scheelite compile --schema 'id bigint, qty int' --where 'qty > 3' --select id --select 'qty * 2 AS twice' -o stage.js`,
    );
  }
  const { threads: _, ...options } = sessionOptionsOf(flags);
  const { code, declarations } = moduleOf({ schema, where, select, options });
  if (output === undefined) return void process.stdout.write(code);
  if (!/\.m?js$/.test(output)) throw misuse(`The module's name must end in .js or .mjs, unlike ${output}.`);
  await writeFile(output.replace(/\.(m?)js$/, '.d.$1ts'), [Buffer.from(declarations)]);
  await writeFile(output, [Buffer.from(code)]);
}
