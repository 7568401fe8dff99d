import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type CompiledStage, compile, type RecordBatch } from 'scheelite';
import { medianTime, timeOnce } from '../timing.ts';
import { printHead, printRow, ratio, sessionWith, workloadsNamed } from './support.ts';

const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const MODULES = new URL('../.results/', import.meta.url);
const ROUNDS = 100;

export async function aheadOfTime(folder: string): Promise<void> {
  const events = (await sessionWith(folder, ['events'])).table('events');
  const schema = events.dtypes.map((column) => column.join(' ')).join(', ');
  const batches: RecordBatch[] = [];
  for await (const batch of events.batches()) batches.push(batch);
  const runAll = (stage: CompiledStage) => (): void => {
    for (const batch of batches) stage.run(batch);
  };
  mkdirSync(MODULES, { recursive: true });
  printHead('Milliseconds over the events table', ['workload', 'run time', 'ahead of time', 'ratio']);
  for (const [i, { name, sql }] of workloadsNamed(
    'map lookup',
    'map_from_entries',
    'str_to_map',
    'named_struct',
    'lambdas',
  ).entries()) {
    const select = sql.replace(/^SELECT | FROM events$/g, '');
    const module = new URL(`stage${i}.js`, MODULES);
    execFileSync(
      process.execPath,
      [COMMAND, 'compile', '--schema', schema, '--select', select, '-o', fileURLToPath(module)],
      { stdio: 'pipe' },
    );
    const stages = [compile(schema, { select: [select] }), (await import(module.href)).default];
    for (const stage of stages) await medianTime(runAll(stage));
    // In turns, so that a slow moment hits both, and in a random order, or each garbage collection would hit the same one.
    const totals = [0, 0];
    for (let round = 0; round < ROUNDS; round++)
      for (const side of Math.random() < 0.5 ? [0, 1] : [1, 0]) totals[side] += await timeOnce(runAll(stages[side]));
    const [atRunTime, ahead] = totals.map((total) => total / ROUNDS);
    printRow(name, atRunTime, ahead, ratio(ahead, atRunTime));
  }
}
