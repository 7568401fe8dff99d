// The property that the fuzzer checks.
import { resolveOptions } from '../../src/api/options.ts';
import { analyzeQuery } from '../../src/catalyst/analyzer/queries.ts';
import { type Relation, scanRelation } from '../../src/catalyst/analyzer/relation.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { memorySource } from '../../src/catalyst/memory-source.ts';
import { unoptimizedPipeline } from '../../src/catalyst/optimizer/pipelines.ts';
import { Planner } from '../../src/catalyst/optimizer/planner.ts';
import { parseQuery } from '../../src/catalyst/parser/index.ts';
import { callsOf, type PhysicalPlan } from '../../src/catalyst/stage.ts';
import { valuesOf } from '../../src/columnar/reader.ts';
import { childFields, sameType } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import type { MapValue, Value } from '../../src/columnar/values.ts';
import type { Batch } from '../../src/columnar/vector.ts';
import { Execution } from '../../src/engine/execution.ts';
import { type EngineOptions, environmentOf } from '../../src/engine/settings.ts';
import { identical } from '../../src/engine/verify.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { describe } from '../../src/interpreter/describe.ts';
import { batchesOf } from './batches.ts';
import type { Choices } from './choices.ts';
import type { FuzzCase } from './queries.ts';

const NOW = 1_700_000_000_123_456n;
/** Queries that could make too much of a whole batch are tried on short ones only. */
const MAKES_MUCH = /repeat|sequence|space|pad|randstr|array_insert|stack|format_|collect|array_agg|LATERAL/;

interface Outcome {
  readonly rows?: Value[][];
  readonly error?: string;
}

async function outcomeOf(plan: PhysicalPlan, types: readonly DataType[], options: EngineOptions): Promise<Outcome> {
  const batches: Batch[] = [];
  try {
    for await (const batch of new Execution(options, { startedAt: NOW }).batches(plan)) batches.push(batch);
  } catch (error) {
    if (!(error instanceof ScheeliteError) || error.condition.startsWith('INTERNAL')) throw error;
    return { error: `${error.condition} at row ${error.row}` };
  }
  const rows = batches.flatMap(({ numRows, columns }) => {
    if (!columns.every(({ type }, i) => sameType(type, types[i], 'ignored'))) throw new Error(`On ${options.engine}, a column is not of its declared type.`);
    const values = columns.map(valuesOf);
    return Array.from({ length: numRows }, (_, row) => values.map((column) => column[row]));
  });
  return { rows };
}

/** A map's key is never declared nullable, though `nullMapKey: 'KEEP'` and try_cast can make it null. */
function hasUndeclaredNull(value: Value, { type, nullable }: { type: DataType; nullable: boolean }): boolean {
  if (value === null) return !nullable;
  const children = childFields(type);
  if (type.kind === 'map') return (value as MapValue).values.some((each) => hasUndeclaredNull(each, children[1]));
  return children.length > 0 && (value as Value[]).some((each, i) => hasUndeclaredNull(each, children[type.kind === 'array' ? 0 : i]));
}

function isRandom(plan: PhysicalPlan): boolean {
  if (plan.kind === 'scan' || plan.kind === 'union') return false;
  return (plan.kind === 'stage' && callsOf(plan.stage).some(({ traits }) => !traits.deterministic)) || isRandom(plan.input);
}

/** Throws at a difference. Says whether the query gave rows, failed alike, or did not type-check. */
export async function compareEngines(fuzzCase: FuzzCase, choices: Choices): Promise<'rows' | 'error' | 'refused'> {
  const options = resolveOptions({ ...fuzzCase.options, engine: 'interpreted' });
  const environment = environmentOf(builtinFunctions, options);
  const batches = batchesOf(fuzzCase, choices, !MAKES_MUCH.test(fuzzCase.sql));
  const table = scanRelation(memorySource('t', { fields: fuzzCase.fields }, batches));
  let relation: Relation;
  try {
    relation = analyzeQuery(parseQuery(fuzzCase.sql), new Map([['t', table]]), environment);
  } catch (error) {
    if (error instanceof ScheeliteError) return 'refused';
    throw error;
  }
  const { columns } = relation;
  const types = columns.map(({ type }) => type);
  const check = (what: string, found: Outcome, expected: Outcome): void => {
    if (found.error === expected.error && identical(found.rows ?? null, expected.rows ?? null)) return;
    const row = Math.max(0, expected.rows?.findIndex((cells, i) => !identical(cells, found.rows?.[i] ?? null)) ?? 0);
    const shown = ({ rows, error }: Outcome): string => error ?? `${rows?.length} rows, with (${rows?.[row]?.map((cell, i) => describe(cell, types[i]))}) at ${row}`;
    throw new Error(`${what} gives ${shown(found)}, not ${shown(expected)}.`);
  };
  // A plan keeps the stage that was made for it, so each engine gets its own.
  const planned = (optimize?: typeof unoptimizedPipeline): PhysicalPlan => new Planner(environment, optimize).plan(relation.plan, columns);
  const plan = planned();
  const reference = await outcomeOf(plan, types, options);
  if (reference.rows?.some((row) => row.some((cell, i) => hasUndeclaredNull(cell, columns[i])))) throw new Error('A value is null that is declared NOT NULL.');
  // The replay that words a failure draws other random values than the run that met it.
  if (reference.error && isRandom(plan)) return 'error';

  const splitting = choices.chance(35) ? { outputsPerLoop: 1 + choices.below(3), functionSize: 100 + choices.below(3000) } : options.splitting;
  check(`Compiled code, split at ${JSON.stringify(splitting)},`, await outcomeOf(planned(), types, { ...options, engine: 'compiled', splitting }), reference);
  const asWritten = planned(unoptimizedPipeline);
  const unoptimized = await outcomeOf(asWritten, types, options);
  if (!unoptimized.error && !isRandom(asWritten)) check('The optimised plan', reference, unoptimized);
  return reference.error ? 'error' : 'rows';
}
