import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { blocksIn, DOCUMENTS, programIn, quotedFile, tidy } from './support/documents.ts';

/** Inside the project, so that `scheelite` resolves to it. */
function scratchFolder() {
  mkdirSync('test/.scratch', { recursive: true });
  const folder = resolve(mkdtempSync('test/.scratch/manual-'));
  cpSync('examples/events.parquet', join(folder, 'examples/events.parquet'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const COMMAND = `set -eo pipefail; npx() { "$@"; }; scheelite() { "$NODE" "$CLI" "$@"; }\n`;
/** Blocks that install something run under `npm run test:package`, and Python ones under `npm run test:spark`. */
const runsElsewhere = ({ language, code }) => language === 'python' || (language === 'sh' && code.startsWith('npm '));

describe.each(DOCUMENTS)('%s', (document) => {
  test('its code runs, and prints what it says', () => {
    const options = {
      cwd: scratchFolder(),
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, NODE: process.execPath, CLI: resolve('dist/cli.js') },
    } as const;
    for (const block of blocksIn(document).filter((block) => !runsElsewhere(block))) {
      expect(['ts', 'sh', 'mermaid', 'js']).toContain(block.language);
      const file = quotedFile(block);
      if (file) expect(readFileSync(file, 'utf8')).toContain(block.code.slice(block.code.indexOf('\n') + 1));
      if (block.language === 'js') expect(block.code, 'a module for the Python blocks').toMatch(/^\/\/ \w+\.mjs\n/);
      if (block.language === 'sh')
        expect(tidy(execFileSync('bash', ['-c', COMMAND + block.code], options))).toBe(tidy(block.output ?? ''));
    }
    const { code, output } = programIn(document);
    writeFileSync(join(options.cwd, 'program.mjs'), transformSync(code, { loader: 'ts' }).code);
    expect(tidy(execFileSync(process.execPath, ['program.mjs'], options))).toBe(tidy(output));
  });

  test('its links lead somewhere', () => {
    const targets = Array.from(
      readFileSync(document, 'utf8')
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ([, path]) => path,
    );
    expect(targets.filter((path) => !existsSync(join(dirname(document), path)))).toEqual([]);
  });
});
