import { constant, js, ListCode, type MapCode, StructCode } from '../../codegen/toolkit.ts';
import { type ArrayType, arrayOf, field, structOf } from '../../columnar/types.ts';
import { structVector } from '../../runtime/vectors.ts';
import { arrayTypeOf, mapTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { map } from '../parameters.ts';

export const mapKeys = defineFunction({
  name: 'map_keys',
  usage: 'map_keys(map)',
  summary: "The map's keys, in order.",
  examples: { "map_keys(map('b', 1, 'a', 2))": '[b, a]' },
  takes: [map],
  returns: ([map]) => arrayOf(mapTypeOf(map).key),
  evaluate: ([{ keys }]) => keys,
  emit: ([{ keys }]) => keys,
});

export const mapValues = defineFunction({
  name: 'map_values',
  usage: 'map_values(map)',
  summary: "The map's values, in the order of its keys.",
  examples: { "map_values(map('b', 1, 'a', 2))": '[1, 2]' },
  takes: [map],
  returns: ([map]) => arrayOf(mapTypeOf(map).value),
  evaluate: ([{ values }]) => values,
  emit: ([{ values }]) => values,
});

export const mapEntries = defineFunction({
  name: 'map_entries',
  usage: 'map_entries(map)',
  summary: "The map's entries, as structs of `key` and `value`.",
  examples: { "map_entries(map('b', 1, 'a', 2))": '[{b, 1}, {a, 2}]' },
  takes: [map],
  returns([map], { options }) {
    const { key, value, valueContainsNull } = mapTypeOf(map);
    return arrayOf(
      structOf([field('key', key, options.nullMapKey === 'KEEP'), field('value', value, valueContainsNull)]),
      false,
    );
  },
  evaluate: ([{ keys, values }]) => keys.map((key, i) => [key, values[i]]),
  emit: ([map], context) => entriesOf(map, arrayTypeOf(context)),
});

/** The entries of an input column hand its buffers on. */
function entriesOf({ keys, values }: MapCode, type: ArrayType): ListCode {
  const { element } = type;
  const [ofKeys, ofValues] = [keys.facts.shared, values.facts.shared];
  const shared =
    ofKeys && ofKeys.frame === ofValues?.frame
      ? {
          ...ofKeys,
          elements: js`${structVector}(${constant('entryType', element)}, [${ofKeys.elements}, ${ofValues.elements}])`,
        }
      : undefined;
  return new ListCode(type, keys.length, (index) => new StructCode(element, (i) => [keys, values][i].at(index)), {
    shared,
  });
}
