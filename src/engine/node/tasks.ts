// What a worker thread runs.

import type { Overload } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { Batch } from '../../columnar/vector.ts';
import { settingOf } from '../engine-options.ts';
import { unpackStage } from '../packed-stage.ts';
import { partialResultOf, type Task, type TaskResult } from '../parallel.ts';
import { aggregationOf, projectInParts, projectorOf } from '../stage-runners.ts';
import { RecentColumns } from './transport.ts';

type LoadUserFunction = (module: unknown) => Promise<Overload>;
type Runner = (batches: readonly Batch[]) => TaskResult;

/** Enough for the stages of a few queries that run at the same time. */
const KEPT_RUNNERS = 8;
const runners = new Map<number, Runner>();
const columns = new RecentColumns();

async function runnerOf({ stage: packed, options, startedAt }: Task, load: LoadUserFunction): Promise<Runner> {
  const stage = await unpackStage(packed, load);
  const setting = settingOf(options, startedAt);
  if (stage.kind === 'project') {
    const project = projectorOf(stage, setting, options);
    return (batches) => ({
      batches: batches.flatMap((batch) => [...projectInParts(project, batch, 0, Number.POSITIVE_INFINITY)]),
      states: [],
    });
  }
  const aggregation = aggregationOf(stage, setting, options);
  return (batches) => {
    for (const batch of batches) aggregation.add(batch, 0);
    return partialResultOf(aggregation.groups());
  };
}

export async function runTask(task: Task, load: LoadUserFunction): Promise<TaskResult | undefined> {
  const run = runners.get(task.runId) ?? (await runnerOf(task, load));
  runners.delete(task.runId);
  let result: TaskResult;
  try {
    result = run(columns.receive(task.batches));
  } catch (error) {
    if (error instanceof ScheeliteError) return undefined;
    throw error;
  }
  runners.set(task.runId, run);
  if (runners.size > KEPT_RUNNERS) runners.delete(runners.keys().next().value as number);
  return result;
}
