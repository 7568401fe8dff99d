// What a worker thread runs.
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { Batch } from '../../columnar/vector.ts';
import { unpackStage } from '../../engine/packed-stage.ts';
import { partialResultOf, type Task, type TaskResult } from '../../engine/parallel.ts';
import { settingOf } from '../../engine/settings.ts';
import { aggregationOf, projectInParts, projectorOf } from '../../engine/stage-runners.ts';
import { loadOverload, type UserModule } from '../user-functions.ts';
import { RecentColumns } from './transport.ts';

type Runner = (batches: readonly Batch[]) => TaskResult;

/** Enough for the stages of a few queries that run at the same time. */
const KEPT_RUNNERS = 8;
const runners = new Map<number, Runner>();
const columns = new RecentColumns();

async function runnerOf({ stage: packed, options, startedAt }: Task): Promise<Runner> {
  const stage = await unpackStage(packed, (module) => loadOverload(module as UserModule));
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

export default async function runTask(task: Task): Promise<TaskResult | undefined> {
  const run = runners.get(task.runId) ?? (await runnerOf(task));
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
