// The data files in a folder, or that a glob matches.
import { type Dirent, existsSync, readdir } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { glob } from 'tinyglobby';
import { unreadable } from '../input-file.ts';
import { systemReason } from './system-errors.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const WILDCARD = /[*?[{]/;

export interface Part {
  readonly path: string;
  readonly partition: ReadonlyMap<string, string | null>;
}

export const isGlob = (path: string): boolean => WILDCARD.test(path);

export const partsInFolder = (folder: string): Promise<Part[]> => partsUnder(folder, ['**']);

/** A folder that matches gives its files. One that exists as it is written is no pattern, whatever its name holds. */
export function partsMatching(pattern: string): Promise<Part[]> {
  let root = dirname(pattern);
  while (isGlob(root) && !existsSync(root)) root = dirname(root);
  const rest = relative(resolve(root), resolve(pattern)).replaceAll(sep, '/');
  // The library gives these a meaning that neither a shell nor Spark does.
  const escaped = rest.replace(/[()|]|^!/g, '\\$&');
  return partsUnder(root, [escaped, `${escaped}/**/*`]);
}

/** Spark leaves _SUCCESS, _temporary and checksums beside its parts. */
const isData = (steps: readonly string[]): boolean => steps.every((step) => !/^\.|^_[^=]*$/.test(step));

async function partsUnder(root: string, patterns: readonly string[]): Promise<Part[]> {
  const stepsTo = (path: string): string[] => relative(resolve(root), resolve(root, path)).split(sep);
  let failure: Error | undefined;
  // The library passes over a folder that it cannot list, which would lose that folder's rows unnoticed.
  const list = (folder: string, _: unknown, done: (error: Error | null, entries: Dirent[]) => void): void =>
    readdir(folder, { withFileTypes: true }, (error, entries) => {
      if (error && error.code !== 'ENOENT' && error.code !== 'ENOTDIR' && isData(stepsTo(folder)))
        failure ??= unreadable({ name: join(root, ...stepsTo(folder)) }, systemReason(error), error);
      done(error, entries);
    });
  const matches = await glob(patterns, {
    cwd: root,
    expandDirectories: false,
    fs: { readdir: list as typeof readdir },
  });
  if (failure) throw failure;
  return matches
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map(stepsTo)
    .filter(isData)
    .map((steps) => ({ path: join(root, ...steps), partition: partitionOf(steps.slice(0, -1)) }));
}

function partitionOf(folders: readonly string[]): Map<string, string | null> {
  const unescaped = (text: string): string =>
    text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  const pairs = folders.map((folder) => /^([^=]+)=(.*)$/s.exec(folder)).filter((match) => match !== null);
  return new Map(pairs.map(([, key, value]) => [unescaped(key), value === NULL_PARTITION ? null : unescaped(value)]));
}
