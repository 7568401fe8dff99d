import { isDeterministic } from '../../../catalyst/optimizer/conditions.ts';
import { expressionOf } from '../../../catalyst/plan.ts';
import type { JoinPlan } from '../../../catalyst/stage.ts';
import { concatBatches } from '../../../columnar/gather.ts';
import { type Batch, NO_BATCH } from '../../../columnar/vector.ts';
import { interpretJoin, type Joiner } from '../../../interpreter/join.ts';
import { type IntegerKeys, integerKeysOf, isIntegerStorage } from '../../../runtime/join-index.ts';
import { expressionText, listed } from '../../expression-text.ts';
import { type ColumnFilter, KeyFilter, movedFilters } from '../../key-filters.ts';
import { type Demand, EVERYTHING, type Execution, followedBy, type Operator, startingAt } from '../../operator.ts';
import { selectorOf } from '../../selectors.ts';
import { compiles, refusingTooLarge } from '../../stage-runners.ts';
import { checkSameBatches } from '../../verify.ts';
import { stepText } from '../stage.ts';
import { BuildRows } from './build-rows.ts';
import { CompiledJoiner } from './compiled-joiner.ts';

export const join: Operator<JoinPlan> = {
  async open(plan, demand, execution) {
    const { inputs, keys, gives, keepsProbe } = plan;
    const [ofProbe, ofBuild] = filtersOfSides(plan, demand);
    const build = await collected(plan, ofBuild, execution);
    const dropsUnmatched = !keepsProbe || gives === 'semi';
    if (build.numRows === 0 && dropsUnmatched) return startingAt([]);

    const integers = keys.map((key) =>
      isIntegerStorage(build.columns[key.build]) ? integerKeysOf(build.columns[key.build]) : undefined,
    );
    const own = keys.flatMap(({ probe, nullsMatch }, i): ColumnFilter[] => {
      const keys = integers[i];
      return dropsUnmatched && keys && !(nullsMatch && keys.validity)
        ? [{ column: probe, filter: new KeyFilter(keys, build.numRows) }]
        : [];
    });
    const joiner = refusingTooLarge('The keys of a join', () => joinerOf(plan, build, integers, execution));
    const select =
      plan.probe.steps.length > 0 ? selectorOf(plan.probe, execution.setting, execution.options) : undefined;
    let firstRow = 0;
    return followedBy(
      await execution.open(inputs[0], { ...EVERYTHING, keyFilters: isSteady(plan) ? [...own, ...ofProbe] : [] }),
      {
        push(batch) {
          const start = firstRow;
          firstRow += batch.numRows;
          const selected = select ? select(batch, start) : batch.selected;
          return selected?.length === 0
            ? []
            : joiner.probe(selected === batch.selected ? batch : { ...batch, selected }, start);
        },
        end: () => joiner.rest(),
      },
    );
  },
  describe(plan) {
    const { probe, buildColumns, keys, pairs, estimates } = plan;
    const equalities = keys.map(
      (key) => `${probe.input[key.probe].name} ${key.nullsMatch ? '<=>' : '='} ${buildColumns[key.build].name}`,
    );
    const rows = (count: number): string => Math.round(count).toLocaleString('en-US');
    return [
      `Join (${typeText(plan)}), fused with the pipeline of its first input`,
      ...probe.steps.map(stepText),
      keys.length > 0 ? `probe by ${listed(equalities)}` : 'pair with every row, in blocks',
      ...pairs.steps.map((step) => `keep pairs where ${expressionText(expressionOf(step))}`),
      `estimated rows: ${rows(estimates.probe)} probe, ${rows(estimates.build)} built, ${rows(estimates.output)} out`,
    ];
  },
};

function typeText({ gives, keepsProbe, keepsBuild }: JoinPlan): string {
  if (gives === 'pairs' && keepsProbe === keepsBuild) return keepsProbe ? 'full' : 'inner';
  return `${gives === 'pairs' ? 'outer' : gives}, of the ${keepsProbe ? 'probing' : 'built'} side`;
}

/** Whether it does the same to a row whichever rows came before. */
const isSteady = ({ probe, pairs }: JoinPlan): boolean =>
  [...probe.steps, ...pairs.steps].every((step) => isDeterministic(expressionOf(step)));

/** The filters of later joins, for each input. Dropping rows of a side that may be missing would only put nulls in their place. */
function filtersOfSides(plan: JoinPlan, { keyFilters = [] }: Demand): ColumnFilter[][] {
  const { probe, buildColumns, keys, keepsProbe, keepsBuild, output } = plan;
  const [inProbe, inBuild] = [probe.input, buildColumns].map((columns, side) =>
    isSteady(plan) && !(side === 0 ? keepsBuild : keepsProbe) ? movedFilters(keyFilters, output, columns) : [],
  );
  // What a key must be, the key that it equals must be too.
  const across = (filters: readonly ColumnFilter[], from: 'probe' | 'build', to: 'probe' | 'build'): ColumnFilter[] =>
    filters.flatMap(({ column, filter }) =>
      keys.flatMap((key) => (key[from] === column ? { column: key[to], filter } : [])),
    );
  return [
    [...inProbe, ...across(inBuild, 'build', 'probe')],
    [...inBuild, ...across(inProbe, 'probe', 'build')],
  ];
}

async function collected(
  { inputs, buildColumns }: JoinPlan,
  keyFilters: readonly ColumnFilter[],
  execution: Execution,
): Promise<Batch> {
  const rows = new BuildRows(buildColumns);
  for await (const batch of execution.batches(inputs[1], { ...EVERYTHING, keyFilters, takesViews: true }))
    refusingTooLarge('The smaller side of a join', () => rows.add(batch));
  return rows.finish();
}

function joinerOf(
  plan: JoinPlan,
  build: Batch,
  integers: readonly (IntegerKeys | undefined)[],
  { setting, options }: Execution,
): Joiner {
  if (!compiles(options)) return interpretJoin(plan, build, setting);
  const compiled = new CompiledJoiner(plan, build, integers, setting, options);
  if (options.engine !== 'verify' || !isSteady(plan)) return compiled;
  const interpreted = interpretJoin(plan, build, setting);
  const checked = (...results: Iterable<Batch>[]): Batch[] => {
    const [found, expected] = results.map((batches) => [...batches].filter(({ numRows }) => numRows > 0));
    return [
      checkSameBatches(
        found.length > 0 ? concatBatches(found) : NO_BATCH,
        expected.length > 0 ? concatBatches(expected) : NO_BATCH,
      ),
    ];
  };
  return {
    probe: (...args) => checked(compiled.probe(...args), interpreted.probe(...args)),
    rest: () => checked(compiled.rest(), interpreted.rest()),
  };
}
