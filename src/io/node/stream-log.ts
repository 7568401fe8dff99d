// The log in which a Spark streaming query lists the files that it has committed. A failed batch leaves others behind.
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { readRange, unreadable } from '../input-file.ts';
import { withoutEscapes } from '../parts/escapes.ts';
import { diskFile } from './disk-file.ts';
import { childPath, entriesOf } from './paths.ts';
import type { Table } from './table-formats.ts';

/** The committed files, as paths from the table. */
export async function committedFiles({ path, format }: Table, isOnDisk: (path: string) => boolean): Promise<string[]> {
  const log = childPath(path, format.marker);
  const names = new Set([...(await entriesOf(log)).keys()].filter((name) => /^\d+(\.compact)?$/.test(name)));
  const last = [...names].reduce((greatest, name) => Math.max(greatest, Number.parseInt(name, 10)), -1);
  // A compact file holds all that came before it.
  const needed: string[] = [];
  for (let batch = last; batch >= 0 && !needed.at(-1)?.endsWith('.compact'); batch--) {
    const name = [`${batch}.compact`, `${batch}`].find((each) => names.has(each));
    if (!name) throw unreadable({ name: path }, `batch ${batch} is missing from its ${format.marker}`);
    needed.push(name);
  }
  const committed = new Set<string>();
  for (const name of needed.reverse()) {
    for (const entry of await entriesIn(childPath(log, name))) {
      if (entry.action === 'delete') committed.delete(entry.path);
      else if (!entry.isDir) committed.add(entry.path);
    }
  }
  return Array.from(committed, (uri) => pathInTable(uri, isOnDisk));
}

async function entriesIn(path: string): Promise<{ path: string; action?: string; isDir?: boolean }[]> {
  const file = await diskFile(path);
  const [version, ...lines] = decodeUtf8(await readRange(file, 0, file.size))
    .trimEnd()
    .split(/\r?\n/);
  if (version !== 'v1') throw unreadable(file, "it is not version 1 of Spark's log of committed files");
  try {
    const entries = lines.map((line) => JSON.parse(line));
    if (entries.every((entry) => typeof entry.path === 'string')) return entries;
    throw new Error('an entry has no path');
  } catch (cause) {
    throw unreadable(file, "Spark's log of committed files is cut short or corrupt", cause);
  }
}

/** The log has the place where a file was written, and the table may have been moved since, or lie in a `key=value` folder. */
function pathInTable(uri: string, isOnDisk: (path: string) => boolean): string {
  const steps = withoutEscapes(uri).split('/');
  const endings = steps.map((_, i) => steps.slice(i).join('/'));
  return endings.find(isOnDisk) ?? endings[steps.slice(0, -1).findLastIndex((step) => !step.includes('=')) + 1];
}
