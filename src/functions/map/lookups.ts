import { checkCast } from '../../catalyst/coercion/cast-rules.ts';
import { castsImplicitlyToAny } from '../../catalyst/coercion/implicit-casts.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { js } from '../../codegen/toolkit.ts';
import { sameType, typeName } from '../../columnar/type-traits.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { equal } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { any, exactly, map, orNull } from '../parameters.ts';
import { emitIndexOfKey, emitValueOfKey, valueOfBuiltMap, widenKeys } from './keys.ts';

export const mapContainsKey = defineFunction({
  name: 'map_contains_key',
  usage: "map_contains_key(map, 'key')",
  summary: 'Whether the map has this key.',
  examples: { "map_contains_key(map('a', 1), 'a')": 'true' },
  takes: [exactly(map), orNull(any)],
  coerce([map, key], analysis) {
    if (key.type.kind === 'void' && analysis.options.nullMapKey !== 'KEEP') {
      throw mismatch('NULL_TYPE', 'map_contains_key cannot take an untyped NULL. Cast it.');
    }
    if (map.type.kind !== 'map') {
      throw mismatch('MAP_FUNCTION_DIFF_TYPES', `map_contains_key takes a map first, not ${typeName(map.type)}.`);
    }
    return widenKeys([map, key], analysis, { decimalsToo: true });
  },
  returns: BOOLEAN,
  nullable: true,
  evaluate: ([map, key], { options }) =>
    key === null && options.nullMapKey !== 'KEEP' ? null : map.keys.some((each) => equal(each, key)),
  emit: ([map, key], context) => js`${emitIndexOfKey(map, key, context)} >= 0`,
});

/** `m[k]`. Unlike `element_at`, it casts the key to the type of the map's keys, even if that narrows it. */
export const lookup = addOverloads(
  '$lookup',
  overload({
    takes: [map, orNull(any)],
    coerce([map, key], { cast, options }) {
      const wanted = mapTypeOf(map).key;
      // `m['a']` is `m.a`, and a name is cast to any type.
      const isName = key.kind === 'literal' && key.type.kind === 'string';
      if (isName) checkCast(key.type, wanted, options.ansi ? 'ansi' : 'legacy');
      if (isName || castsImplicitlyToAny(key.type, wanted, options.ansi))
        return [map, sameType(key.type, wanted, 'ignored') ? key : cast(key, wanted)];
      throw mismatch(
        'UNEXPECTED_INPUT_TYPE',
        `The map's keys are ${typeName(wanted)}, and cannot be looked up by ${typeName(key.type)}.`,
      );
    },
    returns: ([map]) => mapTypeOf(map).value,
    nullable: true,
    display: ([map, key]) => `${map}[${key}]`,
    simplify: (call) => valueOfBuiltMap(call),
    evaluate: ([{ keys, values }, key], { options }) =>
      key === null && options.nullMapKey !== 'KEEP'
        ? null
        : (values[keys.findIndex((each) => equal(each, key))] ?? null),
    emit: ([map, key], context) => emitValueOfKey(map, key, context),
  }),
);
