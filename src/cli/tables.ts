import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { DataFrame } from '../api/data-frame.ts';
import { Session } from '../api/node/session.ts';
import type { Platform } from '../api/session-state.ts';
import { type Flags, misuse, readOptionsOf, sessionOptionsOf } from './flags.ts';
import type { Progress } from './progress.ts';

export interface Workspace {
  readonly session: Session;
  readonly tables: ReadonlyMap<string, DataFrame>;
}

/** `events` for events.csv.gz, for the folder events/ and for events-*.parquet. */
function stemOf(path: string): string {
  if (path === '-') return 'stdin';
  const fixed = existsSync(path) ? path : path.replace(/[-_.]?[*?[{].*/s, '');
  return basename(resolve(fixed)).replace(/(?<=.)\.\w+?(\.gz)?$/i, '');
}

/** Paths by table. A name that is given twice makes one table of several files. */
function pathsByName(args: readonly string[]): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const arg of args) {
    const named = existsSync(arg) ? null : /^([^=/\\]+)=(.+)$/s.exec(arg);
    const name = named?.[1] ?? stemOf(arg);
    const others = paths.get(name) ?? [];
    if (!named && others.length > 0)
      throw misuse(`${others[0]} and ${arg} would both be the table ${name}. Name them, as in other=${arg}.`);
    paths.set(name, [...others, named?.[2] ?? arg]);
  }
  return paths;
}

export async function openWorkspace(args: readonly string[], flags: Flags, progress: Progress): Promise<Workspace> {
  const disk = Session.platform.disk as NonNullable<Platform['disk']>;
  class WatchedSession extends Session {
    static override readonly platform: Platform = {
      ...Session.platform,
      disk: {
        ...disk,
        filesAt: async (path) => progress.watch(await disk.filesAt(path)),
        spool: async (chunks) => progress.watch([await disk.spool(chunks)])[0],
      },
    };
  }
  const session = new WatchedSession(sessionOptionsOf(flags));
  const tables = new Map<string, DataFrame>();
  const named = pathsByName(args);
  for (const [name, paths] of named) {
    const inputs = paths.map((path) => (path === '-' ? process.stdin : path));
    const frame = await progress.during('Looking at the columns', () =>
      session.read(inputs.length === 1 ? inputs[0] : inputs, readOptionsOf(flags)),
    );
    tables.set(name, frame);
    // sales-2024.csv is `sales-2024`, and also sales_2024, which needs no backticks.
    const plain = name.replace(/[^\p{L}\d_]+/gu, '_');
    for (const view of named.has(plain) ? [name] : [name, plain]) frame.createOrReplaceTempView(view);
  }
  return { session, tables };
}
