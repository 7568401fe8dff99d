// npm run fuzz -- [--queries N] [--minutes N] [--seed N] [--failures N]
import { parseArgs } from 'node:util';
import '../support/check-generated-code.ts';
import { fuzz } from './fuzz.ts';
import { Catalog } from './queries.ts';

const ROUND = 2000;
const number = { type: 'string' } as const;
const { values: flags } = parseArgs({ options: { queries: number, minutes: number, seed: number, failures: number } });
const wanted = Number(flags.queries ?? Number.POSITIVE_INFINITY);
const end = performance.now() + 60_000 * Number(flags.minutes ?? (flags.queries ? Number.POSITIVE_INFINITY : 1));
const firstSeed = Number(flags.seed ?? Date.now() % 1e9);

const catalog = new Catalog();
const tally = { rows: 0, error: 0, refused: 0 };
const summary = (): string => `${tally.rows + tally.error} queries agree (${tally.rows} gave rows, ${tally.error} failed alike); ${tally.refused} more did not type-check`;
let failures = 0;
for (let seed = firstSeed; tally.rows + tally.error < wanted && performance.now() < end && failures < Number(flags.failures ?? 1); seed++) {
  const failure = await fuzz(catalog, seed, ROUND, tally);
  if (failure) console.log(`\nDifference ${++failures}: ${failure}`);
  if (process.stderr.isTTY) process.stderr.write(`\r${summary()}`);
}
console.log(`\nFrom seed ${firstSeed}, with ${catalog.signatures.length} signatures: ${summary()}; ${failures} differ.`);
process.exitCode = failures > 0 ? 1 : 0;
