import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach } from 'vitest';
import { runCommand } from '../../src/cli/commands.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');
export const ORDERS = 'id,city,qty\n1,Oslo,3\n2,Rome,5\n3,Oslo,0\n';

export function put(path, content = ORDERS) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Each test runs in a new folder that holds orders.csv. */
export function inFreshFolder() {
  let before: string;
  let folder: string;
  beforeEach(() => {
    before = process.cwd();
    folder = mkdtempSync(join(tmpdir(), 'scheelite-test-'));
    process.chdir(folder);
    put('orders.csv');
  });
  afterEach(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true, force: true });
  });
}

export function recorder(isTTY = false) {
  const chunks: Buffer[] = [];
  const write = (chunk, _, done) => {
    chunks.push(chunk);
    done();
  };
  const bytes = () => Buffer.concat(chunks);
  return Object.assign(new Writable({ write }), { isTTY, columns: 80, bytes, text: () => bytes().toString() });
}

export const keyboard = () => Object.assign(new PassThrough(), { isTTY: true });

/** The command in this process, which is a hundred times quicker than starting one. */
export async function run(args, { input = '', stdin = Readable.from([Buffer.from(input)]), stdout = recorder() } = {}) {
  const stderr = recorder();
  const status = await runCommand(args, { stdin, stdout, stderr });
  return { status, out: stdout.text(), bytes: stdout.bytes(), err: stderr.text() };
}

/** The result's rows as lines of CSV, or else the error. */
export async function rowsOf(args, options?) {
  const { status, out, err } = await run([...args, '--format', 'csv', '--no-output-header'], options);
  return status === 0 ? out.trimEnd().split('\n') : err;
}
