// What a walk found, less the files that the log of a table leaves out.
import { isAbsolute } from 'node:path';
import { type DeltaFolder, unreadable } from '../input-file.ts';
import { diskFile } from './disk-file.ts';
import { isHidden } from './left-out.ts';
import type { Listing, Place } from './listing.ts';
import { absolutePath, childPath, entriesOf } from './paths.ts';
import { committedFiles } from './stream-log.ts';
import { DELTA, STREAM_OUTPUT, type Table, type Within } from './table-formats.ts';

/** A file, or a Delta table. */
type Part = Pick<Place, 'path' | 'steps'> & { readonly delta?: DeltaFolder };

/** What a walk reached of one table, by paths from the table. The folder '' is all of it. */
interface Reach {
  readonly table: Table;
  readonly steps: readonly string[];
  readonly files: Map<string, Place>;
  readonly folders: Set<string>;
}

export async function partsOf({ files, folders }: Listing): Promise<Part[]> {
  const reaches = new Map<string, Reach>();
  /** `steps` lead to the folder that `within` describes. */
  const reachOf = ({ table, folders: below }: Within, steps: readonly string[]): Reach => {
    const above = steps.slice(0, Math.max(0, steps.length - below.length));
    const key = `${table.realPath}\0${above.join('/')}`;
    if (!reaches.has(key)) reaches.set(key, { table, steps: above, files: new Map(), folders: new Set() });
    return reaches.get(key) as Reach;
  };
  const wholeTables = new Set<string>();
  for (const { within, steps } of folders) {
    if (within?.folders.length === 0) wholeTables.add(within.table.path);
    else if (!within || !isPartition(within)) continue;
    reachOf(within, steps).folders.add(within.folders.join('/'));
  }
  const plain: Part[] = [];
  for (const file of files) {
    const { within, steps } = file;
    const name = steps[steps.length - 1];
    // A log that is asked for by its name is read as the files that it is.
    const isInTable =
      within &&
      !within.folders.some(isHidden) &&
      (wholeTables.has(within.table.path) || within.table.format.owns(within.folders, name));
    if (isInTable) reachOf(within, steps.slice(0, -1)).files.set([...within.folders, name].join('/'), file);
    else plain.push(file);
  }
  return [plain, ...(await Promise.all(Array.from(reaches.values(), liveParts)))].flat();
}

/** A file that the log has in such a folder is missed if it is not there. */
const isPartition = ({ table: { format }, folders }: Within): boolean =>
  (format === DELTA || format === STREAM_OUTPUT) && folders.every((name) => name.includes('='));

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
