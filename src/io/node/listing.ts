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
  /** The folders of tables that were reached whole. Of a table itself, only a streaming query's files are listed too. */
  readonly folders: readonly Place[];
}

interface Folder extends Place {
  readonly realPath: string;
  /** The folder that the walk came from. */
  readonly parent?: Folder;
}

export const listFolder = (path: string): Promise<Listing> => new Walk().from(path, ['']);

/** A folder that matches gives its files. One that exists as it is written is no pattern, whatever its name holds. */
export async function listMatches(glob: string): Promise<Listing> {
  let root = dirname(glob);
  while (isGlob(root) && !(await statOf(root))) root = dirname(root);
  if (!(await statOf(root))?.isDirectory()) return { files: [], folders: [] };
  const hasNoRoot = root === '.' && !/^\.[/\\]/.test(glob);
  const patterns = withoutBraces((hasNoRoot ? glob : glob.slice(root.length)).replaceAll(sep, '/'));
  const isAbsolute = (pattern: string): boolean => hasNoRoot && pattern.startsWith('/');
  const walk = new Walk();
  if (patterns.some(isAbsolute)) await walk.from('/', patterns.filter(isAbsolute));
  return walk.from(
    root,
    patterns.filter((pattern) => !isAbsolute(pattern)),
  );
}

class Walk {
  /** By their paths, since two patterns may match one file. */
  readonly #files = new Map<string, Place>();
  readonly #folders = new Map<string, Place>();
  readonly #entries = new Map<string, Promise<Map<string, Entry>>>();
  readonly #tables = new Map<string, Promise<Table | undefined>>();

  /** Gives all that this walk has found so far. */
  async from(path: string, patterns: readonly string[]): Promise<Listing> {
    const realPath = await realPathOf(path);
    const root = { path, realPath, steps: [], within: await tableAround(realPath) };
    // A slash at the end asks for folders.
    for (const pattern of patterns) await this.#match(root, pattern.replace(/\/$/, '/.').split('/').filter(Boolean));
    return { files: [...this.#files.values()], folders: [...this.#folders.values()] };
  }

  /** With no steps left, everything in the folder matches. */
  async #match(reached: Folder, pattern: readonly string[]): Promise<void> {
    const [step, ...rest] = pattern;
    if (step === '.' || (step === '**' && rest.length === 0)) return this.#match(reached, rest);
    const isEndless = step === undefined || step === '**';
    const wanted = isEndless ? /^/ : nameOrPattern(step);
    const isNamed = typeof wanted === 'string';
    const { path, realPath } = reached;
    // A folder may let a known name through, and yet refuse to be listed.
    const entries = await (isNamed ? entryAt(path, wanted) : remembered(this.#entries, path, () => entriesOf(path)));
    const mayHave = (name: string): boolean => isNamed || entries.has(name);
    const table = await remembered(this.#tables, path, () => tableAt(path, realPath, mayHave));
    const folder = table ? { ...reached, within: { table, folders: [] } } : reached;
    if (step === undefined && folder.within) this.#folders.set(path, folder);
    if (step === undefined && table && table.format !== STREAM_OUTPUT) return;
    if (step === '**') await this.#match(reached, rest);
    const passes = (name: string, isPassedOver: (name: string) => boolean): boolean =>
      isNamed || !isPassedOver(name) || (!isEndless && isPassedOver(step));
    const visit = async ([name, entry]: [string, Entry]): Promise<void> => {
      const takesFile = rest.length === 0 && passes(name, isLeftOut);
      const place = placeIn(folder, name);
      const target = entry.isSymbolicLink() ? await statOf(place.path) : entry;
      if (!target && takesFile) throw unreadable({ name: place.path }, 'it is a link to something that is not there');
      if (target?.isFile() && takesFile) this.#files.set(place.path, { ...place, within: folder.within });
      if (!target?.isDirectory()) return;
      const leadsElsewhere = entry.isSymbolicLink() || name === '..';
      const child = leadsElsewhere ? await followed(place) : { ...place, realPath: childPath(realPath, name) };
      const parent = isNamed && leadsElsewhere ? undefined : folder;
      if (!cameThrough(parent, child.realPath)) await this.#match({ ...child, parent }, isEndless ? pattern : rest);
    };
    await Promise.all(
      [...entries].filter(([name]) => (isNamed || wanted.test(name)) && passes(name, isHidden)).map(visit),
    );
  }
}

function remembered<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

async function entryAt(folder: string, name: string): Promise<Map<string, Entry>> {
  const path = childPath(folder, name);
  // `statOf` tells a name that is not there from one that may not be looked at.
  const entry = await lstat(systemPath(path)).catch(() => statOf(path));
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
async function followed(place: Place): Promise<Folder> {
  const realPath = await realPathOf(place.path);
  return { ...place, realPath, within: (await tableAround(realPath)) ?? place.within };
}

/** Behind a link to a folder that the walk came through lies nothing new. */
function cameThrough(last: Folder | undefined, realPath: string): boolean {
  for (let folder = last; folder; folder = folder.parent) if (folder.realPath === realPath) return true;
  return false;
}
