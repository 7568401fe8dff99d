// tsx test/spark/whole-queries.ts [--queries N] [--minutes N] [--seed N] [--matching REGEX]
// Gives the clause fuzzer's queries to Spark and to us, and compares rows and types.
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { Session } from '../../src/index.ts';
import { Choices } from '../fuzz/choices.ts';
import { type ClauseCase, clauseCase } from '../fuzz/clauses/selects.ts';
import { withTables } from '../fuzz/clauses/tables.ts';
import { type Answer, answerOn } from '../support/answer.ts';
import { withSpark } from './oracle.ts';

const DIFFERENT = 'differ';

/** Which zero stands for a group of both is not defined. */
function comparable({ types, rows }: Answer, { isOrdered }: ClauseCase): unknown {
  const lines = rows.map((row) => JSON.stringify(row).replaceAll('-0.0', '0.0'));
  return [types, isOrdered ? lines : lines.sort()];
}

function outcomeOf(found: ClauseCase, spark: Answer, ours: Answer): string {
  if (spark.error) return ours.error ? 'both refuse' : `only Spark refuses: ${spark.error}`;
  if (ours.error || !isDeepStrictEqual(comparable(spark, found), comparable(ours, found))) return DIFFERENT;
  return spark.rows.length > 0 ? 'same rows and types' : 'same types, and no rows';
}

const { values: flags } = parseArgs({
  options: {
    queries: { type: 'string', default: '150' },
    minutes: { type: 'string', default: 'Infinity' },
    seed: { type: 'string', default: '1' },
    matching: { type: 'string', default: '' },
  },
});
const tally = new Map<string, number>();
const end = performance.now() + 60_000 * Number(flags.minutes);
let asked = 0;

await withSpark(async (ask) => {
  const seeds = Choices.seeded(Number(flags.seed));
  while (asked < Number(flags.queries) && performance.now() < end) {
    const found = clauseCase(Choices.seeded((seeds.below(1 << 16) << 16) | seeds.below(1 << 16)));
    if (!new RegExp(flags.matching).test(found.sql)) continue;
    asked++;
    const sql = withTables(found.sql, found.tables);
    const ours = await answerOn(new Session({ engine: 'verify' }), sql).catch((error) => ({ error: String(error) }));
    const spark = await ask({ sql });
    const outcome = outcomeOf(found, spark, ours);
    tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
    if (outcome === DIFFERENT)
      console.log(
        `${JSON.stringify({ sql })}\n  Spark ${JSON.stringify(spark.rows)} ${spark.types}\n  ours  ${JSON.stringify(ours)}`,
      );
  }
});

console.log(`\n${asked} random queries from seed ${flags.seed}:`);
for (const [outcome, times] of [...tally].sort((a, b) => b[1] - a[1]))
  console.log(`${String(times).padStart(7)}  ${outcome}`);
process.exitCode = tally.has(DIFFERENT) ? 1 : 0;
