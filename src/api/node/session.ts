import { Session as PortableSession } from '../session.ts';
import type { Platform } from '../session-state.ts';
import { workersOf } from './workers.ts';

/** On Node.js a session can also use threads, and read and write files by path. */
export class Session extends PortableSession {
  /** @internal */
  static override readonly platform: Platform = { workers: workersOf };
}
