// The process that Python starts: once on the driver to plan a job, and once for each task to run it.

import { Worker } from 'node:worker_threads';
import { DataFrame } from '../../src/api/frame/data-frame.ts';
import { Session } from '../../src/api/frame/session.ts';
import type { SessionOptions } from '../../src/api/options.ts';
import { usable } from '../../src/catalyst/analyzer/names.ts';
import { scanRelation } from '../../src/catalyst/analyzer/relation.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { planQuery } from '../../src/catalyst/optimizer/index.ts';
import type { Source } from '../../src/catalyst/source.ts';
import { Scheduler } from '../../src/engine/scheduler.ts';
import { ipcBatches } from '../../src/io/arrow/read-arrow.ts';
import { encodeArrow } from '../../src/io/arrow/write-arrow.ts';
import { inputCasts, outputCasts } from './carried-types.ts';
import { Channel, Frame } from './channel.ts';
import { requestOf } from './per-partition.ts';
import { applyPipeline, NeedsPreloads, type Pipeline } from './pipeline.ts';
import { filesIn } from './resolutions.ts';
import { fieldsFromSpark, fieldsToSpark } from './spark-types.ts';

interface Job {
  /** As JSON text, in which a long keeps its digits. */
  readonly schema: string;
  readonly options: SessionOptions;
  /** In milliseconds. All tasks read the same clock. */
  readonly startedAt: number;
  readonly expressions?: readonly string[];
  readonly pipeline?: Pipeline;
  /** For a task: the columns that the driver's plan reads, which are the ones in each batch. */
  readonly columns?: readonly number[];
}

/** On a thread of its own, so that it also ends a user's function that never returns. */
const END_WITH_PARENT = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 200)`;

const channel = new Channel(Number(process.argv[2]), Number(process.argv[3]));

/** Python sends a batch only when asked, so one at most is under way. */
function partitionOf(job: Job): Source {
  const fields = fieldsFromSpark(job.schema);
  return {
    description: 'the partition',
    schema: { fields },
    *scan({ columns }) {
      const sent = columns.map((column) => fields[column]);
      for (;;) {
        channel.send(Frame.wantBatch);
        const { kind, body } = channel.receive();
        if (kind === Frame.end) return;
        yield* ipcBatches(body, sent.length > 0 ? sent : undefined).batches([...sent.keys()]);
      }
    },
  };
}

async function run(job: Job): Promise<void> {
  const session = new Session(job.options);
  const { state } = session.range(0);
  const partition = partitionOf(job);
  const input = new DataFrame(state, scanRelation(partition));
  const { frame, resolutions } = job.pipeline
    ? await applyPipeline(job.pipeline, input, session)
    : { frame: input.selectExpr(...(job.expressions ?? [])), resolutions: {} };
  const outputs = frame.relation.columns.map((column) => usable(column));
  const plan = planQuery({ plan: frame.relation.plan, output: outputs }, frame.state.environment());
  const { columns } = requestOf(plan, partition);
  const casts = outputCasts(frame.schema.fields);
  if (!job.columns) {
    return channel.sendJson(Frame.plan, {
      columns,
      inputCasts: inputCasts(columns.map((column) => partition.schema.fields[column])).map(fieldsToSpark),
      outputCasts: casts.map(fieldsToSpark),
      resolutions,
      files: filesIn(resolutions),
    });
  }
  if (String(columns) !== String(job.columns))
    throw new ScheeliteError(
      'SCHEMA_MISMATCH',
      'The pipeline built one query on the driver and another on an executor.',
    );
  const execution = new Scheduler(frame.state.options, { startedAt: BigInt(job.startedAt) * 1000n });
  for await (const batch of execution.batches(plan))
    channel.send(Frame.batch, encodeArrow({ fields: casts[0] }, [batch]));
  channel.send(Frame.end);
}

function report(error: unknown): void {
  const condition = error instanceof ScheeliteError ? error.condition : 'FAILED_PIPELINE';
  const message =
    error instanceof ScheeliteError ? error.message : `[${condition}] ${(error as Error)?.stack ?? error}`;
  channel.sendJson(Frame.error, { condition, message });
}

new Worker(END_WITH_PARENT, { eval: true }).unref();
try {
  await run(JSON.parse(new TextDecoder().decode(channel.receive().body)));
} catch (error) {
  if (error instanceof NeedsPreloads) channel.sendJson(Frame.plan, { preloads: error.preloads });
  else report(error);
}
