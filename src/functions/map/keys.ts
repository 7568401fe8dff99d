// Looking a key up, for every function that does.
import { tightestType, widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { type Call, constantOf, type Expression, isCallOf, literal } from '../../catalyst/expression.ts';
import {
  type Code,
  type EmitContext,
  emitIndexIn,
  FALSE,
  isNegative,
  type MapCode,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isOrderable, typeName } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';
import { meetingType } from '../array/elements.ts';
import { evenOnes } from '../pairs.ts';

/** Casts the map's keys and the key to a type that loses neither. */
export function widenKeys(
  [map, key]: readonly Expression[],
  analysis: Analysis,
  { decimalsToo = false } = {},
): Expression[] {
  const { name, cast } = analysis;
  if (map.type.kind !== 'map') return [map, key];
  const type = meetingType(map.type.key, key.type, analysis, decimalsToo ? widerTypeWithoutStrings : tightestType);
  if (!type) {
    throw mismatch(
      'MAP_FUNCTION_DIFF_TYPES',
      `${name} looks for a ${typeName(key.type)} among keys of ${typeName(map.type.key)}. Cast the key.`,
    );
  }
  if (!isOrderable(type)) throw mismatch('INVALID_ORDERING_TYPE', 'Keys that hold maps cannot be compared.');
  return [cast(map, { ...map.type, key: type }), cast(key, type)];
}

/** Where the key first stands, or -1. Unless null may be a key, looking for null makes the whole call null. */
export function emitIndexOfKey(map: MapCode, key: ValueCode, { code, options, nullIf }: EmitContext): Code {
  const keepsNull = options.nullMapKey === 'KEEP';
  if (!keepsNull) nullIf(key.isNull);
  return emitIndexIn(code, map.keys, keepsNull ? key : key.with({ isNull: FALSE }));
}

export function emitValueOfKey(
  map: MapCode,
  key: ValueCode,
  context: EmitContext,
  missingIf = context.nullIf,
): ValueCode {
  const index = emitIndexOfKey(map, key, context);
  missingIf(isNegative(index));
  return map.values.at(index);
}

/** `map('a', x, 'b', y)['a']` is x, provided that building the map could neither fail nor drop an entry. */
export function valueOfBuiltMap(
  { args: [map, key], type }: Call,
  { absentIsNull = true } = {},
): Expression | undefined {
  const wanted = constantOf(key);
  if (!isCallOf(map, 'map') || wanted === undefined || mapTypeOf(map).key.kind === 'void') return undefined;
  const keys = evenOnes(map.args).map(constantOf);
  if (keys.includes(undefined) || keys.includes(null)) return undefined;
  const positions = new Map(keys.map((each, i) => [keyOf(each as Value), i]));
  if (positions.size < keys.length) return undefined;
  const position = positions.get(keyOf(wanted));
  return position !== undefined ? map.args[2 * position + 1] : absentIsNull ? literal(type, null) : undefined;
}
