// tsx test/spark/whole-queries.ts [--queries N] [--minutes N] [--seed N] [--matching REGEX]
// Gives the clause fuzzer's queries to Spark and to us, and compares rows and types.
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { Session } from '../../src/index.ts';
import { Choices } from '../fuzz/choices.ts';
import { type ClauseCase, clauseCase, IN_AS_VALUE, LEFT_OUT_LIMIT } from '../fuzz/clauses/selects.ts';
import { withTables } from '../fuzz/clauses/tables.ts';
import { type Answer, answerOn } from '../support/answer.ts';
import { type Ask, withSpark } from './oracle.ts';

const DIFFERENT = 'differ';

/** Which zero stands for a group of both is not defined. */
function comparable({ types, rows }: Answer, { isOrdered }: ClauseCase): unknown {
  const lines = rows.map((row) => JSON.stringify(row).replaceAll('-0.0', '0.0'));
  return [types, isOrdered ? lines : lines.sort()];
}

const ourAnswer = (sql: string): Promise<Answer> =>
  answerOn(new Session({ engine: 'verify' }), sql).catch((error) => ({ error: String(error) }));

/** A known difference counts as one only if the answers agree once the query is changed to avoid it. */
async function outcomeOf(found: ClauseCase, sql: string, spark: Answer, ours: Answer, ask: Ask): Promise<string> {
  const agree = (a: Answer, b: Answer): boolean =>
    !a.error && !b.error && isDeepStrictEqual(comparable(a, found), comparable(b, found));
  if (agree(spark, ours)) return spark.rows.length > 0 ? 'same rows and types' : 'same types, and no rows';
  if (spark.error && ours.error) return 'both refuse';
  if ((spark.error ?? ours.error) === 'SCALAR_SUBQUERY_TOO_MANY_ROWS') {
    const limited = sql.replaceAll(LEFT_OUT_LIMIT, 'LIMIT 1');
    const isKnown = spark.error ? agree(await ask({ sql: limited }), ours) : agree(spark, await ourAnswer(limited));
    return isKnown ? 'known: only one plan reaches the second row of a scalar subquery' : DIFFERENT;
  }
  if (spark.error) return `only Spark refuses: ${spark.error}`;
  const neverNull = sql.replaceAll(IN_AS_VALUE, IN_AS_VALUE.replace('=', '<=>'));
  return agree(spark, await ourAnswer(neverNull))
    ? "known: Spark's IN subquery is false where it should be null"
    : DIFFERENT;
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
    const ours = await ourAnswer(sql);
    const spark = await ask({ sql });
    const outcome = await outcomeOf(found, sql, spark, ours, ask);
    tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
    if (outcome === DIFFERENT)
      console.log(
        `${JSON.stringify({ sql })}\n  Spark ${spark.error ?? `${JSON.stringify(spark.rows)} ${spark.types}`}\n  ours  ${JSON.stringify(ours)}`,
      );
  }
});

console.log(`\n${asked} random queries from seed ${flags.seed}:`);
for (const [outcome, times] of [...tally].sort((a, b) => b[1] - a[1]))
  console.log(`${String(times).padStart(7)}  ${outcome}`);
process.exitCode = tally.has(DIFFERENT) ? 1 : 0;
