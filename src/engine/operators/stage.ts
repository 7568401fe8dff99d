import { shortened } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { isDeterministic } from '../../catalyst/optimizer/conditions.ts';
import type { Step } from '../../catalyst/plan.ts';
import {
  type AggregateStage,
  callsOf,
  expressionsOf,
  keepsRows,
  type PhysicalPlan,
  type PhysicalPlanOf,
  type ProjectStage,
  type Stage,
} from '../../catalyst/stage.ts';
import { BATCH_ROWS, type Batch } from '../../columnar/vector.ts';
import type { Groups } from '../../interpreter/aggregation.ts';
import { expressionText, listed } from '../expression-text.ts';
import { type ColumnFilter, movedFilters } from '../key-filters.ts';
import {
  type Demand,
  EVERYTHING,
  type Execution,
  followedBy,
  type Operator,
  type Pipeline,
  startingAt,
} from '../operator.ts';
import { obstacleToThreads, ParallelStage } from '../parallel.ts';
import {
  aggregateAll,
  aggregationOf,
  finishGroups,
  type Projector,
  projectInParts,
  projectorOf,
} from '../stage-runners.ts';

export const stage: Operator<PhysicalPlanOf<'stage'>> = {
  open: (plan, demand, execution) =>
    plan.stage.kind === 'project'
      ? openProjection(plan.stage, plan.input, demand, execution)
      : openAggregation(plan.stage, plan.input, demand, execution),
  describe: (plan) => ['Stage', ...plan.stage.steps.map(stepText), resultText(plan.stage)],
};

/** A stage without state or a clock is compiled once for all the actions on a DataFrame. */
const projectors = new WeakMap<ProjectStage, Projector>();

async function openProjection(
  stage: ProjectStage,
  input: PhysicalPlan,
  demand: Demand,
  execution: Execution,
): Promise<Pipeline> {
  const { limit } = demand;
  const keyFilters = filtersBelow(stage, stage.outputs, demand);
  const project = projectors.get(stage) ?? projectorOf(stage, execution.setting, execution.options);
  if (!projectors.has(stage) && callsOf(stage).every(({ overload }) => !overload.varies))
    projectors.set(stage, project);
  const threads = limit === EVERYTHING.limit && keyFilters.length === 0 && threadsFor(stage, input, execution);
  if (threads) return startingAt(threads.project(execution.batches(input), project));
  let [firstRow, wanted] = [0, limit];
  return followedBy(
    await execution.open(input, { limit: keepsRows(stage.steps) ? limit : EVERYTHING.limit, keyFilters }),
    {
      *push(batch) {
        for (const result of projectInParts(project, batch, firstRow, wanted)) {
          wanted -= result.numRows;
          yield result;
        }
        firstRow += batch.numRows;
      },
    },
  );
}

async function openAggregation(
  stage: AggregateStage,
  input: PhysicalPlan,
  demand: Demand,
  execution: Execution,
): Promise<Pipeline> {
  const keyFilters = filtersBelow(stage, stage.keys, demand);
  const aggregation = aggregationOf(stage, execution.setting, execution.options);
  const threads = keyFilters.length === 0 ? threadsFor(stage, input, execution) : undefined;
  const batches = execution.batches(input, { ...EVERYTHING, keyFilters, takesViews: !threads });
  return startingAt(
    finished(stage, await (threads?.aggregate(batches, aggregation) ?? aggregateAll(batches, aggregation, 0))),
  );
}

/** Dropping rows early would change the values that a random call gives the others. */
function filtersBelow(stage: Stage, outputs: readonly Expression[], { keyFilters = [] }: Demand): ColumnFilter[] {
  return keyFilters.length > 0 && expressionsOf(stage).every(isDeterministic)
    ? movedFilters(keyFilters, outputs, stage.input)
    : [];
}

function* finished(stage: AggregateStage, groups: Groups): Iterable<Batch> {
  const { numRows } = groups.keys;
  for (let start = 0; start < numRows; start += BATCH_ROWS)
    yield finishGroups(stage, groups, start, Math.min(numRows, start + BATCH_ROWS));
}

function threadsFor(
  stage: Stage,
  input: PhysicalPlan,
  { workers, options, setting }: Execution,
): ParallelStage | undefined {
  if (!workers || input.kind === 'join' || obstacleToThreads(stage)) return undefined;
  const isInMemory = input.kind === 'scan' && Boolean(input.source.isInMemory);
  return new ParallelStage(stage, { workers, options, setting, isInMemory });
}

export function stepText(step: Step): string {
  if (step.kind === 'filter') return `filter ${expressionText(step.condition)}`;
  if (step.kind === 'bind') return `let ${shortened(step.attribute.name)} = ${expressionText(step.expression)}`;
  return `generate ${listed(step.output.map(({ name }) => name))} from ${expressionText(step.rows)}${step.outer ? ', or nulls' : ''}`;
}

function resultText(stage: Stage): string {
  const texts = (expressions: readonly Expression[]): string => listed(expressions.map(expressionText));
  if (stage.kind === 'project') return `output ${texts(stage.outputs)}`;
  return `aggregate [${texts(stage.aggregates)}]${stage.keys.length > 0 ? ` by [${texts(stage.keys)}]` : ''}`;
}
