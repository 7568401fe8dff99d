// What the clause fuzzer checks: both engines on the optimised plan give what the reference gives on the plan as analysed.
import { resolveOptions } from '../../../src/api/options.ts';
import { analyzeQuery } from '../../../src/catalyst/analyzer/queries.ts';
import { type Relation, scanRelation } from '../../../src/catalyst/analyzer/relation.ts';
import { ScheeliteError } from '../../../src/catalyst/errors.ts';
import { memorySource } from '../../../src/catalyst/memory-source.ts';
import { planQuery } from '../../../src/catalyst/optimizer/index.ts';
import { parseQuery } from '../../../src/catalyst/parser/index.ts';
import type { Value } from '../../../src/columnar/values.ts';
import { environmentOf, settingOf } from '../../../src/engine/engine-options.ts';
import { builtinFunctions } from '../../../src/functions/index.ts';
import { keyOf, withoutNegativeZeros } from '../../../src/interpreter/ordering.ts';
import { tableOf } from '../batches.ts';
import type { Choices } from '../choices.ts';
import type { Verdict } from '../compare-engines.ts';
import type { Trial } from '../fuzz.ts';
import { outcomeOf } from '../outcomes.ts';
import { Reference, TooManyRows } from './reference.ts';
import { type ClauseCase, clauseCase } from './selects.ts';
import { type Table, valuesOf, withTables } from './tables.ts';

const OPTIONS = resolveOptions({ engine: 'interpreted' });
const ENVIRONMENT = { ...environmentOf(builtinFunctions, OPTIONS), analyzeQuery };

/** In batches as files have them. It claims a random number of rows, so that every order and side gets its turn. */
function relationOf(table: Table, choices: Choices): Relation {
  const { plan, columns: fields } = analyzeQuery(parseQuery(`FROM ${valuesOf(table)}`), ENVIRONMENT);
  const rows = new Reference(settingOf(OPTIONS)).table({ plan, output: fields });
  const source = memorySource(
    table.name,
    { fields },
    tableOf({ fields, rows, longPerMille: 0, isExact: true }, choices).batches,
  );
  const statistics = { ...source.statistics(), rows: choices.pick([1, 10, 1000, 30_000, 1_000_000]) };
  return scanRelation({ ...source, statistics: () => statistics });
}

async function compare({ sql, tables, isOrdered }: ClauseCase, choices: Choices): Promise<Verdict> {
  const environment = {
    ...ENVIRONMENT,
    tables: new Map(tables.map((table) => [table.name, relationOf(table, choices)])),
  };
  let query;
  let expected: Value[][];
  try {
    const { plan, columns } = analyzeQuery(parseQuery(sql), environment);
    query = { plan, output: columns };
    expected = new Reference(settingOf(OPTIONS)).table(query);
  } catch (error) {
    if (error instanceof ScheeliteError || error instanceof TooManyRows) return 'skipped';
    throw error;
  }
  if (expected.some((row) => row.some((cell, i) => cell === null && !query.output[i].nullable)))
    throw new Error('A value is null that is declared NOT NULL.');
  const textOf = (rows: Value[][]): string => {
    const lines = rows.map((row) => keyOf(withoutNegativeZeros(row)));
    return (isOrdered ? lines : lines.sort()).join(' ');
  };
  const types = query.output.map(({ type }) => type);
  for (const engine of ['interpreted', 'compiled'] as const) {
    const options = { ...OPTIONS, engine, longBatch: choices.chance(30) ? 1 : undefined };
    const { rows, error } = await outcomeOf(planQuery(query, environment), types, options);
    // As in Spark, a subquery also meets rows that the reference drops first.
    if (/^(SCALAR_SUBQUERY_TOO_MANY_ROWS|CAST_INVALID_INPUT)/.test(error)) return 'skipped';
    if (error || textOf(rows) !== textOf(expected))
      throw new Error(`The optimised plan, ${engine}, gives ${error ?? textOf(rows)}, not ${textOf(expected)}.`);
  }
  return 'rows';
}

export function clauseTrial(choices: Choices): Trial {
  const found = clauseCase(choices);
  return {
    expressions: 1,
    rows: 20,
    run: () => compare(found, choices),
    description: [withTables(found.sql, found.tables)],
  };
}
