import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { escaped } from '../api/frame/show.ts';

/** The command's three streams, each of which may be a terminal, a pipe or a file. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
}

/** Waits for a slow reader, so that a result never piles up in memory. */
export async function send(stream: Writable, chunk: string | Uint8Array): Promise<void> {
  if (!stream.write(chunk)) await once(stream, 'drain');
}

/** The text may quote a file's data or names, so its control characters are spelled out. */
export function printLines(stream: Writable, text: string): void {
  stream.write(`${text.trimEnd().split('\n').map(escaped).join('\n')}\n`);
}
