import { mismatch } from '../../catalyst/errors.ts';
import type { ListCode, MapCode } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { mapOf, STRING } from '../../columnar/types.ts';
import type { MapValue } from '../../columnar/values.ts';
import { mapTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { many, map } from '../parameters.ts';
import { buildMap, builtMapType } from './builder.ts';
import { emitMap, entryWriters } from './emit-builder.ts';

/** The keys of a constant map are constant too, which spares the builder hashing them. */
const keysOf = ({ keys, constant }: MapCode): ListCode =>
  constant ? keys.with({ constant: (constant as MapValue).keys }) : keys;

export const mapConcat = defineFunction({
  name: 'map_concat',
  usage: 'map_concat(map, ...)',
  summary: 'The entries of all the maps, in order.',
  examples: { "map_concat(map('a', 1), map('b', 2))": '{a -> 1, b -> 2}' },
  takes: [many(map)],
  coerce(args, { unify }) {
    const other = args.find(({ type }) => type.kind !== 'map');
    if (other) throw mismatch('MAP_CONCAT_DIFF_TYPES', `map_concat takes maps only, not ${typeName(other.type)}.`);
    return unify(args);
  },
  returns([first]) {
    if (!first) return mapOf(STRING, STRING);
    const { key, value, valueContainsNull } = mapTypeOf(first);
    return builtMapType(key, value, valueContainsNull);
  },
  evaluate: ([maps], context) =>
    buildMap(
      maps.flatMap(({ keys }) => keys),
      maps.flatMap(({ values }) => values),
      context,
    ),
  emit([maps], context) {
    const { keys, values } = entryWriters(context);
    for (const each of maps) {
      keys.pushAll(each.keys);
      values.pushAll(each.values);
    }
    return emitMap(keys.finish(), values.finish(), context, { parts: maps.map(keysOf) });
  },
});
