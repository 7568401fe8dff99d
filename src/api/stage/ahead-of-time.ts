// Modules that hold a stage's generated functions, for hosts that forbid `new Function`.

import { parseSchema } from '../../catalyst/parser/index.ts';
import type { Precompiled } from '../../codegen/source/loader.ts';
import { aheadOfTimeFunctions } from '../../codegen/stages.ts';
import { settingOf } from '../../engine/engine-options.ts';
import { invalidArgument } from '../arguments.ts';
import type { AnyRow } from '../dsl/types/values.ts';
import { SessionState } from '../session-state.ts';
import { CompiledStage, type CompileOptions } from './compile.ts';

export interface StageDefinition {
  readonly schema: string;
  readonly where?: string;
  readonly select?: readonly string[];
  readonly options?: CompileOptions;
}

export interface PrecompiledStage<Row = AnyRow> extends CompiledStage<Row> {
  /** False if another version of scheelite wrote the module. The stage then works like one from `compile`. */
  readonly isPrecompiled: boolean;
}

function stageOf<Row>(
  { schema, where, select, options }: StageDefinition,
  precompiled?: Precompiled,
): CompiledStage<Row> {
  return new CompiledStage(parseSchema(schema), { where, select }, new SessionState(options), precompiled);
}

export function functionsOf(definition: StageDefinition): {
  stage: CompiledStage;
  functions: ReturnType<typeof aheadOfTimeFunctions>;
} {
  const { options } = new SessionState(definition.options);
  const stage = stageOf<AnyRow>({ ...definition, options: { ...definition.options, engine: 'interpreted' } });
  return {
    stage,
    functions: stage.stages.flatMap((each) => aheadOfTimeFunctions(each, settingOf(options), options.splitting)),
  };
}

/** What a module written by `scheelite compile` calls. It is not meant to be called by hand. */
export function loadStage<Row = AnyRow>(definition: StageDefinition, functions: Precompiled): PrecompiledStage<Row> {
  if (typeof definition?.schema !== 'string')
    throw invalidArgument('This module was not written by scheelite compile.');
  const isPrecompiled = functionsOf(definition).functions.every(({ fingerprint }) =>
    Object.hasOwn(functions, fingerprint),
  );
  return Object.assign(stageOf<Row>(definition, isPrecompiled ? functions : undefined), { isPrecompiled });
}
