import type { LambdaShape } from '../../catalyst/definition.ts';
import { MapCode } from '../../codegen/toolkit.ts';
import { mapOf } from '../../columnar/types.ts';
import { mapTypeOf, typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { buildMap, builtMapType } from '../map/builder.ts';
import { emitMap, entryWriters } from '../map/emit-builder.ts';
import { any, boolean, exactly, lambda, map } from '../parameters.ts';
import { isTrue } from '../predicate/truth.ts';
import { emitTallied, tallied } from '../value-size.ts';
import { entryOf } from './variables.ts';

const keyAndValue: LambdaShape['variables'] = ([map], options) => entryOf(map, options);

/** It makes no new key, so like Spark it checks none: repeats that a cast left stay. */
export const mapFilter = defineFunction({
  name: 'map_filter',
  usage: 'map_filter(map, (key, value) -> condition)',
  summary: 'The entries for which the lambda is true.',
  examples: { "map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)": '{b -> 2}' },
  takes: [exactly(map), lambda(boolean, keyAndValue)],
  returns: typeOfFirst,
  evaluate([{ keys, values }, keeps]) {
    const kept = [...keys.keys()].filter((i) => keeps(keys[i], values[i]));
    return { keys: kept.map((i) => keys[i]), values: kept.map((i) => values[i]) };
  },
  emit([map, keeps], context) {
    const { keys, values } = entryWriters(context);
    map.keys.forEach(context.code, (key, index) => {
      const value = map.values.at(index);
      context.code.if(isTrue(keeps(key, value)), () => {
        keys.push(key);
        values.push(value);
      });
    });
    return new MapCode(context.type, keys.finish(), values.finish());
  },
});

export const transformKeys = defineFunction({
  name: 'transform_keys',
  usage: 'transform_keys(map, (key, value) -> key)',
  summary: "The map with the lambda's value as each entry's key.",
  examples: { "transform_keys(map(1, 'a', 2, 'b'), (k, v) -> k * 10)": '{10 -> a, 20 -> b}' },
  takes: [exactly(map), lambda(any, keyAndValue)],
  returns: ([map, body]) => builtMapType(body.type, mapTypeOf(map).value, mapTypeOf(map).valueContainsNull),
  evaluate([{ keys, values }, body], context) {
    const compute = tallied(body, context);
    const newKeys = keys.map((key, i) => compute(key, values[i]));
    return buildMap(newKeys, values, context, { isFromArrays: true });
  },
  emit([map, body], context) {
    const { keys } = entryWriters(context);
    const compute = emitTallied(body, context);
    map.keys.forEach(context.code, (key, index) => keys.push(compute(key, map.values.at(index))));
    return emitMap(keys.finish(), map.values, context, { isFromArrays: true });
  },
});

export const transformValues = defineFunction({
  name: 'transform_values',
  usage: 'transform_values(map, (key, value) -> value)',
  summary: "The map with the lambda's value as each entry's value.",
  examples: { "transform_values(map('a', 1, 'b', 2), (k, v) -> v * 10)": '{a -> 10, b -> 20}' },
  takes: [exactly(map), lambda(any, keyAndValue)],
  returns: ([map, body]) => mapOf(mapTypeOf(map).key, body.type, body.nullable),
  evaluate([{ keys, values }, body], context) {
    const compute = tallied(body, context);
    return { keys, values: keys.map((key, i) => compute(key, values[i])) };
  },
  emit([map, body], context) {
    const { values } = entryWriters(context);
    const compute = emitTallied(body, context);
    map.keys.forEach(context.code, (key, index) => values.push(compute(key, map.values.at(index))));
    return new MapCode(context.type, map.keys, values.finish());
  },
});
