// Paths, folders, globs and streams as files to read.
import { closeSync, createWriteStream, mkdtempSync, openSync, read, rmSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { glob, isDynamicPattern } from 'tinyglobby';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { type InputFile, unreadable } from '../input-file.ts';
import { siblingSuggestion, systemReason } from './system-errors.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

export async function filesAt(path: string): Promise<InputFile[]> {
  const found = await stat(path).catch((error) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
    throw unreadable({ name: path }, systemReason(error), error);
  });
  if (found?.isFile()) return [await diskFile(path)];
  if (found && !found.isDirectory()) return [await spooled((await open(path)).createReadStream(), path)];
  if (!found && !isDynamicPattern(path))
    throw new ScheeliteError('PATH_NOT_FOUND', `There is no file or folder ${path}.${await siblingSuggestion(path)}`);
  const root = found ? path : dirname(`${path.split(/[*?[{(]/)[0]}x`);
  const matches = await (found ? glob('**', { cwd: path, absolute: true }) : glob(path, { absolute: true }));
  const stepsTo = (match: string): string[] => relative(resolve(root), match).split(sep);
  // Spark leaves _SUCCESS, _temporary and checksums beside its parts.
  const parts = matches
    .filter((match) => stepsTo(match).every((step) => !/^[._]/.test(step) || step.includes('=')))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  if (parts.length === 0)
    throw new ScheeliteError(
      'PATH_NOT_FOUND',
      found ? `The folder ${path} has no data files.` : `No file matches ${path}.`,
    );
  return Promise.all(
    parts.map(async (match) => ({
      ...(await diskFile(join(root, ...stepsTo(match)))),
      partition: partitionOf(stepsTo(match).slice(0, -1)),
    })),
  );
}

function partitionOf(folders: readonly string[]): Map<string, string | null> {
  const unescaped = (text: string): string =>
    text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  const pairs = folders.flatMap((folder) => [/^([^=]+)=(.*)$/s.exec(folder)].filter((match) => match !== null));
  return new Map(pairs.map(([, key, value]) => [unescaped(key), value === NULL_PARTITION ? null : unescaped(value)]));
}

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
  const { size, mtimeMs } = await stat(path);
  return {
    name,
    size,
    async read(position, target) {
      const handle = await open(path).catch((error) => {
        throw unreadable({ name }, systemReason(error), error);
      });
      try {
        const now = await handle.stat();
        if (now.size !== size || now.mtimeMs !== mtimeMs)
          throw unreadable({ name }, 'it has changed since it was opened. Read it again');
        await fill(name, (...args) => handle.read(...args), position, target);
      } finally {
        await handle.close();
      }
    },
  };
}

const spoolCloser = new FinalizationRegistry(closeSync);

/** A stream can be read only once, so it goes to a temporary file. That has no name, and so cannot be left behind. */
export async function spooled(chunks: AsyncIterable<Uint8Array | string>, name: string): Promise<InputFile> {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-'));
  const descriptor = openSync(join(folder, 'input'), 'w+', 0o600);
  rmSync(folder, { recursive: true, force: true });
  const output = createWriteStream('', { fd: descriptor, autoClose: false });
  const readAt: ReadAt = (...args) => promisify(read)(descriptor, ...args);
  spoolCloser.register(readAt, descriptor);
  await pipeline(chunks, output).catch((error) => {
    throw unreadable({ name }, systemReason(error), error);
  });
  return { name, size: output.bytesWritten, read: (position, target) => fill(name, readAt, position, target) };
}
