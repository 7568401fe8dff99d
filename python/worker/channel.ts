// Frames between this process and Python: a byte for the kind, four for the length, then the body. They go over two
// pipes of their own, so that a user's `console.log` cannot disturb them.
import { readSync, writeSync } from 'node:fs';
import { PADDING } from '../../src/columnar/bytes.ts';

/** The same numbers as in scheelite/_worker.py. */
export const Frame = { job: 1, plan: 2, wantBatch: 3, batch: 4, end: 5, error: 6 } as const;
type Kind = (typeof Frame)[keyof typeof Frame];

const HEAD_LENGTH = 5;

export class Channel {
  readonly #input: number;
  readonly #output: number;

  constructor(input: number, output: number) {
    this.#input = input;
    this.#output = output;
  }

  receive(): { kind: number; body: Uint8Array } {
    const head = new DataView(this.#read(HEAD_LENGTH).buffer);
    return { kind: head.getUint8(0), body: this.#read(head.getUint32(1, true)) };
  }

  send(kind: Kind, body: Uint8Array = new Uint8Array(0)): void {
    const head = Buffer.alloc(HEAD_LENGTH, kind);
    head.writeUint32LE(body.length, 1);
    for (const bytes of [head, body]) for (let at = 0; at < bytes.length; ) at += writeSync(this.#output, bytes, at);
  }

  sendJson(kind: Kind, value: unknown): void {
    this.send(kind, Buffer.from(JSON.stringify(value)));
  }

  #read(length: number): Uint8Array {
    const bytes = new Uint8Array(length + PADDING).subarray(0, length);
    for (let at = 0; at < length; ) {
      const count = readSync(this.#input, bytes, at, length - at, null);
      // Python has gone, so nobody is left to tell.
      if (count === 0) process.exit(1);
      at += count;
    }
    return bytes;
  }
}
