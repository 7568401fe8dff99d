// Paths as the system reads them. Node's `join` and `resolve` shorten `link/..` as text, which leads elsewhere.
// A name that is not UTF-8 is held as our strings hold such bytes, and is turned back at each call.
import type { Dirent, Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, resolve, sep } from 'node:path';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import { failureToRead } from './system-errors.ts';

export const systemPath = (path: string): string | Buffer =>
  path.isWellFormed() ? path : Buffer.from(encodeUtf8(path));

export const childPath = (folder: string, name: string): string =>
  folder === '.' ? name : folder.endsWith(sep) || folder.endsWith('/') ? folder + name : folder + sep + name;

/** Windows itself shortens paths as text. */
export const absolutePath = (path: string): string =>
  sep === '\\' ? resolve(path) : isAbsolute(path) ? path : childPath(process.cwd(), path);

export const failingAt =
  (name: string) =>
  (error: Error): never => {
    throw failureToRead(name, error);
  };

/** What a path leads to, if anything. */
export const statOf = (path: string): Promise<Stats | undefined> =>
  stat(systemPath(path)).catch((error) =>
    ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(error.code) ? undefined : failingAt(path)(error),
  );

export const realPathOf = async (path: string): Promise<string> =>
  decodeUtf8(await realpath(systemPath(path), 'buffer').catch(failingAt(path)));

export type Entry = Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

export async function entriesOf(folder: string): Promise<Map<string, Entry>> {
  const options = { withFileTypes: true, encoding: 'buffer' } as const;
  const entries = await readdir(systemPath(folder), options).catch(failingAt(folder));
  return new Map(entries.map((entry) => [decodeUtf8(entry.name), entry]));
}
