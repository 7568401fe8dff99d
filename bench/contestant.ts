import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Workload } from './workloads.ts';

/** A workload that is ready to run, on tables in memory. */
export interface Prepared {
  /** The result's rows, or the first `SAMPLE_ROWS` of a whole column. */
  answer(): Promise<unknown[][]>;
  run(): Promise<unknown>;
  /** If it runs on only the table's first rows, how many. */
  readonly rows?: number;
  /** The query that `answer` is the answer to, if not the workload itself. */
  readonly answers?: Workload;
}

export interface Contestant {
  readonly name: string;
  readonly version: string;
  /** Whether it counts as a peer in the summary. */
  readonly isPeer?: boolean;
  /** How far, relatively, its exact numbers may be from Spark's. */
  readonly tolerance?: number;
  /** Undefined if it cannot express the workload. */
  prepare(workload: Workload): Promise<Prepared | undefined>;
  close?(): void;
}

export const SAMPLE_ROWS = 100;

/** Thrown by a contestant that is not installed. The message says how to get it. */
export class NotInstalled extends Error {}

// biome-ignore lint/suspicious/noExplicitAny: the peers are installed apart, so their types are not there to check against.
export type Untyped = any;

export function loadPeer(name: string): { library: Untyped; version: string } {
  const require = createRequire(resolve('bench/peers/package.json'));
  try {
    return { library: require(name), version: require(`./node_modules/${name}/package.json`).version };
  } catch {
    throw new NotInstalled('run `npm run bench:install`');
  }
}

/** Loads each table once, and only if a workload needs it. */
export function memoized<T>(load: (table: string) => T): (table: string) => T {
  const loaded = new Map<string, T>();
  return (table) => {
    if (!loaded.has(table)) loaded.set(table, load(table));
    return loaded.get(table) as T;
  };
}
