// The interpreter's map builder. It owns the rules for keys; emit-builder.ts has the same rules for generated code.
import type { CallContext } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { isOrderable, typeName } from '../../columnar/type-traits.ts';
import { type DataType, type MapType, mapOf } from '../../columnar/types.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { describe } from '../../interpreter/describe.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';

export interface BuildOptions {
  /** A key of -0.0 becomes 0.0, except where Spark builds from a whole array of keys and drops none of them. */
  readonly isFromArrays?: boolean;
}

export function buildMap(
  keys: readonly Value[],
  values: readonly Value[],
  context: CallContext,
  { isFromArrays }: BuildOptions = {},
): MapValue | null {
  const { options, fail } = context;
  const entries = new Map<unknown, [Value, Value]>();
  for (const [i, key] of keys.entries()) {
    if (key === null && options.nullMapKey === 'EXCEPTION') {
      return fail('NULL_MAP_KEY', "A map's key is null. Filter it out, or set nullMapKey to 'KEEP'.");
    }
    const earlier = entries.get(keyOf(key));
    if (earlier && options.mapKeyDedupPolicy === 'EXCEPTION') {
      const shown = describe(key, mapTypeOf(context).key);
      return fail(
        'DUPLICATED_MAP_KEY',
        `The key ${shown} is repeated. Remove one, or set mapKeyDedupPolicy to 'LAST_WIN'.`,
      );
    }
    entries.set(keyOf(key), [earlier ? earlier[0] : key === 0 ? 0 : key, values[i]]);
  }
  if (isFromArrays && entries.size === keys.length) return { keys, values };
  const kept = [...entries.values()];
  return { keys: kept.map(([key]) => key), values: kept.map(([, value]) => value) };
}

/** The type of a map that is about to be built. */
export function builtMapType(key: DataType, value: DataType, valueContainsNull: boolean): MapType {
  if (isOrderable(key)) return mapOf(key, value, valueContainsNull);
  throw mismatch(
    'INVALID_MAP_KEY_TYPE',
    `A key cannot be or hold a map, as ${typeName(key)} does. Use its map_entries.`,
  );
}
