// npm run fuzz -- [--queries N] [--expressions N] [--minutes N] [--seed N] [--failures N] [--long] [--clauses] [--no-shrink]
// It stops at the first of these limits, and by default after a minute. --long draws only long tables, and --clauses only queries
// over several tables, which otherwise get every fourth round.

import { parseArgs } from 'node:util';
import { clauseTrial } from './clauses/check.ts';
import '../support/check-generated-code.ts';
import { fuzz, Tally } from './fuzz.ts';
import { Catalog, longCase, randomCase } from './queries.ts';

/** The cases of one seed. */
const ROUND = 200;
const ROUNDS_PER_REPORT = 50;

const [number, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
const { values: flags } = parseArgs({
  options: {
    queries: number,
    expressions: number,
    minutes: number,
    seed: number,
    failures: number,
    long: flag,
    clauses: flag,
    'no-shrink': flag,
  },
});

function numberOf(
  name: 'queries' | 'expressions' | 'minutes' | 'seed' | 'failures',
  fallback = Number.POSITIVE_INFINITY,
): number {
  const value = Number(flags[name] ?? fallback);
  if (!(value >= 0)) throw new RangeError(`--${name} takes a number from 0 up, not '${flags[name]}'.`);
  return value;
}

const end = performance.now() + 60_000 * numberOf('minutes', flags.queries || flags.expressions ? undefined : 1);
const firstSeed = numberOf('seed', Date.now() % 1e9);
const catalog = new Catalog();
const tally = new Tally();
let failures = 0;
const isDone = (): boolean =>
  tally.agreeing('queries') >= numberOf('queries') ||
  tally.agreeing('expressions') >= numberOf('expressions') ||
  failures >= numberOf('failures', 1) ||
  performance.now() >= end;

let seed = firstSeed;
for (; !isDone(); seed++) {
  const round = { seed, numRuns: ROUND, tally, shrinks: !flags['no-shrink'] };
  const hasClauses = flags.clauses || (!flags.long && seed % 4 === 3);
  const failure = await fuzz(
    hasClauses ? clauseTrial : (choices) => (flags.long ? longCase : randomCase)(catalog, choices),
    round,
  );
  if (failure) console.log(`\nDifference ${++failures}: ${failure}\n`);
  if ((seed + 1 - firstSeed) % ROUNDS_PER_REPORT === 0) console.log(`To seed ${seed}: ${tally}.`);
}
console.log(
  `Seeds ${firstSeed} to ${seed - 1}, ${catalog.signatures.length} signatures: ${tally}; ${failures} differ.`,
);
process.exitCode = failures > 0 ? 1 : 0;
