import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { runCommand } from '../../src/cli/commands.ts';
import { Progress } from '../../src/cli/progress.ts';
import { bytesFile } from '../../src/io/input-file.ts';
import { inFreshFolder, keyboard, put, recorder } from './support.ts';

inFreshFolder();
beforeEach(() => {
  vi.stubEnv('SCHEELITE_HISTORY', resolve('history'));
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const [TAB, UP, CTRL_C, CTRL_D] = ['\t', '\x1b[A', '\x03', '\x04'];

/** Sends each piece in a turn of its own, as a person's keys come, and then Ctrl-D. */
async function typeIn(pieces, files = ['orders.csv']) {
  const [stdin, stdout, stderr] = [keyboard(), recorder(true), recorder(true)];
  const status = runCommand([...files, '--format', 'jsonl'], { stdin, stdout, stderr });
  const prompts = () => stderr.text().match(/scheelite> | \.\.\. /g)?.length ?? 0;
  await vi.waitUntil(prompts, { interval: 1, timeout: 60_000 });
  for (const piece of [...pieces, CTRL_D]) {
    const before = prompts();
    stdin.write(piece);
    await new Promise((resume) => setTimeout(resume));
    if (piece.endsWith('\r') || piece === CTRL_C)
      await vi.waitUntil(() => prompts() > before, { interval: 1, timeout: 60_000 });
  }
  expect(await status).toBe(0);
  return { out: stdout.text(), err: stderr.text() };
}

test('a query runs at its semicolon, and an error does not end the prompt', async () => {
  const { out, err } = await typeIn([
    '-- a note\r',
    'SELECT “a”;\r',
    "SELECT 'a;\r",
    "b' AS x\r",
    '; SELECT 2 AS y;\r',
  ]);
  expect(out).toBe('{"x":"a;\\nb"}\n{"y":2}\n');
  expect(err).toContain('straight quotes');
});

test('an empty line after a semicolon shows an open quote', async () => {
  expect((await typeIn(["SELECT 'a;\r", '\r'])).err).toContain('never closed');
});

test('Tab completes keywords, functions, tables, columns and fields', async () => {
  put('my log.jsonl', '{"who": {"nickname": "jo"}}\n');
  await typeIn(['sel', TAB, ' upp', TAB, '(who.nick', TAB, ') FRO', TAB, ' `my', TAB, ';\r'], ['my log.jsonl']);
  expect(readFileSync('history', 'utf8')).toBe('select upper(who.nickname) FROM `my log`;\n');
});

test('history holds whole queries, privately, from one run to the next', async () => {
  expect((await typeIn(['SELECT 7\r', '  AS a;\r', UP, '\r'])).out).toBe('{"a":7}\n{"a":7}\n');
  expect((await typeIn([UP, '\r', 'SELECT 1 -- one\r', ';\r'])).out).toContain('{"a":7}');
  expect(readFileSync('history', 'utf8')).toBe('SELECT 7 AS a;\nSELECT 1 -- one\n;\n');
  expect(statSync('history').mode & 0o077).toBe(0);
});

test('a history that cannot be kept stops nothing', async () => {
  vi.stubEnv('SCHEELITE_HISTORY', resolve('no/history'));
  expect((await typeIn(['SELECT 1 AS a;\r'])).out).toBe('{"a":1}\n');
});

test('Ctrl-C drops what is typed, or stops the query', async () => {
  const endless = 'SELECT sum(id) FROM range(1000000000000);\n';
  const { out, err } = await typeIn(['SELECT 1\r', '+ 2', CTRL_C, endless, CTRL_C, 'SELECT 3 AS a;\r']);
  expect(out).toBe('{"a":3}\n');
  expect(err).toContain('Stopped.');
});

test('commands start with a dot', async () => {
  const { out, err } = await typeIn([
    '.schema Orders\r',
    '.function abs;\r',
    '.explain SELECT 1;\r',
    '.help\r',
    '.shema\r',
    '.quit\n',
  ]);
  expect(out).toMatch(/-- city: string.*abs\(value\).*== Plan ==.*Ctrl-D/s);
  expect(err).toContain('Did you mean `.schema`?');
});

test.each([true, false])('progress is for long work, and for a terminal (%s)', async (isTTY) => {
  vi.useFakeTimers();
  const stderr = recorder(isTTY);
  const progress = new Progress({ stderr });
  const [file] = progress.watch([bytesFile(new Uint8Array(1000), 'a file')]);
  await progress.during('Running', async () => {
    await file.read(500, new Uint8Array(10));
    vi.advanceTimersByTime(300);
    expect(stderr.text()).toBe('');
    vi.advanceTimersByTime(700);
  });
  const lines = stderr.text().split('\r\x1b[K');
  expect(lines.slice(-2)).toEqual(isTTY ? [`Running ${'█'.repeat(12)}${'░'.repeat(12)} 50% 1.0 s`, ''] : ['']);
});
