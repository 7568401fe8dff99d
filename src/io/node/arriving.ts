// A stream that is read while it comes, and only as far as its readers ask. It may be slow, and may never end.
import { setTimeout } from 'node:timers/promises';
import { type InputFile, PAUSE } from '../input-file.ts';
import { Copy } from './spool.ts';

const PIECE_BYTES = 1 << 20;
/** In milliseconds. It is long at first, since a reader learns more from a larger start. */
const [FIRST_PATIENCE, LATER_PATIENCE] = [250, 20];

export function arriving(chunks: AsyncIterable<Uint8Array | string>, name: string): InputFile {
  const copy = new Copy(name);
  const source = chunks[Symbol.asyncIterator]();
  let pending: Promise<void> | undefined;
  let isDone = false;
  let patience = FIRST_PATIENCE;
  const take = async (): Promise<void> => {
    try {
      const next = await source.next();
      if (next.done) isDone = true;
      else copy.append(next.value);
      pending = undefined;
    } catch (error) {
      throw copy.failure(error);
    }
  };
  const more = (): Promise<void> => (pending ??= take());
  /** Gives false if it lost patience. */
  const gather = async (size: number): Promise<boolean> => {
    let isLate = false;
    const timer = new AbortController();
    const late = setTimeout(patience, undefined, timer).then(
      () => (isLate = true),
      () => undefined,
    );
    try {
      while (copy.size < size && !isDone && !isLate) await Promise.race([more(), late]);
    } finally {
      timer.abort();
    }
    if (isLate) patience = LATER_PATIENCE;
    return !isLate;
  };
  return {
    name,
    size: Number.POSITIVE_INFINITY,
    async read(position, target) {
      while (copy.size < position + target.length && !isDone) await more();
      await copy.read(position, target.subarray(0, Math.max(0, copy.size - position)));
    },
    async *pieces() {
      for (let at = 0; ; ) {
        while (copy.size === at && !isDone) await more();
        if (copy.size === at) return;
        const isFull = await gather(at + PIECE_BYTES);
        const piece = new Uint8Array(Math.min(PIECE_BYTES, copy.size - at));
        await copy.read(at, piece);
        at += piece.length;
        yield piece;
        if (!isFull) yield PAUSE;
      }
    },
  };
}
