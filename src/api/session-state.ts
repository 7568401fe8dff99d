import type { Environment } from '../catalyst/analyzer/environment.ts';
import type { Relation } from '../catalyst/analyzer/relation.ts';
import { type EngineOptions, environmentOf } from '../engine/settings.ts';
import { builtinFunctions } from '../functions/index.ts';
import { resolveOptions, type SessionOptions } from './options.ts';

/** What a session shares with its DataFrames. */
export class SessionState {
  readonly options: EngineOptions;
  /** By their names in lower case. */
  readonly views = new Map<string, Relation>();
  registry = builtinFunctions;

  constructor(options?: SessionOptions) {
    this.options = resolveOptions(options);
  }

  environment(): Environment {
    return environmentOf(this.registry, this.options);
  }
}
