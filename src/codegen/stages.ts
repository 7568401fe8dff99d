import type { Attribute } from '../catalyst/expression.ts';
import type { Stage } from '../catalyst/stage.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { BoxedCalls } from './boxed-calls.ts';
import { CompiledAggregation } from './kernels/aggregation.ts';
import type { Kernel } from './kernels/kernel.ts';
import { CompiledProjection } from './kernels/projection.ts';
import type { CodegenOptions, Splitting, StageSetup } from './kernels/setup.ts';

export const DEFAULT_SPLITTING: Splitting = { outputsPerLoop: 8, functionSize: 32_000 };
const LONG_BATCH = 1024;

export function stageSetup(
  { input }: Pick<Stage, 'input'>,
  setting: Setting,
  { splitting, precompiled, longBatch = LONG_BATCH }: CodegenOptions,
): StageSetup {
  const positions = new Map(input.map(({ id }, i) => [id, i]));
  return {
    input,
    positions,
    present: new Set(),
    boxedCalls: new BoxedCalls(setting),
    splitting,
    precompiled,
    longBatch,
  };
}

export interface StageSource {
  /** Each different function once, with the columns that each use of it reads. */
  readonly functions: readonly { readonly text: string; readonly uses: readonly (readonly Attribute[])[] }[];
  /** The functions that generated code calls through `evaluate`, on every row or on some. */
  readonly boxedCalls: readonly string[];
}

/** The stage's generated code, for people to read. */
export function sourceOf(stage: Stage, setting: Setting, splitting: Splitting): StageSource {
  const setup = stageSetup(stage, setting, { splitting });
  const compiled = compiledOf(stage, setup);
  const filters = compiled.filters.kernels;
  const kernels = [...filters, ...compiled.lastKernels(filters.length === 0)];
  const functions = new Map<string, { text: string; uses: (readonly Attribute[])[] }>();
  for (const [i, kernel] of kernels.entries()) {
    const { source, columns } = kernel.describe(i === 0 || filters.length === 0);
    const entry = functions.get(source.text) ?? { text: source.text, uses: [] };
    entry.uses.push(columns);
    functions.set(source.text, entry);
  }
  return { functions: [...functions.values()], boxedCalls: setup.boxedCalls.names() };
}

export function aheadOfTimeFunctions(
  stage: Stage,
  setting: Setting,
  splitting: Splitting,
): ReturnType<Kernel<unknown>['aheadOfTime']> {
  const compiled = compiledOf(stage, stageSetup(stage, setting, { splitting }));
  const filters = compiled.filters.kernels;
  // A filter that keeps every row of a batch leaves the loops after it all rows too.
  const onAllRows = [...filters, ...compiled.lastKernels(true)].flatMap((kernel) => kernel.aheadOfTime(true));
  const afterFilter =
    filters.length > 0 || stage.kind === 'aggregate' ? [...filters.slice(1), ...compiled.lastKernels(false)] : [];
  return [...onAllRows, ...afterFilter.flatMap((kernel) => kernel.aheadOfTime(false))];
}

function compiledOf(stage: Stage, setup: StageSetup): CompiledProjection | CompiledAggregation {
  return stage.kind === 'project' ? new CompiledProjection(stage, setup) : new CompiledAggregation(stage, setup);
}
