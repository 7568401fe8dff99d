// Real Spark, as a child process that answers queries in the order in which they were asked.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { SessionOptions } from '../../src/index.ts';
import type { Answer } from '../support/engines.ts';
import { installSpark, PYTHON, sparkEnvironment } from './environment.ts';

export interface Question {
  readonly sql: string;
  readonly options?: SessionOptions;
  /** Makes Spark generate code for a VALUES table, which it otherwise interprets while it plans. */
  readonly compiled?: boolean;
}

export interface SparkAnswer extends Answer {
  message?: string;
}

export type Ask = (question: Question) => Promise<SparkAnswer>;

/** Spark runs for as long as `work` does. */
export async function withSpark<T>(work: (ask: Ask) => Promise<T>): Promise<T> {
  installSpark();
  const script = fileURLToPath(new URL('oracle.py', import.meta.url));
  const child = spawn(PYTHON, [script], { env: sparkEnvironment(), stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask: Ask = async ({ sql, options, compiled }) => {
    child.stdin.write(`${JSON.stringify({ sql, options, compiled })}\n`);
    const { done, value } = await lines.next();
    if (done) throw new Error(`Spark stopped without answering: ${sql}`);
    return JSON.parse(value);
  };
  try {
    return await work(ask);
  } finally {
    child.stdin.end();
    await closed;
  }
}
