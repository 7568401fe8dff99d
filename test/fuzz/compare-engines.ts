// The property that the fuzzer checks.
import { resolveOptions } from '../../src/api/options.ts';
import { analyzeQuery } from '../../src/catalyst/analyzer/queries.ts';
import { type Relation, scanRelation } from '../../src/catalyst/analyzer/relation.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { memorySource } from '../../src/catalyst/memory-source.ts';
import { planQuery } from '../../src/catalyst/optimizer/index.ts';
import { idsIn, type Rule, rewriteRuns } from '../../src/catalyst/optimizer/rule.ts';
import { pruneColumns } from '../../src/catalyst/optimizer/rules/prune-columns.ts';
import { parseQuery } from '../../src/catalyst/parser/index.ts';
import { callsOf, type PhysicalPlan } from '../../src/catalyst/stage.ts';
import { childFields } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import type { MapValue, Value } from '../../src/columnar/values.ts';
import { environmentOf, settingOf } from '../../src/engine/engine-options.ts';
import { identical } from '../../src/engine/verify.ts';
import { withoutDistinct } from '../../src/functions/aggregate/repeats.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { describe } from '../../src/interpreter/describe.ts';
import { evaluateConstant } from '../../src/interpreter/expressions.ts';
import type { Table } from './batches.ts';
import type { Choices } from './choices.ts';
import { NOW, type Outcome, outcomeOf, withPlainSorts } from './outcomes.ts';
import type { FuzzCase } from './queries.ts';

/** Whether the query gave the same rows, failed alike, or could not be compared. */
export type Verdict = 'rows' | 'error' | 'skipped';

/** A map's key is never declared nullable, though `nullMapKey: 'KEEP'` and try_cast can make it null. */
function hasUndeclaredNull(value: Value, { type, nullable }: { type: DataType; nullable: boolean }): boolean {
  if (typeof value !== 'object') return false;
  if (value === null) return !nullable;
  const children = childFields(type);
  if (type.kind === 'map') return (value as MapValue).values.some((each) => hasUndeclaredNull(each, children[1]));
  return (
    children.length > 0 &&
    (value as Value[]).some((each, i) => hasUndeclaredNull(each, children[type.kind === 'array' ? 0 : i]))
  );
}

function isRandom(plan: PhysicalPlan): boolean {
  if (plan.kind === 'scan' || plan.kind === 'union') return false;
  return (
    (plan.kind === 'stage' && callsOf(plan.stage).some(({ traits }) => !traits.deterministic)) || isRandom(plan.input)
  );
}

/** Spark's optimizer drops DISTINCT from `last` and its kin, which can change the answer. Ours does so on purpose. */
const dropDistinct: Rule = (plan, { output }) =>
  rewriteRuns(plan, idsIn(output), ({ base, steps }) => {
    if (base.kind !== 'aggregate') return { base, steps };
    const aggregates = base.aggregates.map(({ attribute, expression: call }) => ({
      attribute,
      expression: call.overload.simplify === withoutDistinct ? { ...call, distinct: undefined } : call,
    }));
    return { base: { ...base, aggregates }, steps };
  });

/** Throws at a difference. */
export async function compareEngines(
  { sql, fields, options: given }: FuzzCase,
  { batches }: Table,
  choices: Choices,
): Promise<Verdict> {
  const options = resolveOptions({ ...given, engine: 'interpreted' });
  // Constants are folded on the same clock as queries run on, since a time without a date is cast to today.
  const environment = {
    ...environmentOf(builtinFunctions, options),
    evaluate: (constant) => evaluateConstant(constant, settingOf(options, NOW)),
  };
  let relation: Relation;
  try {
    const tables = new Map([['t', scanRelation(memorySource('t', { fields }, batches))]]);
    relation = analyzeQuery(parseQuery(sql), { ...environment, tables });
  } catch (error) {
    if (error instanceof ScheeliteError) return 'skipped';
    throw error;
  }
  const { columns } = relation;
  const types = columns.map(({ type }) => type);
  const check = (what: string, found: Outcome, expected: Outcome): void => {
    if (found.error === expected.error && identical(found.rows ?? null, expected.rows ?? null)) return;
    const row = Math.max(0, expected.rows?.findIndex((cells, i) => !identical(cells, found.rows?.[i] ?? null)) ?? 0);
    const shown = ({ rows, error }: Outcome): string =>
      error ?? `${rows?.length} rows, with (${rows?.[row]?.map((cell, i) => describe(cell, types[i]))}) at ${row}`;
    throw new Error(`${what} gives ${shown(found)}, not ${shown(expected)}.`);
  };
  // A plan keeps the stage that was made for it, so each engine gets its own.
  const planned = (rules?: Rule[]): PhysicalPlan =>
    planQuery({ plan: relation.plan, output: columns }, environment, rules);
  const plan = planned();
  const reference = await outcomeOf(plan, types, options);
  if (reference.rows?.some((row) => row.some((cell, i) => hasUndeclaredNull(cell, columns[i]))))
    throw new Error('A value is null that is declared NOT NULL.');
  // The replay that words a failure draws other random values than the run that met it.
  if (reference.error && isRandom(plan)) return 'skipped';

  const splitting = choices.chance(25)
    ? { outputsPerLoop: 1 + choices.below(3), functionSize: 100 + choices.below(3000) }
    : options.splitting;
  const longBatch = choices.chance(30) ? 1 : undefined;
  const [compiled, compiledOptions] = [planned(), { ...options, engine: 'compiled', splitting, longBatch } as const];
  const name = `Compiled code, split at ${JSON.stringify(splitting)}${longBatch ? ', with every batch taken as long' : ''},`;
  check(name, await outcomeOf(compiled, types, compiledOptions), reference);
  // A second run meets used scratch, and columns that the engine has seen before.
  if (longBatch || choices.chance(10) || batches.some(({ numRows }) => numRows > 1000))
    check(`${name} run again,`, await outcomeOf(compiled, types, compiledOptions), reference);

  const plainPlan = planned([pruneColumns, dropDistinct]);
  const unoptimized = await outcomeOf(withPlainSorts(plainPlan, options), types, options);
  if (!unoptimized.error && !isRandom(plainPlan)) check('The optimised plan', reference, unoptimized);
  return reference.error ? 'error' : 'rows';
}
