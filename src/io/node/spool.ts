// A stream can be read only once, so it is copied: its whole blocks to a temporary file, and the rest to memory.
// Only the collector can tell when a copy is done with, and it may be long in coming. So streams share a file, and
// there are never more descriptors open than the disk could fill files.
import { closeSync, mkdtempSync, openSync, read, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type InputFile, unreadable } from '../input-file.ts';
import { fill } from './disk-file.ts';
import { failureToRead, isSystemError, systemReason } from './system-errors.ts';

const BLOCK_BYTES = 1 << 20;
/** A file of this size takes no new streams, so that one which is kept does not hold the space of all later ones. */
const FULL_BYTES = 1 << 28;

class Spool {
  static #latest: Spool | undefined;
  readonly #descriptor = openNameless();
  #size = 0;
  #users = 0;

  static acquire(): Spool {
    if (!Spool.#latest || Spool.#latest.#size >= FULL_BYTES) Spool.#latest = new Spool();
    Spool.#latest.#users++;
    return Spool.#latest;
  }

  release(): void {
    if (--this.#users > 0) return;
    closeSync(this.#descriptor);
    if (Spool.#latest === this) Spool.#latest = undefined;
  }

  /** Gives the block's position. */
  append(block: Uint8Array): number {
    const position = this.#size;
    for (let done = 0; done < block.length; )
      done += writeSync(this.#descriptor, block, done, block.length - done, position + done);
    this.#size += block.length;
    return position;
  }

  read(name: string, position: number, target: Uint8Array): Promise<void> {
    return fill(name, (...args) => promisify(read)(this.#descriptor, ...args), position, target);
  }
}

/** A file without a name cannot be left behind. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-'));
  try {
    return openSync(join(folder, 'input'), 'w+', 0o600);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const releaser = new FinalizationRegistry<Spool>((spool) => spool.release());

function bytesOfChunk(chunk: Uint8Array | string): Uint8Array {
  if (typeof chunk === 'string') return Buffer.from(chunk);
  if (!ArrayBuffer.isView(chunk)) throw new Error('it gives something other than bytes or text');
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** What has come of a stream so far. */
export class Copy {
  readonly #name: string;
  readonly #positions: number[] = [];
  #spool: Spool | undefined;
  #tail: Uint8Array = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  size = 0;

  constructor(name: string) {
    this.#name = name;
  }

  append(chunk: Uint8Array | string): void {
    for (let rest = bytesOfChunk(chunk); rest.length > 0; ) {
      const piece = rest.subarray(0, BLOCK_BYTES - (this.size % BLOCK_BYTES));
      this.#tail.set(piece, this.size % BLOCK_BYTES);
      rest = rest.subarray(piece.length);
      this.size += piece.length;
      if (this.size % BLOCK_BYTES === 0) this.#keepBlock();
    }
  }

  finish(): void {
    this.#tail = new Uint8Array(this.#tail.subarray(0, this.size % BLOCK_BYTES));
  }

  /** Gives up the copy, and words the error. */
  failure(error: unknown): Error {
    if (releaser.unregister(this)) this.#spool?.release();
    return failureToRead(this.#name, error instanceof Error ? error : new Error(String(error)));
  }

  async read(position: number, target: Uint8Array): Promise<void> {
    for (let done = 0; done < target.length; ) {
      const [block, offset] = [Math.floor((position + done) / BLOCK_BYTES), (position + done) % BLOCK_BYTES];
      const piece = target.subarray(done, done + BLOCK_BYTES - offset);
      if (block < this.#positions.length) await this.#spool?.read(this.#name, this.#positions[block] + offset, piece);
      else piece.set(this.#tail.subarray(offset, offset + piece.length));
      done += piece.length;
    }
  }

  #keepBlock(): void {
    try {
      if (!this.#spool) {
        this.#spool = Spool.acquire();
        releaser.register(this, this.#spool, this);
      }
      this.#positions.push(this.#spool.append(this.#tail));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const reason = `no copy of it can be kept in ${tmpdir()} (${systemReason(error)}). Set TMPDIR to another folder`;
      throw unreadable({ name: this.#name }, reason, error);
    }
  }
}

export async function spooled(chunks: AsyncIterable<Uint8Array | string>, name: string): Promise<InputFile> {
  const copy = new Copy(name);
  try {
    for await (const chunk of chunks) copy.append(chunk);
  } catch (error) {
    throw copy.failure(error);
  }
  copy.finish();
  return { name, size: copy.size, read: (position, target) => copy.read(position, target) };
}
