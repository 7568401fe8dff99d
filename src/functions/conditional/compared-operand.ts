// BETWEEN and nullif use their first argument twice, perhaps in two types. It is computed once and cast inside the call.
import type { CallContext } from '../../catalyst/definition.ts';
import {
  type Code,
  type EmitContext,
  type LazyCode,
  nullOf,
  ScalarCode,
  TRUE,
  unlessNull,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { converterOf } from '../conversion/converters.ts';
import { emitConverted } from '../conversion/emit-cast.ts';

/** Gives the order of the first argument against the one at `position`, or null if either is null. */
export function comparerWith(
  position: number,
  context: CallContext,
): (value: Value, getOther: () => Value) => number | null {
  const convert = converterOf(context.argumentTypes[0], context.argumentTypes[position], context);
  return (value, getOther) => {
    const converted = convert(value as NonNullable<Value>);
    const other = converted === null ? null : getOther();
    return other === null ? null : compare(converted, other);
  };
}

export function emitComparedWith(
  position: number,
  [value, getOther]: readonly [ValueCode, LazyCode],
  test: (value: ValueCode, other: ValueCode) => Code,
  context: EmitContext,
): ScalarCode {
  return unlessNull(context.code, (nullIf) => {
    const converted = emitConverted(value, context.args[position].type, context);
    nullIf(converted.isNull);
    const other = getOther();
    if (converted.isNull === TRUE || other.isNull === TRUE) return nullOf(BOOLEAN) as ScalarCode;
    nullIf(other.isNull);
    return new ScalarCode(BOOLEAN, test(converted, other));
  });
}
