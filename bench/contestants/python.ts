// Peers that run in a Python process: Spark, and the Python builds of Polars and DuckDB, which are their quickest.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { PYTHON, sparkEnvironment } from '../../test/spark/environment.ts';
import { type Contestant, NotInstalled, SAMPLE_ROWS, type Untyped } from '../contestant.ts';

function environmentFor(name: string): NodeJS.ProcessEnv {
  if (!existsSync(PYTHON)) throw new NotInstalled('run `npm run bench:install`');
  try {
    return name === 'Spark' ? sparkEnvironment() : { ...process.env, POLARS_MAX_THREADS: '1' };
  } catch {
    throw new NotInstalled('set JAVA_HOME to a JDK of version 21 or later');
  }
}

export async function pythonPeer(folder: string, name: string, tolerance = 0): Promise<Contestant> {
  const script = fileURLToPath(new URL('../python/serve.py', import.meta.url));
  const child = spawn(PYTHON, [script, name, folder], { env: environmentFor(name) });
  let errors = '';
  child.stderr.on('data', (text) => {
    errors = `${errors}${text}`.slice(-2000);
  });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const reply = async (): Promise<Untyped> => {
    const { value } = await replies.next();
    if (value === undefined) throw new Error(`${name} stopped:\n${errors}`);
    return JSON.parse(value);
  };
  const ask = (request: object): Promise<Untyped> => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    return reply();
  };
  return {
    name,
    version: await reply(),
    isPeer: true,
    tolerance,
    async prepare(workload) {
      if (!(await ask({ action: 'prepare', workload }))) return undefined;
      return {
        answer: () => ask({ action: 'answer', rows: workload.output ? SAMPLE_ROWS : null }),
        run: () => ask({ action: 'run' }),
      };
    },
    close: () => child.stdin.end(),
  };
}
