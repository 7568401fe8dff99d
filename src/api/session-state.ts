import type { Environment } from '../catalyst/analyzer/environment.ts';
import { analyzeQuery } from '../catalyst/analyzer/queries.ts';
import type { FunctionDefinition } from '../catalyst/definition.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { Registry } from '../catalyst/registry.ts';
import { type EngineOptions, environmentOf } from '../engine/engine-options.ts';
import type { Workers } from '../engine/parallel.ts';
import { builtinFunctions } from '../functions/index.ts';
import type { Input, InputFile } from '../io/input-file.ts';
import { Catalog } from './frame/catalog.ts';
import { resolveOptions, type SessionOptions } from './options.ts';

/** What only some JavaScript hosts have. */
export interface Platform {
  readonly workers?: (threads: number) => Workers;
  readonly disk?: {
    filesAt(path: string | URL): Promise<Input[]>;
    spool(chunks: AsyncIterable<Uint8Array | string>): Promise<InputFile>;
    write(path: string | URL, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  };
}

/** What a session shares with its DataFrames. */
export class SessionState {
  readonly options: EngineOptions;
  readonly platform: Platform;
  readonly workers: Workers | undefined;
  readonly catalog = new Catalog(() => this.environment());
  readonly #userFunctions = new Map<string, FunctionDefinition>();
  #registry = builtinFunctions;

  constructor(options: SessionOptions | undefined, platform: Platform = {}) {
    this.options = resolveOptions(options);
    this.platform = platform;
    const { threads } = this.options;
    if (threads > 1 && !platform.workers)
      throw new ScheeliteError('INVALID_CONF_VALUE', 'More than one thread needs a Session on Node.js.');
    this.workers = threads > 1 ? platform.workers?.(threads) : undefined;
  }

  register(definition: FunctionDefinition): void {
    this.#userFunctions.set(definition.names[0], definition);
    this.#registry = new Registry([...this.#userFunctions.values()], builtinFunctions);
  }

  environment(): Environment {
    return { ...environmentOf(this.#registry, this.options), tables: this.catalog, analyzeQuery };
  }
}
