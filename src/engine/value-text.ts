import { castTo } from '../catalyst/analyzer/calls.ts';
import { attributeOf } from '../catalyst/expression.ts';
import type { SqlOptions } from '../catalyst/options.ts';
import { type DataType, STRING } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import { builtinFunctions } from '../functions/index.ts';
import { evaluatorOf } from '../interpreter/evaluators.ts';
import { environmentOf, settingOf } from './engine-options.ts';

/** `try_cast` of plain values that are not null, for those who read and print them. */
export function caster(from: DataType, to: DataType, options: SqlOptions): (value: Value) => Value {
  const cast = castTo(
    attributeOf({ name: 'value', type: from, nullable: false }),
    to,
    undefined,
    environmentOf(builtinFunctions, options),
    true,
  );
  if (cast.kind !== 'call') return (value) => value;
  const evaluate = evaluatorOf(cast, settingOf(options));
  return (value) => evaluate([value]);
}

/** Gives null for text that is no value of the type. */
export const textReaderOf = (type: DataType, options: SqlOptions): ((text: string) => Value) =>
  caster(STRING, type, options);

export const textWriterOf = (type: DataType, options: SqlOptions): ((value: Value) => string) =>
  caster(type, STRING, options) as (value: Value) => string;
