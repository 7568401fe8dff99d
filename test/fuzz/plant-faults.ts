// npx tsx test/fuzz/plant-faults.ts [--seed N] [--only WORD]
// Shows that the fuzzer finds faults: plants them one at a time in a temporary copy, and runs it until it sees each.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { FAULTS, type Fault } from './faults.ts';

const MOST_QUERIES = 30_000;
/** A fault can also make generated code loop for ever. In milliseconds. */
const LONGEST_RUN = 600_000;
const root = fileURLToPath(new URL('../..', import.meta.url));
const { seed, only } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, only: { type: 'string', default: '' } },
}).values;

/** Runs the copy's fuzzer. Gives how many queries agreed, and the difference that came after them. */
function fuzzCopy(copy: string, queries: number, flag: string): { agreed: number; difference?: string } {
  const outfile = join(copy, 'fuzz.mjs');
  const entryPoints = [join(copy, 'test/fuzz/run.ts')];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    nodePaths: [join(root, 'node_modules')],
  });
  const flags = ['--seed', seed, '--queries', String(queries), '--no-shrink', flag].filter(Boolean);
  const { stdout, stderr } = spawnSync(process.execPath, [outfile, ...flags], {
    encoding: 'utf8',
    timeout: LONGEST_RUN,
  });
  const agreed = /signatures: (\d+) queries/.exec(stdout)?.[1];
  if (!agreed) throw new Error(`The fuzzer did not finish:\n${stderr}`);
  return { agreed: Number(agreed), difference: /^Difference 1: (.*)/m.exec(stdout)?.[1] };
}

const flagOf = (name: string): string => (name.startsWith('joins') ? '--clauses' : '');

function fuzzWith({ name, file, from, to }: Fault, copy: string): ReturnType<typeof fuzzCopy> {
  const path = join(copy, 'src', file);
  const original = readFileSync(path, 'utf8');
  writeFileSync(path, original.split(from).join(to));
  try {
    return fuzzCopy(copy, MOST_QUERIES, flagOf(name));
  } finally {
    writeFileSync(path, original);
  }
}

for (const { name, file, from } of FAULTS)
  if (readFileSync(join(root, 'src', file), 'utf8').split(from).length !== 2)
    throw new Error(`"${name}" needs ${from} once in src/${file}. Update test/fuzz/faults.ts.`);

const copy = mkdtempSync(join(tmpdir(), 'scheelite-faults-'));
try {
  for (const folder of ['src', 'test/fuzz', 'test/support'])
    cpSync(join(root, folder), join(copy, folder), { recursive: true });
  // For each flag, since it chooses the fuzzer's queries.
  const longest = new Map<string, number>();
  for (const fault of FAULTS.filter(({ name }) => name.includes(only))) {
    const { agreed, difference } = fuzzWith(fault, copy);
    console.log(`${fault.name}: ${difference ? `caught by query ${agreed + 1}` : `MISSED in ${agreed} queries`}`);
    const flag = flagOf(fault.name);
    if (difference) longest.set(flag, Math.max(longest.get(flag) ?? 0, agreed + 1));
    else process.exitCode = 1;
  }
  // Otherwise what was caught could have been there before.
  for (const [flag, queries] of longest) {
    const { agreed, difference } = fuzzCopy(copy, queries, flag);
    console.log(`Without a fault: ${agreed} queries agree${difference ? `, and then ${difference}` : ''}`);
    if (difference) process.exitCode = 1;
  }
} finally {
  rmSync(copy, { recursive: true });
}
