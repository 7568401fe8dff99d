import type { Environment } from '../catalyst/analyzer/environment.ts';
import type { SqlOptions } from '../catalyst/options.ts';
import type { Registry } from '../catalyst/registry.ts';
import type { CodegenOptions } from '../codegen/kernels/setup.ts';
import type { Setting } from '../interpreter/evaluators.ts';
import { evaluateConstant } from '../interpreter/expressions.ts';
import { reducerOf } from '../interpreter/reducers.ts';

export type Engine = 'auto' | 'compiled' | 'interpreted' | 'verify';

/** Everything that decides what a query means and how it runs. */
export interface EngineOptions extends SqlOptions, CodegenOptions {
  readonly engine: Engine;
  readonly threads: number;
}

export const microsecondsNow = (): bigint => BigInt(Date.now()) * 1000n;

/** With the clock stopped at this moment. */
export function settingOf(options: SqlOptions, startedAt = microsecondsNow()): Setting {
  return { options, now: () => startedAt };
}

export function environmentOf(registry: Registry, options: SqlOptions): Environment {
  const setting = settingOf(options);
  const evaluate: Environment['evaluate'] = (expression) => {
    if (expression.kind !== 'call' || expression.overload.role !== 'aggregate')
      return evaluateConstant(expression, setting);
    const reducer = reducerOf(expression, setting);
    return reducer.finish(reducer.initial());
  };
  return { registry, options, evaluate };
}
