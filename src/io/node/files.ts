// Paths, folders, globs and streams as files to read.
import { closeSync, createReadStream, mkdtempSync, openSync, read, rmSync, writeFileSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { type InputFile, unreadable } from '../input-file.ts';
import { isGlob, partsInFolder, partsMatching } from './listing.ts';
import { isSystemError, pathNotFound, systemReason } from './system-errors.ts';

export async function filesAt(path: string): Promise<InputFile[]> {
  const found = await stat(path).catch((error) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
    throw failureToRead(path, error);
  });
  if (found?.isFile()) return [await diskFile(path)];
  if (found && !found.isDirectory()) return [await spooled(createReadStream(path), path)];
  if (!found && (!isGlob(path) || path.includes('://'))) throw await pathNotFound(path);
  const parts = await (found ? partsInFolder(path) : partsMatching(path));
  if (parts.length === 0) {
    const reason = found ? `The folder ${path} has no data files.` : `No file matches ${path}.`;
    throw new ScheeliteError('PATH_NOT_FOUND', `${reason} Names that start with _ or a dot are passed over.`);
  }
  return Promise.all(parts.map(async (part) => ({ ...(await diskFile(part.path)), partition: part.partition })));
}

const failureToRead = (name: string, error: Error): ScheeliteError =>
  error instanceof ScheeliteError ? error : unreadable({ name }, systemReason(error), error);

type ReadAt = (target: Uint8Array, offset: number, length: number, position: number) => Promise<{ bytesRead: number }>;

async function fill(name: string, readAt: ReadAt, position: number, target: Uint8Array): Promise<void> {
  for (let done = 0; done < target.length; ) {
    const { bytesRead } = await readAt(target, done, Math.min(target.length - done, 2 ** 30), position + done);
    if (bytesRead === 0) throw unreadable({ name }, 'it ends too soon');
    done += bytesRead;
  }
}

/** It is opened for each read, so that a DataFrame holds nothing that has to be closed. */
async function diskFile(name: string): Promise<InputFile> {
  const path = resolve(name);
  const fail = (error: Error): never => {
    throw failureToRead(name, error);
  };
  const { size, mtimeMs, ino } = await stat(path).catch(fail);
  return {
    name,
    size,
    async read(position, target) {
      const handle = await open(path).catch(fail);
      try {
        const now = await handle.stat();
        if (now.size !== size || now.mtimeMs !== mtimeMs || now.ino !== ino)
          throw unreadable({ name }, 'it has changed since it was opened. Read it again');
        await fill(name, (...args) => handle.read(...args), position, target).catch(fail);
      } finally {
        await handle.close();
      }
    },
  };
}

let spoolCloser: FinalizationRegistry<number> | undefined;

/** A file without a name cannot be left behind. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-'));
  try {
    return openSync(join(folder, 'input'), 'w+', 0o600);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A stream can be read only once, so it goes to a temporary file. */
export async function spooled(chunks: AsyncIterable<Uint8Array | string>, name: string): Promise<InputFile> {
  const onDisk = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const reason = `no copy of it can be kept in ${tmpdir()} (${systemReason(error)}). Set TMPDIR to another folder`;
      throw unreadable({ name }, reason, error);
    }
  };
  const descriptor = onDisk(openNameless);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      onDisk(() => writeFileSync(descriptor, chunk));
      size += Buffer.byteLength(chunk);
    }
  } catch (error) {
    closeSync(descriptor);
    throw failureToRead(name, error instanceof Error ? error : new Error(String(error)));
  }
  const readAt: ReadAt = (...args) => promisify(read)(descriptor, ...args);
  spoolCloser ??= new FinalizationRegistry(closeSync);
  spoolCloser.register(readAt, descriptor);
  return { name, size, read: (position, target) => fill(name, readAt, position, target) };
}
