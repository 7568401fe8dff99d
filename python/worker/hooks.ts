// Module hooks for a pipeline: `scheelite` means the copy beside this file, and every other file it loads is reported.
import type { ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

const BUNDLED = new Map([
  ['scheelite', './index.js'],
  ['scheelite/functions', './functions.js'],
]);
const OWN_FOLDER = new URL('.', import.meta.url).href;

let reports: MessagePort;

export function initialize(port: MessagePort): void {
  reports = port;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const bundled = BUNDLED.get(specifier);
  if (bundled) return { url: new URL(bundled, OWN_FOLDER).href, shortCircuit: true };
  const resolved = await next(specifier, context);
  if (resolved.url.startsWith('file:') && !resolved.url.startsWith(OWN_FOLDER)) reports.postMessage(resolved.url);
  return resolved;
};
