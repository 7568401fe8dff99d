import { fileURLToPath } from 'node:url';
import { workersOf } from '../../../engine/node/workers.ts';
import type { Platform } from '../../session-state.ts';
import { Session as PortableSession } from '../session.ts';

const pathOf = (path: string | URL): string => (typeof path === 'string' ? path : fileURLToPath(path));

/** On Node.js a session can also use threads, and read and write files by path. */
export class Session extends PortableSession {
  /** @internal */
  static override readonly platform: Platform = {
    workers: workersOf,
    disk: {
      filesAt: async (path) => (await import('../../../io/node/files.ts')).filesAt(pathOf(path)),
      spool: async (chunks) =>
        (await import('../../../io/node/spool.ts')).spooled(
          chunks,
          chunks === process.stdin ? 'standard input' : 'the stream',
        ),
      write: async (path, chunks) => (await import('../../../io/node/write-file.ts')).writeFile(pathOf(path), chunks),
    },
  };
}
