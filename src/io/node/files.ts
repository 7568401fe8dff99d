// Paths, folders and globs as files and tables to read.
import { createReadStream } from 'node:fs';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { Input } from '../input-file.ts';
import { partitionOf } from '../partitions.ts';
import { diskFile } from './disk-file.ts';
import { isGlob } from './glob.ts';
import { listFolder, listMatches } from './listing.ts';
import { partsOf } from './live-parts.ts';
import { statOf } from './paths.ts';
import { spooled } from './spool.ts';
import { pathNotFound } from './system-errors.ts';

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
