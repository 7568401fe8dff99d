// The driver notes which file each import and require led to, and executors follow its notes. So links, NODE_PATH and
// absolute paths need not mean anything there.
import { fileURLToPath, pathToFileURL } from 'node:url';

/** From a request's key to the URL of a file on the driver. */
export type Resolutions = Readonly<Record<string, string>>;

export interface Shipment {
  readonly resolutions?: Resolutions;
  /** On an executor: the folder under which the driver's files lie, each with its whole path. */
  readonly root?: string;
}

const OWN_FOLDER = new URL('.', import.meta.url).href;
const BUNDLED = new Map([
  ['scheelite', 'index.js'],
  ['scheelite/functions', 'functions.js'],
]);

export const isUsersFile = (url: string): boolean => url.startsWith('file:') && !url.startsWith(OWN_FOLDER);

/** The same on the driver and on an executor, even for a path that was built from `__dirname`. */
export function keyOf({ root }: Shipment, ...request: readonly string[]): string {
  if (root === undefined) return JSON.stringify(request);
  const rootUrl = pathToFileURL(root).href;
  return JSON.stringify(request.map((part) => part.replace(rootUrl, 'file://').replace(root, '') || '/'));
}

export const shippedUrl = ({ root }: Shipment, url: string): string =>
  root === undefined ? url : pathToFileURL(root).href + url.slice('file://'.length);

/** The URL that a request means, unless Node.js has to find it. */
export function knownUrl(shipment: Shipment, specifier: string, key: string): string | undefined {
  const bundled = BUNDLED.get(specifier);
  if (bundled) return OWN_FOLDER + bundled;
  const url = shipment.resolutions?.[key];
  return url && shippedUrl(shipment, url);
}

export const filesIn = (resolutions: Resolutions): string[] => [
  ...new Set(Object.values(resolutions).map((url) => fileURLToPath(url))),
];
