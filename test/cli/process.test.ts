// What only a process of its own can show.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { CLI, inFreshFolder, ORDERS, ROOT } from './support.ts';

inFreshFolder();

const ENDLESS = 'SELECT id FROM range(1000000000000)';
const runToEnd = (args, input = '') => spawnSync(process.execPath, [CLI, ...args], { input, encoding: 'utf8' });

test('--version', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(runToEnd(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('an error in standard input names it, and sets the status', () => {
  expect(runToEnd(['SELECT * FROM stdin', '-', '--input-format', 'parquet'], ORDERS)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Cannot read standard input'),
  });
});

test('with threads it gives the result and ends', () => {
  const args = ['SELECT sum(id % 10) AS s FROM range(1000000)', '--threads', '2', '--format', 'jsonl'];
  expect(runToEnd(args)).toMatchObject({ status: 0, stdout: '{"s":4500000}\n', stderr: '' });
});

test('a closed pipe is quiet', async () => {
  const child = spawn(process.execPath, [CLI, ENDLESS, '--format', 'csv']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([once(child, 'exit'), text(child.stderr)])).toEqual([[0, null], '']);
});

test.each(['SIGINT', 'SIGTERM'])('%s leaves the old file whole, and no other', async (signal) => {
  const child = spawn(process.execPath, [CLI, ENDLESS, '-o', 'orders.csv']);
  const exit = once(child, 'exit');
  try {
    await vi.waitUntil(() => readdirSync('.').some((name) => name.endsWith('.tmp') && statSync(name).size > 0), 60_000);
  } finally {
    child.kill(signal);
  }
  expect(await exit).toEqual([null, signal]);
  expect([readdirSync('.'), readFileSync('orders.csv', 'utf8')]).toEqual([['orders.csv'], ORDERS]);
});
