import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { PYTHON, ROOT, sparkEnvironment } from '../../test/spark/environment.ts';
import { ensureTable } from '../data.ts';
import { printHead, printRow } from './support.ts';

export async function bridge(folder: string): Promise<void> {
  await ensureTable(folder, 'events');
  execSync('npm run -s build', { cwd: ROOT, stdio: 'ignore' });
  const printed = execFileSync(PYTHON, [join(ROOT, 'bench/python/bridge.py'), join(folder, 'events.parquet')], {
    env: { ...sparkEnvironment(), PYTHONPATH: join(ROOT, 'python') },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  printHead('On Spark with one core, in nanoseconds a row', [
    'work',
    'Spark SQL',
    'bridge',
    'Python UDF',
    'Arrow alone',
  ]);
  for (const line of printed.trim().split('\n')) printRow(...JSON.parse(line));
}
