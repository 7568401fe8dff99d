import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Session } from '../../src/node.ts';

export const session = new Session({ engine: 'verify' });
export const parquet = (select) => session.sql(`SELECT ${select}`).write.parquet();

/** A temporary folder with these files and links, by their paths in it. */
export function folderOf(files, links = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'parts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const placeFor = (name) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    return join(folder, name);
  };
  for (const [name, content] of Object.entries<Uint8Array | string>(files)) writeFileSync(placeFor(name), content);
  for (const [name, target] of Object.entries<string>(links)) symlinkSync(target, placeFor(name));
  return folder;
}
