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

export async function spooled(chunks: AsyncIterable<Uint8Array | string>, name: string): Promise<InputFile> {
  let spool: Spool | undefined;
  const positions: number[] = [];
  const keep = (block: Uint8Array): void => {
    try {
      spool ??= Spool.acquire();
      positions.push(spool.append(block));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const reason = `no copy of it can be kept in ${tmpdir()} (${systemReason(error)}). Set TMPDIR to another folder`;
      throw unreadable({ name }, reason, error);
    }
  };
  const block = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  let filled = 0;
  try {
    for await (const chunk of chunks) {
      for (let rest = bytesOfChunk(chunk); rest.length > 0; ) {
        const piece = rest.subarray(0, BLOCK_BYTES - filled);
        block.set(piece, filled);
        rest = rest.subarray(piece.length);
        filled = (filled + piece.length) % BLOCK_BYTES;
        if (filled === 0) keep(block);
      }
    }
  } catch (error) {
    spool?.release();
    throw failureToRead(name, error instanceof Error ? error : new Error(String(error)));
  }
  if (spool) releaser.register(positions, spool);
  return copyOf(name, spool, positions, new Uint8Array(block.subarray(0, filled)));
}

function copyOf(name: string, spool: Spool | undefined, positions: readonly number[], tail: Uint8Array): InputFile {
  return {
    name,
    size: positions.length * BLOCK_BYTES + tail.length,
    async read(position, target) {
      for (let done = 0; done < target.length; ) {
        const [block, offset] = [Math.floor((position + done) / BLOCK_BYTES), (position + done) % BLOCK_BYTES];
        const piece = target.subarray(done, done + BLOCK_BYTES - offset);
        if (block < positions.length) await spool?.read(name, positions[block] + offset, piece);
        else piece.set(tail.subarray(offset, offset + piece.length));
        done += piece.length;
      }
    },
  };
}
