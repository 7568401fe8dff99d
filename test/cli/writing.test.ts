import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inFreshFolder, ORDERS, put, rowsOf, run } from './support.ts';

inFreshFolder();

const textOf = (path) => readFileSync(path, 'utf8');
const writeOne = (path) => run(['SELECT 1 AS a', '--format', 'csv', '-o', path]);

test.each(['csv', 'tsv', 'jsonl', 'json', 'csv.gz', 'jsonl.gz', 'arrow', 'arrows', 'feather', 'parquet'])(
  'a .%s file can replace its own input, and outlives an error',
  async (extension) => {
    const path = `out/t.${extension}`;
    mkdirSync('out');
    expect((await run(['SELECT * FROM orders', 'orders.csv', '-o', path])).status).toBe(0);
    expect((await run(['SELECT * FROM t WHERE id > 1', path, '-o', path])).status).toBe(0);
    // The first part is written before the second fails.
    const failing = 'SELECT id FROM range(2000) UNION ALL SELECT 1 DIV qty FROM t';
    expect((await run([failing, path, '-o', path])).err).toContain('DIVIDE_BY_ZERO');
    expect(await rowsOf(['SELECT * FROM t', path])).toEqual(['2,Rome,5', '3,Oslo,0']);
    expect(readdirSync('out')).toEqual([`t.${extension}`]);
  },
);

test('a link stays a link, whether or not its file exists', async () => {
  mkdirSync('links');
  symlinkSync('../orders.csv', 'links/old.csv');
  symlinkSync('../made.csv', 'links/new.csv');
  for (const link of ['links/old.csv', 'links/new.csv']) {
    await writeOne(link);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  }
  expect([textOf('orders.csv'), textOf('made.csv')]).toEqual(['a\n1\n', 'a\n1\n']);
});

test('a replaced file keeps its mode', async () => {
  chmodSync('orders.csv', 0o660);
  await writeOne('orders.csv');
  expect([textOf('orders.csv'), statSync('orders.csv').mode & 0o777]).toEqual(['a\n1\n', 0o660]);
});

test.each([
  ['.', 'it is a folder'],
  ['new/', 'it has no file name'],
  ['orders.csv/out.csv', 'not a directory'],
  ['loop.csv', 'too many symbolic links'],
])('%s cannot be written', async (path, reason) => {
  symlinkSync('loop.csv', 'loop.csv');
  expect(await writeOne(path)).toMatchObject({ status: 1, err: expect.stringContaining(reason) });
  expect(readdirSync('.').sort()).toEqual(['loop.csv', 'orders.csv']);
});

// Root may read and write anything.
test.skipIf(!process.getuid?.())(
  'permissions are respected, and a folder that cannot be listed is not passed over',
  async () => {
    chmodSync('orders.csv', 0o444);
    expect((await writeOne('orders.csv')).err).toContain('permission denied');
    expect(textOf('orders.csv')).toBe(ORDERS);
    put('t/a=1/part.csv');
    mkdirSync('t/a=2', { mode: 0 });
    expect((await writeOne('t/a=2/out.csv')).err).toContain('permission denied');
    expect(await rowsOf(['SELECT * FROM t', 't'])).toContain('Cannot read t/a=2: permission denied');
    chmodSync('t/a=2', 0o700);
  },
);
