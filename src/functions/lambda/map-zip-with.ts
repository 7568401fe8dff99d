import { castMayGiveNull } from '../../catalyst/coercion/cast-rules.ts';
import { widerType } from '../../catalyst/coercion/common-type.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { js, type ListCode, withoutNegativeZeros } from '../../codegen/toolkit.ts';
import { isFloating, typeName } from '../../columnar/type-traits.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';
import { elementOrNull, joined, setFor, setOf } from '../array/emit-elements.ts';
import { defineFunction } from '../define.ts';
import { buildMap, builtMapType } from '../map/builder.ts';
import { emitMap, entryWriters } from '../map/emit-builder.ts';
import { any, exactly, lambda, map } from '../parameters.ts';
import { emitTallied, tallied } from '../value-size.ts';
import { entryOf, orAbsent } from './variables.ts';

/** What stands beside the first of each key. */
function firstByKey({ keys, values }: MapValue): Map<unknown, Value> {
  const firsts = new Map<unknown, Value>();
  for (const [i, key] of keys.map(keyOf).entries()) if (!firsts.has(key)) firsts.set(key, values[i]);
  return firsts;
}

export const mapZipWith = defineFunction({
  name: 'map_zip_with',
  usage: 'map_zip_with(left, right, (key, leftValue, rightValue) -> value)',
  summary: "A map with the keys of both, and the lambda's value for each. A map that lacks the key gives it null.",
  examples: {
    "map_zip_with(map('a', 1, 'b', 2), map('b', 10, 'c', 20), (k, x, y) -> coalesce(x, 0) + coalesce(y, 0))":
      '{a -> 1, b -> 12, c -> 20}',
  },
  takes: [
    exactly(map),
    exactly(map),
    lambda(any, ([left, right], options) => {
      const [key, leftValue] = entryOf(left, options);
      return [key, orAbsent(leftValue), orAbsent(entryOf(right, options)[1])];
    }),
  ],
  coerce(args, { cast, options }) {
    const maps = args.slice(0, 2);
    if (maps.some(({ type }) => type.kind !== 'map')) return args;
    const [left, right] = maps.map((each) => mapTypeOf(each).key);
    const key = widerType(left, right, options.ansi);
    if (key && ![left, right].some((from) => from.kind !== 'void' && castMayGiveNull(from, key)))
      return [...maps.map((each) => cast(each, { ...mapTypeOf(each), key })), ...args.slice(2)];
    throw mismatch(
      'MAP_ZIP_WITH_DIFF_TYPES',
      `map_zip_with needs keys of one type, not ${typeName(left)} and ${typeName(right)}. Cast one map.`,
    );
  },
  returns: ([left, , body]) => builtMapType(mapTypeOf(left).key, body.type, body.nullable),
  evaluate([left, right, body], context) {
    const all = [...left.keys, ...right.keys].map((key) => (key === 0 ? 0 : key));
    const keys = [...firstByKey({ keys: all, values: all }).values()];
    const sides = [left, right].map(firstByKey);
    const compute = tallied(body, context);
    const values = keys.map((key) => compute(key, ...sides.map((side) => side.get(keyOf(key)) ?? null)));
    return buildMap(keys, values, context);
  },
  emit([left, right, body], context) {
    const { code } = context;
    const both = joined(code, [left.keys, right.keys]);
    const all = isFloating(both.type.element) ? (withoutNegativeZeros(code, both) as ListCode) : both;
    const [seen, inRight] = [setFor(code, all), setOf(code, right.keys)];
    const { keys, values } = entryWriters(context);
    const compute = emitTallied(body, context);
    all.forEach(code, (key, index) =>
      code.if(js`${seen.find(key, index)} < 0`, () => {
        keys.push(key);
        const leftValue = elementOrNull(code, left.values, index);
        values.push(compute(key, leftValue, elementOrNull(code, right.values, inRight.find(key))));
      }),
    );
    return emitMap(keys.finish(), values.finish(), context);
  },
});
