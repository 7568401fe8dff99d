// Loads a user's module, and finds out which files must travel with it.
import { createRequire, register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { DataFrame } from '../../src/api/data-frame.ts';
import type { Session } from '../../src/api/session.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';

export interface Pipeline {
  readonly path: string;
  readonly export: string;
}

export async function applyPipeline(
  { path, export: name }: Pipeline,
  input: DataFrame,
  session: Session,
): Promise<{ frame: DataFrame; files: string[] }> {
  const { port1: reports, port2: reporter } = new MessageChannel();
  register(new URL('./hooks.js', import.meta.url), { data: reporter, transferList: [reporter] });
  const exports: Record<string, unknown> = await import(pathToFileURL(path).href);
  const step = exports[name];
  const frame: unknown = typeof step === 'function' ? await step(input, session) : undefined;
  if (!(frame instanceof DataFrame)) {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      `The ${name} export of ${path} must be a function from a DataFrame to a DataFrame, such as (frame) => frame.select('id').`,
    );
  }
  // The hooks do not see `require`.
  const files = new Set(Object.keys(createRequire(import.meta.url).cache));
  for (let report = receiveMessageOnPort(reports); report; report = receiveMessageOnPort(reports))
    files.add(fileURLToPath(report.message));
  return { frame, files: [...files] };
}
