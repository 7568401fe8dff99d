import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PYTHON, ROOT, sparkEnvironment } from './environment.ts';

test('the Python package passes its tests on a cluster whose executors do not have it', () => {
  const installed = mkdtempSync(join(tmpdir(), 'bridge-'));
  onTestFinished(() => {
    for (const folder of [installed, join(ROOT, 'python/build')]) rmSync(folder, { recursive: true, force: true });
  });
  execFileSync(PYTHON, ['-m', 'pip', 'install', '--quiet', '--no-deps', '--target', installed, join(ROOT, 'python')]);
  const { status } = spawnSync(
    PYTHON,
    ['-m', 'pytest', '-q', '--tb=short', '--disable-warnings', '-o', `pythonpath=${installed}`, 'python/tests'],
    {
      cwd: ROOT,
      env: sparkEnvironment(),
      stdio: 'inherit',
    },
  );
  expect(status).toBe(0);
});
