import { closeSync, fstatSync, openSync, read } from 'node:fs';
import { stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { type InputFile, unreadable } from '../input-file.ts';
import { absolutePath, failingAt, systemPath } from './paths.ts';

type ReadAt = (target: Uint8Array, offset: number, length: number, position: number) => Promise<{ bytesRead: number }>;

const readPart = promisify(read);

export async function fill(name: string, readAt: ReadAt, position: number, target: Uint8Array): Promise<void> {
  for (let done = 0; done < target.length; ) {
    const { bytesRead } = await readAt(target, done, Math.min(target.length - done, 2 ** 30), position + done);
    if (bytesRead === 0) throw unreadable({ name }, 'it ends too soon');
    done += bytesRead;
  }
}

/** It is opened for each read, so that a DataFrame holds nothing that has to be closed. */
export async function diskFile(name: string, at = absolutePath(name)): Promise<InputFile> {
  const path = systemPath(at);
  const fail = failingAt(name);
  const { size, mtimeMs, ino } = await stat(path).catch(fail);
  // Only the read itself goes to another thread: a trip there costs more than opening or closing does.
  const readAt = async (position: number, target: Uint8Array): Promise<void> => {
    const descriptor = openSync(path, 'r');
    try {
      const now = fstatSync(descriptor);
      if (now.size !== size || now.mtimeMs !== mtimeMs || now.ino !== ino)
        throw unreadable({ name }, 'it has changed since it was opened. Read it again');
      await fill(name, (...args) => readPart(descriptor, ...args), position, target);
    } finally {
      closeSync(descriptor);
    }
  };
  return {
    name,
    size,
    read: (position, target) => readAt(position, target).catch(fail),
  };
}
