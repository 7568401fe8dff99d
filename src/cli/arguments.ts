// Which argument is the query, and where its text comes from.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { didYouMean } from '../catalyst/suggest.ts';
import { unreadable } from '../io/input-file.ts';
import { pathNotFound, systemReason } from '../io/node/system-errors.ts';
import { type Flags, misuse } from './flags.ts';
import type { Streams } from './terminal.ts';

export const EXAMPLE = 'scheelite "SELECT * FROM events" events.parquet';
const COMMAND_WORDS = ['schema', 'function', 'compile', 'help'];
const STARTS_LIKE_SQL =
  /^\s*(--|\/\*|\(*\s*(select|with|values|table)[\s*(]+\S|(create|insert|drop)\s+(or|temp|temporary|table|view|into|overwrite)\s)/i;
const LOOKS_LIKE_PATH = /^[^=\s]+=|^\S*[/\\]|(\.\w{2,7}|[/\\])$/;

/** A query with a slip in its first word is still a query, and gets a syntax error rather than a missing file. */
function isQuery(arg: string): boolean {
  if (existsSync(arg)) return false;
  return arg.trim() === '' || STARTS_LIKE_SQL.test(arg) || (/\s/.test(arg) && !LOOKS_LIKE_PATH.test(arg));
}

export function sortArguments(args: readonly string[], { file }: Flags): { query?: string; files: string[] } {
  const likeliest = args.findIndex((arg) => isQuery(arg) && STARTS_LIKE_SQL.test(arg));
  const queryAt = likeliest >= 0 ? likeliest : file === undefined ? args.findIndex(isQuery) : -1;
  const files = args.filter((_, i) => i !== queryAt);
  const missing = files.filter((each) => !existsSync(each));
  if (missing.some((each) => /^(select|with|values)$/i.test(each))) throw misuse(`Put the query in quotes: ${EXAMPLE}`);
  if (queryAt >= 0 && file !== undefined) throw misuse('Give the query as an argument or with -f, not both.');
  if (missing.some((each) => STARTS_LIKE_SQL.test(each)))
    throw misuse('Give one query, or several in one argument with semicolons between them.');
  if (missing.some((each) => each.startsWith('='))) throw misuse('Write name=FILE, without spaces.');
  const [first] = args;
  if (missing.includes(first) && /^[a-z]+$/.test(first)) {
    const isVerb = /^(query|sql|run|exec)$/.test(first);
    const advice = isVerb ? ` A query needs none: ${EXAMPLE}` : didYouMean(first, COMMAND_WORDS);
    if (advice) throw misuse(`There is no command ${first}.${advice}`);
  }
  const script = files.find((each) => /\.sql$/i.test(each) && !each.includes('://'));
  if (script) throw misuse(`To run the query in a file, use -f ${script}.`);
  return { query: args[queryAt], files };
}

/** The text of a file of SQL, or of standard input for `-`. */
export async function readQuery(path: string, { stdin }: Streams): Promise<string> {
  const name = path === '-' ? 'standard input' : path;
  if (STARTS_LIKE_SQL.test(path) && !existsSync(path))
    throw misuse(`-f takes the name of a file. A query itself needs no flag: ${EXAMPLE}`);
  const bytes = await (path === '-' ? buffer(stdin) : readFile(path)).catch(async (error) => {
    throw error.code === 'ENOENT' ? await pathNotFound(path) : unreadable({ name }, systemReason(error), error);
  });
  // Windows PowerShell saves text as UTF-16, with a byte-order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw unreadable({ name }, 'a query is text in UTF-8, which this is not', error);
  }
}
