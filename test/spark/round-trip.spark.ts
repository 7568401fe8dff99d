import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { PYTHON, ROOT, sparkEnvironment } from './environment.ts';

test('what pyarrow, DuckDB, Polars and Spark wrote reads back equal after SELECT *', async () => {
  const fixtures = join(ROOT, 'test/fixtures/binary');
  const originals = join(fixtures, 'types');
  const copies = mkdtempSync(join(tmpdir(), 'round-trip-'));
  onTestFinished(() => rmSync(copies, { recursive: true }));
  const session = new Session();
  for (const name of readdirSync(originals)) {
    (await session.read(join(originals, name))).createOrReplaceTempView('t');
    for (const format of ['arrow', 'parquet'])
      await session.sql('SELECT * FROM t').write(join(copies, `${name}.${format}`));
  }
  const output = execFileSync(PYTHON, [join(ROOT, 'test/spark/read_back.py'), originals, copies], {
    cwd: copies,
    env: { ...sparkEnvironment(), PYTHONPATH: fixtures },
    encoding: 'utf8',
  });
  const { compared, differences } = JSON.parse(output);
  console.log(`Compared ${compared} columns.`);
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(2000);
});
