import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { spooled } from '../../src/io/node/spool.ts';
import { firstColumn } from './binary-fixtures.ts';
import { folderOf, session } from './folders.ts';

/** Each file holds its own path. */
const treeOf = (paths, links = {}) =>
  folderOf(Object.fromEntries(paths.map((path) => [path, JSON.stringify({ path })])), links);
const pathsAt = async (path) => firstColumn(await session.read(path));

const NAMES = 'p1 p8 p9 p10 p11 p08 a+1 b+1 ab1 (x) x|y !n ^c ] - {a} é 😀 d/p1 d/e/p2 [d]/p3 _h/p4 _x x.tmp'.split(
  ' ',
);

test.each([
  ['p{8..11}', 'p8 p9 p10 p11'],
  ['p{11..8..3}', 'p8 p11'],
  ['p{07..10}', 'p08 p10'],
  ['{a..b}+?', 'a+1 b+1'],
  ['[ab]+1', 'a+1 b+1'],
  ['[!a]+1', 'b+1'],
  ['[^a]+1', 'b+1'],
  ['p[[:digit:]]', 'p1 p8 p9'],
  ['p[2-8]', 'p8'],
  ['[]-]', '- ]'],
  ['[é😀]', '😀 é'],
  ['(*)', '(x)'],
  ['x|*', 'x|y'],
  ['!*', '!n'],
  ['^*', '^c'],
  ['{a}*', '{a}'],
  ['\\[d\\]/*', '[d]/p3'],
  ['[d]/p*', '[d]/p3'],
  ['{p{1,9},d/p1,p1}', 'd/p1 p1 p9'],
  ['p1{,0}', 'p1 p10'],
  ['*1*1', 'p11'],
  ['**/p[1-4]', '[d]/p3 d/e/p2 d/p1 p1'],
  ['d/**', 'd/e/p2 d/p1'],
  ['{d,d/e}', 'd/e/p2 d/p1'],
  ['*/', '[d]/p3 d/e/p2 d/p1'],
  ['d/*/../p?', 'd/p1'],
  ['{d/e,none}/..', 'd/e/p2 d/p1'],
  ['_h/*', '_h/p4'],
  ['*.tmp', 'x.tmp'],
  ['x*', 'x|y'],
])('the glob %s matches as in a shell', async (glob, expected) => {
  expect(await pathsAt(`${treeOf(NAMES)}/${glob}`)).toEqual(expected.split(' '));
});

test('braces may hold whole paths', async () => {
  const folder = treeOf(['a/1', 'b/2', 'c/3']);
  expect(await pathsAt(`{${folder}/a,${folder}/c}/*`)).toEqual(['a/1', 'c/3']);
});

test('a glob cannot take for ever', async () => {
  const folder = treeOf(['a'.repeat(200)]);
  await expect(session.read(`${folder}/${'*a'.repeat(30)}b`)).rejects.toThrow('No file matches');
  await expect(session.read(`${folder}/{1..99999999999}`)).rejects.toThrow('more than 100000 names');
});

test('a README and unfinished files are no part of a table', async () => {
  const data = ['_k=1/a.json', 'license.json', 'readme.json', 'x.1.part'];
  const others =
    'README README.md Readme_first.txt LICENSE b.json._COPYING_ b.json.part b.tmp b.json~ Thumbs.db .a _temporary/0/c';
  const folder = treeOf([...data, ...others.split(' ')]);
  for (const path of [folder, `${folder}/*`, `${folder}/**/*`]) expect(await pathsAt(path)).toEqual(data);
  expect(await pathsAt(`${folder}/b.tmp`)).toEqual(['b.tmp']);
});

test.skipIf(process.platform !== 'linux')('no file is lost for its name', async () => {
  const folder = treeOf(['d\\e/1\n', 'd\\e/k=y\r/2', 'd/e/3']);
  const latin1 = (path) => Buffer.concat([Buffer.from(folder), Buffer.from(path, 'latin1')]);
  mkdirSync(latin1('/d\\e/k=\xe9'));
  writeFileSync(latin1('/d\\e/k=\xe9/\xff'), '{"path": "4"}');
  for (const path of [`${folder}/d\\e`, `${folder}/d\\e/*`]) {
    const rows = await (await session.read(path)).selectExpr("path || ':' || nvl(hex(k), '')").collect();
    expect(rows.flatMap(Object.values).sort()).toEqual(['4:E9', 'd\\e/1\n:', 'd\\e/k=y\r/2:790D']);
  }
});

test('links are followed, but not round in a circle', async () => {
  const links = { 't/all': '../s/a', 's/a/late': '../a-late', 's/a/back': '../../t', 't/file': '../s/3' };
  const folder = treeOf(['s/a/1', 's/a-late/2', 's/3'], links);
  for (const path of ['t', 't/**/*[12e]'])
    expect(await pathsAt(`${folder}/${path}`)).toEqual(['s/a/1', 's/a-late/2', 's/3']);
});

test('a link to nothing is an error, unless its name is passed over', async () => {
  const folder = treeOf(['1.json'], { '2.csv': 'gone', '.lock': 'gone' });
  await expect(session.read(folder)).rejects.toThrow('2.csv: it is a link to something that is not there');
  expect(await pathsAt(`${folder}/*.json`)).toEqual(['1.json']);
});

test('link/.. is the parent of where the link leads', async () => {
  const folder = treeOf(['releases/1/x', 'releases/data/t', 'data/t'], { current: 'releases/1' });
  for (const path of ['current/../data/t', 'current/../data', 'current/../data/*', 'cur*/../data'])
    expect(await pathsAt(`${folder}/${path}`)).toEqual(['releases/data/t']);
});

test.skipIf(!existsSync('/proc/self/fd'))(
  'streams of any size share a descriptor, and keep their own bytes',
  async () => {
    const before = readdirSync('/proc/self/fd').length;
    const contents = Array.from({ length: 12 }, (_, i) => Buffer.alloc(i * (1 << 18), `stream ${i};`));
    const inChunks = (bytes) => Readable.from([0, 1, 2, 3].map((i) => bytes.subarray(i * 777_777, (i + 1) * 777_777)));
    const files = await Promise.all(contents.map((bytes) => spooled(inChunks(bytes), 'the stream')));
    expect(readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(before + 1);
    for (const [i, file] of files.entries()) {
      const start = Math.floor(file.size / 3);
      const read = Buffer.alloc(file.size - start);
      await file.read(start, read);
      expect(read.equals(contents[i].subarray(start))).toBe(true);
    }
  },
);
