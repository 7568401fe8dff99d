// The files on the command line as the tables of a session.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import type { DataFrame } from '../api/frame/data-frame.ts';
import { Session } from '../api/frame/node/session.ts';
import type { Platform } from '../api/session-state.ts';
import { isWebAddress } from '../io/file-options.ts';
import { TRIAL, type TrialOption } from '../io/text/trial.ts';
import { withQueryAdvice } from './advice.ts';
import type { Context } from './context.ts';
import { misuse } from './flags.ts';
import type { Tables } from './schemas.ts';
import { readOptionsOf, sessionOptionsOf } from './settings.ts';

export interface Workspace {
  readonly tables: Tables;
  sql(text: string): DataFrame;
}

/** A URL's login and query may be secrets. */
const shown = (path: string): string =>
  isWebAddress(path) ? path.replace(/(?<=^\w+:\/\/)[^/?#]*@|[?#].*/gs, '') : path;

/** `events` for events.csv.gz, for the folder events/ and for events-*.parquet. */
function stemOf(path: string): string {
  if (path === '-') return 'stdin';
  const fixed = isWebAddress(path)
    ? unescapeUrl(shown(path))
    : existsSync(path)
      ? path
      : path.replace(/[-_.]?[*?[{].*/s, '');
  return basename(resolve(fixed)).replace(/(?<=.)(\.(snappy|zstd|gz|lz4)(?=\.parquet$))?\.\w+?(\.gz|\.zstd?)?$/i, '');
}

/** `year=2024/*.parquet` is a path where there is such a folder, and otherwise names the table `year`. */
function nameAndPath(arg: string): { name?: string; path: string } {
  const [firstStep] = arg.split(/[/\\]/);
  const name = existsSync(firstStep) ? undefined : /^[^=]+(?==)/.exec(firstStep)?.[0];
  const path = name === undefined ? arg : arg.slice(name.length + 1);
  if (!path) throw misuse(`${arg || 'An empty argument'} names no file. Write name=FILE, without spaces.`);
  // Not every shell expands ~ after an equals sign, and none does in a quoted glob.
  return { name, path: path.replace(/^~(?=[/\\])/, () => homedir()) };
}

export const fetchesFile = (args: readonly string[]): boolean =>
  args.some((arg) => isWebAddress(nameAndPath(arg).path));

export const readsStandardInput = (args: readonly string[]): boolean =>
  args.some((arg) => nameAndPath(arg).path === '-');

/** A name that is given twice makes one table of several files. As in SQL, its case does not count. */
function pathsByName(args: readonly string[]): { name: string; paths: string[] }[] {
  const tables = new Map<string, { name: string; paths: string[]; isNamed: boolean }>();
  for (const { name: given, path } of args.map(nameAndPath)) {
    const name = given ?? stemOf(path);
    const table = tables.get(name.toLowerCase()) ?? { name, paths: [], isNamed: given !== undefined };
    if (table.paths.length > 0 && (given === undefined || !table.isNamed)) {
      const both = `a=${shown(table.paths[0])} b=${shown(path)}`;
      throw misuse(
        `Two files would be the table ${name}. Name them, as in ${both}; one name for both makes one table.`,
      );
    }
    tables.set(name.toLowerCase(), { ...table, paths: [...table.paths, path] });
  }
  return [...tables.values()];
}

function sessionOf({ flags, streams, progress, opened, trial }: Context): Session {
  const disk = Session.platform.disk as NonNullable<Platform['disk']>;
  const once = <T>(source: unknown, open: () => T): T =>
    (opened.get(source) ?? opened.set(source, open()).get(source)) as T;
  const spool: typeof disk.spool = async (chunks) =>
    // With a schema there is no need to wait for its end.
    chunks === streams.stdin && flags.schema !== undefined
      ? (await import('../io/node/arriving.ts')).arriving(chunks, 'standard input')
      : progress.watch([await disk.spool(chunks)])[0];
  // A file takes its name only after this.
  async function* confirmed(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    yield* chunks;
    await trial?.confirm();
  }
  class WatchedSession extends Session {
    static override readonly platform: Platform = {
      ...Session.platform,
      disk: {
        ...disk,
        filesAt: (path) => once(path, async () => progress.watch(await disk.filesAt(path))),
        spool: (chunks) => once(chunks, () => spool(chunks)),
        write: (path, chunks) => disk.write(path, confirmed(chunks)),
      },
    };
  }
  return new WatchedSession(sessionOptionsOf(flags));
}

export async function openWorkspace(args: readonly string[], context: Context): Promise<Workspace> {
  const { flags, streams, progress } = context;
  const named = pathsByName(args);
  const piped = named.flatMap(({ paths }) => paths.filter((path) => path === '-'));
  if (piped.length > 1) throw misuse('Standard input can be only one table.');
  if (piped.length > 0 && streams.stdin.isTTY)
    throw misuse(
      '- is standard input, but nothing is piped in. Try: cat orders.csv | scheelite "SELECT * FROM stdin" -',
    );
  const inference: TrialOption = { [TRIAL]: context.trial };
  const session = sessionOf(context);
  const tables = new Map<string, DataFrame>();
  for (const { name, paths } of named) {
    const inputs = paths.map((path) => (path === '-' ? streams.stdin : path));
    const read = (): Promise<DataFrame> =>
      session.read(inputs.length === 1 ? inputs[0] : inputs, { ...readOptionsOf(flags), ...inference });
    tables.set(name, await progress.during('Looking at the columns', read));
  }
  // sales-2024.csv is `sales-2024`, and also sales_2024, which needs no backticks.
  const plain = (name: string): string => name.replace(/[^\p{L}\d_]+/gu, '_').toLowerCase();
  for (const [name, frame] of tables) {
    frame.createOrReplaceTempView(name);
    if (named.every((other) => other.name === name || plain(other.name) !== plain(name)))
      frame.createOrReplaceTempView(plain(name));
  }
  const sql = (text: string): DataFrame => {
    try {
      return session.sql(text);
    } catch (error) {
      throw withQueryAdvice(error, [...tables.keys()]);
    }
  };
  return { tables, sql };
}
