// The data files in a folder, or that a glob matches.
import { lstat } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { unreadable } from '../input-file.ts';
import { isGlob, nameOrPattern, withoutBraces } from './glob.ts';
import { isHidden, isLeftOut } from './left-out.ts';
import { childPath, type Entry, entriesOf, realPathOf, statOf, systemPath } from './paths.ts';
import { STREAM_OUTPUT, type Table, tableAround, tableAt, type Within } from './table-formats.ts';

export interface Place {
  readonly path: string;
  /** The names that lead to it from the folder that was named. */
  readonly steps: readonly string[];
  readonly within?: Within;
}

export interface Listing {
  readonly files: readonly Place[];
  /** The tables that were reached whole. Their files are not listed. */
  readonly tables: readonly (Place & { readonly table: Table })[];
  /** The folders within tables that were reached whole. */
  readonly folders: readonly Place[];
}

interface Folder extends Place {
  readonly realPath: string;
  readonly parent?: Folder;
}

export const listFolder = (path: string): Promise<Listing> => new Walk().from(path, [[]]);

/** A folder that matches gives its files. One that exists as it is written is no pattern, whatever its name holds. */
export async function listMatches(pattern: string): Promise<Listing> {
  let root = dirname(pattern);
  while (isGlob(root) && !(await statOf(root))) root = dirname(root);
  if (!(await statOf(root))?.isDirectory()) return { files: [], tables: [], folders: [] };
  const rest = root === '.' && !/^\.[/\\]/.test(pattern) ? pattern : pattern.slice(root.length);
  const patterns = withoutBraces(rest.replaceAll(sep, '/')).map((each) => each.replace(/\/$/, '/.').split('/'));
  return new Walk().from(
    root,
    patterns.map((steps) => steps.filter((step) => step !== '')),
  );
}

class Walk {
  /** By their steps, since two patterns may match one file. */
  readonly #files = new Map<string, Place>();
  readonly #tables = new Map<string, Place & { table: Table }>();
  readonly #folders = new Map<string, Place>();
  readonly #entries = new Map<string, Promise<Map<string, Entry>>>();

  async from(path: string, patterns: readonly (readonly string[])[]): Promise<Listing> {
    const realPath = await realPathOf(path);
    const root = { path, realPath, steps: [], within: await tableAround(realPath) };
    for (const pattern of patterns) await this.#match(root, pattern);
    return {
      files: [...this.#files.values()],
      tables: [...this.#tables.values()],
      folders: [...this.#folders.values()],
    };
  }

  #entriesOf({ path }: Folder): Promise<Map<string, Entry>> {
    const entries = this.#entries.get(path) ?? entriesOf(path);
    this.#entries.set(path, entries);
    return entries;
  }

  /** With no steps left, everything in the folder matches. */
  async #match(reached: Folder, pattern: readonly string[]): Promise<void> {
    const [step, ...rest] = pattern;
    if (step === '.' || (step === '**' && rest.length === 0)) return this.#match(reached, rest);
    const wanted = step === undefined || step === '**' ? /^/ : nameOrPattern(step);
    // A folder may let a known name through, and yet refuse to be listed.
    const entries = typeof wanted === 'string' ? await entryAt(reached, wanted) : await this.#entriesOf(reached);
    const table = await tableAt(
      reached.path,
      reached.realPath,
      (name) => typeof wanted === 'string' || entries.has(name),
    );
    const folder = table ? { ...reached, within: { table, folders: [] } } : reached;
    if (step === undefined && table && table.format !== STREAM_OUTPUT)
      return void this.#tables.set(folder.steps.join('/'), { ...reached, table });
    if (step === undefined && folder.within) this.#folders.set(folder.steps.join('/'), folder);
    if (step === '**') await this.#match(reached, rest);
    const isAskedFor = step !== undefined && (typeof wanted === 'string' || isLeftOut(step));
    const visit = async (name: string, entry: Entry): Promise<void> => {
      const isLast = rest.length === 0 && (isAskedFor || !isLeftOut(name));
      const place = placeIn(folder, name);
      const target = entry.isSymbolicLink() ? await statOf(place.path) : entry;
      if (!target && isLast) throw unreadable({ name: place.path }, 'it is a link to something that is not there');
      if (target?.isFile() && isLast) this.#files.set(place.steps.join('/'), { ...place, within: folder.within });
      if (!target?.isDirectory()) return;
      const child = await folderAt(place, folder, entry.isSymbolicLink() || name === '..');
      const isEndless = step === undefined || step === '**';
      if (!isEndless || !isOnItsOwnPath(child)) await this.#match(child, isEndless ? pattern : rest);
    };
    const matches = [...entries].filter(
      ([name]) => typeof wanted === 'string' || (wanted.test(name) && (isAskedFor || !isHidden(name))),
    );
    await Promise.all(matches.map(([name, entry]) => visit(name, entry)));
  }
}

async function entryAt({ path }: Folder, name: string): Promise<Map<string, Entry>> {
  const child = childPath(path, name);
  // `statOf` tells a name that is not there from one that may not be looked at.
  const entry = await lstat(systemPath(child)).catch(() => statOf(child));
  return new Map(entry && [[name, entry]]);
}

function placeIn({ path, steps, within }: Folder, name: string): Place {
  return {
    path: childPath(path, name),
    steps: [...steps, name],
    within: within && name !== '..' ? { ...within, folders: [...within.folders, name] } : undefined,
  };
}

/** A link may lead into a table. One that leads out of a table is still a part of it. */
async function folderAt(place: Place, parent: Folder, leadsElsewhere: boolean): Promise<Folder> {
  if (!leadsElsewhere) return { ...place, parent, realPath: childPath(parent.realPath, place.steps.at(-1) as string) };
  const realPath = await realPathOf(place.path);
  return { ...place, parent, realPath, within: (await tableAround(realPath)) ?? place.within };
}

/** Behind a link to a folder that the walk came through lies nothing new. */
function isOnItsOwnPath({ realPath, parent }: Folder): boolean {
  for (let above = parent; above; above = above.parent) if (above.realPath === realPath) return true;
  return false;
}
