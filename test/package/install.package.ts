// The package as its users get it, outside the checkout.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import peers from '../../bench/peers/package.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { blocksIn, DOCUMENTS, programIn, tidy } from '../support/documents.ts';

const root = resolve('.');
const scratch = mkdtempSync(join(tmpdir(), 'scheelite-package-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const shell = (cwd, command) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, CHECKOUT: root } });
const tool = (cwd, name, ...args) =>
  execFileSync(join(root, 'node_modules/.bin', name), args, { cwd, encoding: 'utf8' });
const readmeCommand = (start) => blocksIn('README.md').find(({ code }) => code.startsWith(start)).code;

function newProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  return folder;
}

function expectMainJobToRun(folder) {
  const { code, output } = programIn('README.md');
  writeFileSync(join(folder, 'readme.ts'), code);
  expect(tidy(tool(folder, 'tsx', 'readme.ts'))).toBe(tidy(output));
  const query = "SELECT count(*) AS n FROM events WHERE map_contains_key(counts, 'views')";
  expect(
    shell(folder, `node_modules/.bin/scheelite "${query}" examples/events.parquet --format csv --threads 2`),
  ).toMatch(/^n\s+1000\s+$/);
}

test("the README's first command works in a fresh clone", () => {
  shell(scratch, 'git clone --quiet "$CHECKOUT" clone');
  expect(shell(join(scratch, 'clone'), readmeCommand('npm ci').split('\n')[0])).toMatch(/\| *country\|.*function /s);
});

test('it installs from a git URL, as the README says', () => {
  const folder = newProject('from-git');
  shell(folder, readmeCommand('npm install').replace('/path/to/scheelite', '$CHECKOUT'));
  expectMainJobToRun(folder);
});

describe('packed', () => {
  const tarball = join(scratch, `scheelite-${manifest.version}.tgz`);
  let folder;
  beforeAll(() => {
    folder = newProject('from-pack');
    execFileSync('npm', ['pack', '--pack-destination', scratch], { stdio: 'pipe' });
    const others = ['apache-arrow', '@types/node', '@duckdb/node-api'].map(
      (name) => `${name}@${manifest.devDependencies[name] ?? peers.dependencies[name]}`,
    );
    execFileSync('npm', ['install', tarball, ...others], { cwd: folder, stdio: 'pipe' });
  });

  test('it installs and runs', () => expectMainJobToRun(folder));

  test('publint and are-the-types-wrong pass', () => {
    expect(tool(root, 'publint', '--strict', tarball)).toContain('All good');
    expect(() => tool(root, 'attw', '--profile', 'esm-only', tarball)).not.toThrow();
  });

  test("the manual's programs type-check", () => {
    const pages = DOCUMENTS.filter((document) => programIn(document).code);
    for (const page of pages) writeFileSync(join(folder, `${basename(page)}.ts`), programIn(page).code);
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node'];
    expect(tool(folder, 'tsc', ...flags, ...pages.map((page) => `${basename(page)}.ts`))).toBe('');
  });

  const PRINTS = {
    'ahead-of-time.mjs': "true [ { os: 'linux' } ]",
    'apache-arrow.mjs': '[{"id":1,"os":"mac"},{"id":2,"os":"linux"}]',
    'clean-event-logs.mjs': '|1  |{country -> FR, device -> ios}|\n|2  |{country -> ??, device -> web}|',
    'duckdb.mjs': '|desk|{os -> linux}|            174|',
    'server-hot-path.mjs': '[{"id":2,"order":{"total":120,"country":"JP"}}]',
    'typed-dsl.ts': '2: desk in south',
    'user-function.mjs': '|{q -> lamp, page -> 2}|lamp|',
  };

  test.each(readdirSync('examples').filter((name) => /^\w.*\.(mjs|ts)$/.test(name)))('examples/%s', (name) => {
    const flags = name === 'ahead-of-time.mjs' ? '--disallow-code-generation-from-strings' : '';
    const printed = name.endsWith('.ts')
      ? tool(folder, 'tsx', `examples/${name}`)
      : shell(folder, `node ${flags} examples/${name}`);
    expect(stripVTControlCharacters(printed)).toContain(PRINTS[name]);
  });
});
