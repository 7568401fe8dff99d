// Loads a user's module, and finds out which files must travel with it.
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { DataFrame } from '../../src/api/frame/data-frame.ts';
import type { Session } from '../../src/api/frame/session.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { watchRequires } from './require-hooks.ts';
import { type Resolutions, type Shipment, shippedUrl } from './resolutions.ts';

/** Its paths and URLs are the driver's. */
export interface Pipeline extends Shipment {
  readonly path: string;
  readonly export: string;
  /** ES modules that it requires. They are imported first, so that the hooks see what they import. */
  readonly preloads?: readonly string[];
}

/** The pipeline has to be loaded again, in a new process, with these preloads. */
export class NeedsPreloads extends Error {
  readonly preloads: readonly string[];

  constructor(preloads: readonly string[]) {
    super('The pipeline requires an ES module.');
    this.preloads = preloads;
  }
}

export async function applyPipeline(
  pipeline: Pipeline,
  input: DataFrame,
  session: Session,
): Promise<{ frame: DataFrame; resolutions: Resolutions }> {
  const { port1: received, port2: reports } = new MessageChannel();
  register(new URL('./hooks.js', import.meta.url), { data: { reports, shipment: pipeline }, transferList: [reports] });
  const { resolutions, esModules } = watchRequires(pipeline);
  const { preloads = [], root } = pipeline;
  // This comes before a failure, which may be that such a module did not find scheelite.
  const frame = await frameOf(pipeline, input, session).finally(() => {
    const unseen = root === undefined ? esModules().filter((url) => !preloads.includes(url)) : [];
    if (unseen.length > 0) throw new NeedsPreloads([...unseen, ...preloads]);
  });
  for (let report = receiveMessageOnPort(received); report; report = receiveMessageOnPort(received))
    resolutions[report.message[0]] = report.message[1];
  return { frame, resolutions };
}

async function frameOf(pipeline: Pipeline, input: DataFrame, session: Session): Promise<DataFrame> {
  const { path, export: name, preloads = [] } = pipeline;
  // A module that fails throws again where it is required, which may be inside a `try`.
  for (const url of preloads) await import(shippedUrl(pipeline, url)).catch(() => undefined);
  const exports = await import(shippedUrl(pipeline, pathToFileURL(path).href));
  // What CommonJS exports is the default export, and only some of its names are also exported by themselves.
  const step: unknown = [exports[name], exports.default?.[name]].find((each) => typeof each === 'function');
  const frame: unknown = typeof step === 'function' ? await step(input, session) : undefined;
  if (frame instanceof DataFrame) return frame;
  throw new ScheeliteError(
    'INVALID_ARGUMENT',
    `The ${name} export of ${path} must be a function from a DataFrame to a DataFrame, such as (frame) => frame.select('id').`,
  );
}
