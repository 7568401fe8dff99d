import { type Attribute, isCallOf } from '../expression.ts';
import type { Join, Step } from '../plan.ts';
import { runOf, visibleIn } from '../plan-tree.ts';
import type { JoinPlan, PhysicalPlan, Pipeline } from '../stage.ts';
import { referencesOf } from '../traversal.ts';
import { keysOf } from './conditions.ts';
import { estimateOf } from './estimates.ts';
import type { Planner } from './planner.ts';
import { idsIn } from './rule.ts';

/** A right side of no more rows is built whatever the left has, which keeps the rows of small joins in the left side's order. */
const ALWAYS_BUILT = 256;

const unique = (attributes: readonly Attribute[]): Attribute[] => [
  ...new Map(attributes.map((each) => [each.id, each])).values(),
];

/** Builds on the smaller side. The filters of the other run inside the probe. */
export function planJoin(join: Join, output: readonly Attribute[], planner: Planner): JoinPlan {
  const { type, left, right, conditions } = join;
  const [leftRows, rightRows] = [estimateOf(left).rows, estimateOf(right).rows];
  const leftIds = idsIn(visibleIn(left));
  const hasKey = conditions.some((condition) => keysOf(condition, leftIds));
  const stopsAtFirstMatch = !hasKey && type !== 'inner' && type !== 'left' && type !== 'full';
  const buildsLeft = leftRows < rightRows && rightRows > ALWAYS_BUILT && !stopsAtFirstMatch;
  const [probing, built] = buildsLeft ? [right, left] : [left, right];
  const probeIds = idsIn(visibleIn(probing));

  const [keys, others]: [{ sides: readonly Attribute[]; nullsMatch: boolean }[], Step[]] = [[], []];
  for (const condition of conditions) {
    const sides = keysOf(condition, probeIds);
    if (sides?.every((side) => side.kind === 'attribute')) keys.push({ sides, nullsMatch: isCallOf(condition, '<=>') });
    else others.push({ kind: 'filter', condition });
  }
  const tested = unique(others.flatMap((step) => (step.kind === 'filter' ? referencesOf(step.condition) : [])));
  const used = unique([
    ...keys.flatMap(({ sides }) => sides),
    ...tested,
    ...output.filter(({ id }) => id !== join.mark?.id),
  ]);
  const probeColumns = used.filter(({ id }) => probeIds.has(id));
  const buildColumns = used.filter(({ id }) => !probeIds.has(id));
  const run = runOf(probing);
  const [probeInput, probe]: [PhysicalPlan, Pipeline] = run.steps.every(({ kind }) => kind === 'filter')
    ? planner.pipeline(run, probeColumns)
    : [planner.plan(probing, probeColumns), { input: probeColumns, steps: [] }];
  const positionIn = (columns: readonly Attribute[], { id }: Attribute): number =>
    columns.findIndex((each) => each.id === id);
  return {
    kind: 'join',
    inputs: [probeInput, planner.plan(built, buildColumns)],
    probe,
    buildColumns,
    keys: keys.map(({ sides, nullsMatch }) => ({
      probe: positionIn(probe.input, sides[0]),
      build: positionIn(buildColumns, sides[1]),
      nullsMatch,
    })),
    pairs: { input: tested, steps: others },
    gives: type === 'semi' || type === 'anti' || type === 'mark' ? type : 'pairs',
    keepsProbe: type === 'full' || (type !== 'inner' && !buildsLeft),
    keepsBuild: type === 'full' || (type !== 'inner' && buildsLeft),
    output,
    estimates: { probe: estimateOf(probing).rows, build: estimateOf(built).rows, output: estimateOf(join).rows },
  };
}
