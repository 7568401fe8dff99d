import { js } from '../../codegen/toolkit.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { array } from '../parameters.ts';
import { buildMap, builtMapType } from './builder.ts';
import { emitMap } from './emit-builder.ts';

export const mapFromArrays = defineFunction({
  name: 'map_from_arrays',
  usage: 'map_from_arrays(keys, values)',
  summary: 'A map that pairs the elements of two arrays of one length.',
  examples: { "map_from_arrays(array('a', 'b'), array(1, 2))": '{a -> 1, b -> 2}' },
  takes: [array, array],
  returns(args) {
    const [keys, values] = args.map(arrayTypeOf);
    return builtMapType(keys.element, values.element, values.containsNull);
  },
  evaluate: ([keys, values], context) =>
    keys.length === values.length
      ? buildMap(keys, values, context, { isFromArrays: true })
      : context.fail('MAP_KEY_VALUE_DIFF_SIZES', `There are ${keys.length} key(s) but ${values.length} value(s).`),
  emit([keys, values], context) {
    context.failIf(js`${keys.length} !== ${values.length}`);
    return emitMap(keys, values, context, { isFromArrays: true });
  },
});
