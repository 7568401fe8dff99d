// tsx test/spark/differential.ts [--expressions N] [--seed N] [--matching REGEX]
// Gives the same random expressions to Spark and to us, and compares values, types and error conditions.
import { parseArgs } from 'node:util';
import type { Answer } from '../support/engines.ts';
import { agree, isTooLarge, narrowed, ourAnswer } from './comparison.ts';
import { KNOWN_DIFFERENCES } from './known-differences.ts';
import { type Ask, withSpark } from './oracle.ts';
import { questionOf, randomCases, type SparkCase, sideBySide } from './random-cases.ts';

const EXPRESSIONS_A_QUERY = 24;
/** Spark works through these while we answer the next ones. */
const QUERIES_AHEAD = 32;
const UNEXPLAINED = 'differ, unexplained';

interface Trial {
  readonly found: SparkCase;
  readonly ours: Answer;
}

const tally = new Map<string, number>();
const count = (outcome: string): unknown => tally.set(outcome, (tally.get(outcome) ?? 0) + 1);

async function compareAlone({ found, ours }: Trial, ask: Ask): Promise<unknown> {
  const spark = await ask(questionOf(found));
  if (agree(found, spark, ours)) {
    if (spark.error) return count(spark.error === '*' ? 'both fail, Spark with no condition' : 'same error condition');
    return count(found.isLone ? 'same values and types' : 'same values and types, in a whole query');
  }
  const difference = await narrowed({ found, spark, ours }, ask);
  const known = KNOWN_DIFFERENCES.find(({ matches }) => matches(difference));
  if (known) return count(`known: ${known.name}. ${known.reason}`);
  if (agree(difference.found, await ask({ ...questionOf(difference.found), compiled: true }), difference.ours)) {
    const { sql } = difference.found;
    return count(
      `Spark's interpreter differs from its generated code, and we agree with that: ${/^SELECT (\w+)\(/.exec(sql)?.[1] ?? sql}`,
    );
  }
  const shown = ({ columns, ...answer }: Answer): string => JSON.stringify(answer);
  console.log(
    `${JSON.stringify(questionOf(difference.found))}\n  Spark ${shown(difference.spark)}\n  ours  ${shown(difference.ours)}`,
  );
  return count(UNEXPLAINED);
}

/** One failure fails Spark's whole query, which is then asked again in halves. */
async function compareTogether(trials: readonly Trial[], ask: Ask): Promise<void> {
  if (trials.length < 2) {
    for (const trial of trials) await compareAlone(trial, ask);
    return;
  }
  const { error, types, rows } = await ask(sideBySide(trials.map(({ found }) => found)));
  if (error) {
    await compareTogether(trials.slice(0, trials.length >> 1), ask);
    await compareTogether(trials.slice(trials.length >> 1), ask);
    return;
  }
  let column = 0;
  for (const trial of trials) {
    const own = <T>(cells: T[]): T[] => cells.slice(column, column + trial.ours.types.length);
    const spark = { types: own(types), rows: rows.slice(0, trial.found.rows.length).map(own) };
    if (agree(trial.found, spark, trial.ours)) count('same values and types');
    else await compareAlone(trial, ask);
    column += trial.ours.types.length;
  }
}

const { values: flags } = parseArgs({
  options: {
    expressions: { type: 'string', default: '400' },
    seed: { type: 'string', default: '1' },
    matching: { type: 'string', default: '' },
  },
});
const [wanted, seed] = [Number(flags.expressions), Number(flags.seed)];
if (!Number.isInteger(seed) || !Number.isInteger(wanted) || wanted < 1) {
  throw new Error('--expressions takes a positive whole number, and --seed a whole number.');
}

let [compared, skipped] = [0, 0];
// A run that is cut short, because Spark died or by Ctrl-C, still tells what it compared.
process.once('SIGINT', () => process.exit(130));
process.once('exit', () => {
  const total = [...tally.values()].reduce((sum, times) => sum + times, 0);
  console.log(
    `\n${total} random expressions from seed ${seed}, and ${skipped} more with results too large to ask for:`,
  );
  for (const [outcome, times] of [...tally].sort((a, b) => b[1] - a[1]))
    console.log(`${String(times).padStart(7)}  ${outcome}`);
});

await withSpark(async (ask) => {
  const waitingByOptions = new Map<string, Trial[]>();
  const asked: Promise<unknown>[] = [];
  for (const found of randomCases(seed, new RegExp(flags.matching))) {
    const trial = { found, ours: await ourAnswer(found) };
    if (isTooLarge(trial.ours)) {
      skipped++;
      continue;
    }
    const key = JSON.stringify(found.options);
    const waiting = waitingByOptions.get(key) ?? waitingByOptions.set(key, []).get(key);
    if (!found.isLone || !trial.ours.rows?.length) asked.push(compareAlone(trial, ask));
    else if (waiting.push(trial) === EXPRESSIONS_A_QUERY) asked.push(compareTogether(waiting.splice(0), ask));
    if (asked.length > QUERIES_AHEAD) await asked.shift();
    if (++compared === wanted) break;
    if (compared % 1000 === 0) console.error(`${compared} of ${wanted}, after ${Math.round(process.uptime())} s`);
  }
  await Promise.all([...asked, ...[...waitingByOptions.values()].map((waiting) => compareTogether(waiting, ask))]);
});

process.exitCode = tally.has(UNEXPLAINED) ? 1 : 0;
