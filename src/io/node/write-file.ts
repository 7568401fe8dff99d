import { randomUUID } from 'node:crypto';
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  rmSync,
  type Stats,
  writeFile as write,
} from 'node:fs';
import { access, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { promisify } from 'node:util';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { isSystemError, systemReason } from './system-errors.ts';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** These may lead to a plain file, which a shell holds open and may have asked to append to. */
const OPEN_DESCRIPTOR = /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/;

/** The temporary files of the writes under way. */
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Writes under a temporary name and renames, so that the path holds either the old file or the whole new one. */
export async function writeFile(path: string, chunks: Chunks): Promise<void> {
  try {
    const existing = await stat(path).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    });
    // A device or a pipe cannot be replaced, and a folder gets its error from being opened.
    const isStream = existing && (!existing.isFile() || OPEN_DESCRIPTOR.test(path));
    await (isStream ? append(path, chunks) : replace(path, existing || undefined, chunks));
  } catch (error) {
    throw isSystemError(error) ? cannotWrite(path, systemReason(error), error) : error;
  }
}

const cannotWrite = (path: string, reason: string, cause?: Error): ScheeliteError =>
  new ScheeliteError('FAILED_WRITE_FILE', `Cannot write ${path}: ${reason}.`, { cause });

async function append(path: string, chunks: Chunks): Promise<void> {
  const handle = await open(path, 'a');
  try {
    for await (const chunk of chunks) await handle.writeFile(chunk);
  } finally {
    await handle.close();
  }
}

async function replace(path: string, existing: Stats | undefined, chunks: Chunks): Promise<void> {
  // Renaming asks only for the folder's permission, and would replace a file that is marked read-only.
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : await endOfLinks(path);
  if (target === '' || target.endsWith('/') || target.endsWith(sep)) throw cannotWrite(path, 'it has no file name');
  const temporary = `${dirname(target)}${sep}.scheelite-${randomUUID()}.tmp`;
  const descriptor = create(path, temporary, existing);
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(temporary);
  try {
    try {
      for await (const chunk of chunks) await promisify(write)(descriptor, chunk);
      await promisify(fsync)(descriptor);
    } finally {
      closeSync(descriptor);
    }
    await rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    unfinished.delete(temporary);
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
  }
}

/** Where a link points to a file that does not exist yet. `..` is left to the system, since a folder may be a link too. */
async function endOfLinks(path: string): Promise<string> {
  const next = await readlink(path).catch(() => undefined);
  return next === undefined ? path : endOfLinks(isAbsolute(next) ? next : `${dirname(path)}${sep}${next}`);
}

/** Synchronous, so that the process cannot exit between the file's creation and the note to remove it. */
function create(path: string, temporary: string, existing: Stats | undefined): number {
  let descriptor: number;
  try {
    descriptor = openSync(temporary, 'wx', existing?.mode);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const folder = dirname(temporary);
    const reason = `no file can be made in the folder ${folder} (${systemReason(error)})`;
    throw cannotWrite(path, error.code === 'ENOENT' ? `there is no folder ${folder}` : reason, error);
  }
  if (existing) copyPermissions(descriptor, existing);
  return descriptor;
}

/** It may fail: some file systems have no modes, and only root may give a file away. */
function copyPermissions(descriptor: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(descriptor, mode);
    fchownSync(descriptor, uid, gid);
  } catch {}
}
