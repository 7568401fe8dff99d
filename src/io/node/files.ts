// Paths, folders and globs as files and tables to read.
import { createReadStream } from 'node:fs';
import { isAbsolute } from 'node:path';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { type DeltaFolder, type Input, unreadable } from '../input-file.ts';
import { partitionOf } from '../partitions.ts';
import { diskFile } from './disk-file.ts';
import { isGlob } from './glob.ts';
import { isHidden } from './left-out.ts';
import { type Listing, listFolder, listMatches, type Place } from './listing.ts';
import { absolutePath, childPath, entriesOf, statOf } from './paths.ts';
import { spooled } from './spool.ts';
import { committedFiles } from './stream-log.ts';
import { pathNotFound } from './system-errors.ts';
import { DELTA, STREAM_OUTPUT, type Table } from './table-formats.ts';

/** A file that is named itself is read as it is, wherever it lies. */
export async function filesAt(path: string): Promise<Input[]> {
  const found = await statOf(path);
  if (found?.isFile()) return [await diskFile(path)];
  if (found && !found.isDirectory()) return [await spooled(createReadStream(path), path)];
  if (!found && (!isGlob(path) || path.includes('://'))) throw await pathNotFound(path);
  const parts = await partsOf(await (found ? listFolder(path) : listMatches(path)));
  if (parts.length === 0) {
    const reason = found ? `The folder ${path} has no data files.` : `No file matches ${path}.`;
    const advice = 'Names that start with _ or a dot are passed over, as are a README and unfinished files.';
    throw new ScheeliteError('PATH_NOT_FOUND', `${reason} ${advice}`);
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  const keyed = parts.map((part) => ({ part, key: part.steps.join('/') }));
  keyed.sort((a, b) => compare(a.key, b.key) || (a.key < b.key ? -1 : 1));
  return Promise.all(
    keyed.map(async ({ part: { path, steps, delta } }) => ({
      ...(delta ?? (await diskFile(path))),
      partition: partitionOf(delta ? steps : steps.slice(0, -1), path),
    })),
  );
}

type Part = Pick<Place, 'path' | 'steps'> & { readonly delta?: DeltaFolder };

/** What a walk reached of one table, by paths from the table. */
interface Reach {
  readonly table: Table;
  readonly steps: readonly string[];
  readonly files: Map<string, Place>;
  readonly folders: Set<string>;
}

async function partsOf({ files, tables, folders }: Listing): Promise<Part[]> {
  const plain: Part[] = [];
  const reaches = new Map<string, Reach>();
  const reachOf = (table: Table, steps: readonly string[]): Reach => {
    const key = `${table.realPath}\0${steps.join('/')}`;
    const reach = reaches.get(key) ?? { table, steps, files: new Map(), folders: new Set() };
    reaches.set(key, reach);
    return reach;
  };
  const stepsAbove = (steps: readonly string[], depth: number) => steps.slice(0, Math.max(0, steps.length - depth));
  for (const { table, steps } of tables) reachOf(table, steps).folders.add('');
  for (const file of files) {
    const { within, steps } = file;
    const name = steps[steps.length - 1];
    // A log that is asked for by its name is read as the files that it is.
    if (!within || within.folders.some(isHidden) || !within.table.format.owns(within.folders, name)) plain.push(file);
    else
      reachOf(within.table, stepsAbove(steps, within.folders.length + 1)).files.set(
        [...within.folders, name].join('/'),
        file,
      );
  }
  for (const { within, steps } of folders) {
    if (within?.table.format.owns(within.folders, 'part.parquet') && !within.folders.some(isHidden))
      reachOf(within.table, stepsAbove(steps, within.folders.length)).folders.add(within.folders.join('/'));
  }
  return [plain, ...(await Promise.all(Array.from(reaches.values(), liveParts)))].flat();
}

async function liveParts({ table, steps, files, folders }: Reach): Promise<Part[]> {
  const { path, format } = table;
  const selects = (file: string): boolean =>
    files.has(file) || file.split('/').some((_, depth, names) => folders.has(names.slice(0, depth).join('/')));
  if (format === DELTA) return [{ path, steps, delta: deltaFolder(path, folders.has('') ? undefined : selects) }];
  if (format !== STREAM_OUTPUT) {
    const reason = `it is an ${format.name} table, a format that is not supported. Its folder also holds files that are no longer part of it. Export it as Parquet or Delta Lake`;
    throw unreadable({ name: path }, reason);
  }
  const committed = (await committedFiles(table, (file) => files.has(file))).filter(selects);
  const missing = committed.find((file) => !files.has(file));
  if (missing) throw unreadable({ name: path }, `its ${format.marker} lists ${missing}, which is not there`);
  return [...new Set(committed)].map((file) => files.get(file) as Place);
}

function deltaFolder(name: string, selects: DeltaFolder['selects']): DeltaFolder {
  const root = absolutePath(name);
  const inside = (folder: string, path: string): string =>
    // A URI has a slash before a Windows drive.
    isAbsolute(path) ? path.replace(/^\/(?=[a-z]:\/)/i, '') : childPath(folder, path);
  return {
    name,
    selects,
    list: async (path) => [...(await entriesOf(inside(root, path))).keys()],
    file: (path) => diskFile(inside(name, path), inside(root, path)),
  };
}
