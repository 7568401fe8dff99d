// Module hooks do not see `require`, and Node.js 20 has no public way to. These are the methods that other loaders wrap.
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import { isUsersFile, keyOf, knownUrl, type Shipment } from './resolutions.ts';

interface Internals {
  _resolveFilename(request: string, parent?: Module | null, isMain?: boolean, options?: { paths?: string[] }): string;
  prototype: { _compile(source: string, filename: string, format?: string): unknown };
}

export interface Requires {
  readonly resolutions: Record<string, string>;
  /** The URLs of the ES modules that were required. No hook has seen what those import. */
  esModules(): string[];
}

export function watchRequires(shipment: Shipment): Requires {
  const internals = Module as unknown as Internals;
  const [resolve, compile] = [internals._resolveFilename, internals.prototype._compile];
  const resolutions: Record<string, string> = {};
  const declared: string[] = [];
  internals._resolveFilename = function (request, parent, isMain, options) {
    // Node.js itself remembers a request for a whole folder.
    const key = keyOf(shipment, 'require', dirname(parent?.filename ?? ''), request, ...(options?.paths ?? []));
    const known = knownUrl(shipment, request, key);
    if (known) return fileURLToPath(known);
    const file = resolve.call(this, request, parent, isMain, options);
    if (isAbsolute(file) && isUsersFile(pathToFileURL(file).href)) resolutions[key] = pathToFileURL(file).href;
    return file;
  };
  internals.prototype._compile = function (source, filename, format) {
    if (format === 'module') declared.push(filename);
    return compile.call(this, source, filename, format);
  };
  return {
    resolutions,
    esModules() {
      const { cache } = createRequire(import.meta.url);
      const detected = Object.keys(cache).filter((file) => isModuleNamespaceObject(cache[file]?.exports));
      return [...new Set([...declared, ...detected])].map((file) => pathToFileURL(file).href).filter(isUsersFile);
    },
  };
}
