import type { Tinypool } from 'tinypool';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { TaskResult, Workers } from '../parallel.ts';
import { IDLE_MILLISECONDS, received, sendable } from './transport.ts';

/** Sessions share a pool of each size. Idle workers do not keep the process alive, and end after a while. */
const pools = new Map<number, Promise<Tinypool>>();

async function startPool(threads: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  const { createRequire } = await import('node:module');
  const filename = createRequire(import.meta.url).resolve('#worker');
  return new Tinypool({
    filename,
    minThreads: 0,
    maxThreads: threads,
    concurrentTasksPerWorker: 1,
    idleTimeout: IDLE_MILLISECONDS,
    // A worker inherits Node's flags, and this one stops it from loading a file.
    execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
  });
}

export function workersOf(threads: number): Workers {
  return {
    async run(task, isInMemory) {
      if (!pools.has(threads)) pools.set(threads, startPool(threads));
      const pool = await (pools.get(threads) as Promise<Tinypool>);
      const batches = sendable(task.batches, isInMemory);
      const result: TaskResult | undefined = await pool.run({ ...task, batches }).catch((cause) => {
        throw new ScheeliteError('WORKER_FAILED', `A worker thread failed: ${cause?.message}. Try threads: 1.`, {
          cause,
        });
      });
      return result && { ...result, batches: received(result.batches) };
    },
  };
}
