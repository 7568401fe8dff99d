import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { onOneLine } from './statements.ts';

export const HISTORY_LINES = 500;
/** Queries may hold private values. */
const ONLY_OWNER = { mode: 0o600 };

/** What was typed at the prompt, kept in a file. A file that cannot be read or written is no reason to stop. */
export class History {
  /** The newest first, as readline wants them. */
  readonly entries: string[] = [];
  readonly #path = process.env.SCHEELITE_HISTORY ?? join(homedir(), '.scheelite_history');

  constructor() {
    try {
      const lines = readFileSync(this.#path, 'utf8').split('\n').filter(Boolean);
      const kept = lines.slice(-HISTORY_LINES);
      this.entries.push(...kept.toReversed());
      if (lines.length > 2 * HISTORY_LINES) writeFileSync(this.#path, `${kept.join('\n')}\n`);
    } catch {}
  }

  /** A query of several lines becomes one entry. It is appended, since other prompts may share the file. */
  add(text: string): void {
    for (const line of (onOneLine(text) ?? text).split('\n')) {
      if (line.trim() === '' || line === this.entries[0]) continue;
      this.entries.unshift(line);
      try {
        appendFileSync(this.#path, `${line}\n`, ONLY_OWNER);
      } catch {}
    }
  }
}
