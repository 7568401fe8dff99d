// Module hooks for a pipeline's imports. They run on a thread of their own.
import type { ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { isUsersFile, keyOf, knownUrl, type Shipment } from './resolutions.ts';

let reports: MessagePort;
let shipment: Shipment;

export function initialize(data: { reports: MessagePort; shipment: Shipment }): void {
  ({ reports, shipment } = data);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const key = keyOf(shipment, 'import', context.parentURL ?? '', specifier);
  const resolved = await next(knownUrl(shipment, specifier, key) ?? specifier, context);
  if (isUsersFile(resolved.url)) reports.postMessage([key, resolved.url]);
  return resolved;
};
