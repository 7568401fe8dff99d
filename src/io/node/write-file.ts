import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { systemReason } from './system-errors.ts';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Writes under a temporary name and renames, so that the path holds either the old file or the whole new one. */
export async function writeFile(path: string, chunks: Chunks): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe cannot be replaced, and a folder gets its error from being opened.
    if (existing && !existing.isFile()) return await writeAll(await open(path, 'w'), chunks, false);
    const target = existing ? await realpath(path) : path;
    const temporary = join(dirname(target), `.scheelite-${randomUUID()}.tmp`);
    const discard = (): void => rmSync(temporary, { force: true });
    process.on('exit', discard);
    try {
      const handle = await open(temporary, 'wx', existing?.mode);
      if (existing) await handle.chmod(existing.mode);
      await writeAll(handle, chunks, true);
      await rename(temporary, target);
    } finally {
      process.off('exit', discard);
      discard();
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const reason =
      'code' in error && error.code === 'ENOENT' ? `there is no folder ${dirname(path)}` : systemReason(error);
    throw new ScheeliteError('FAILED_WRITE_FILE', `Cannot write ${path}: ${reason}.`, { cause: error });
  }
}

async function writeAll(handle: FileHandle, chunks: Chunks, syncs: boolean): Promise<void> {
  try {
    for await (const chunk of chunks) await handle.writeFile(chunk);
    if (syncs) await handle.sync();
  } finally {
    await handle.close();
  }
}
