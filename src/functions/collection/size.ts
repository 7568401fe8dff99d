import { choose, ScalarCode } from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { array, map, oneOf, orNull } from '../parameters.ts';

export const size = defineFunction({
  name: 'size',
  aliases: ['cardinality'],
  usage: 'size(collection)',
  summary: 'How many elements an array has, or entries a map. For null it is null, or -1 without ANSI.',
  examples: { "size(map('a', 1, 'b', 2))": '2', 'cardinality(array())': '0' },
  takes: [orNull(oneOf(array, map))],
  returns: INT,
  nullable: ([collection], { options }) => options.ansi && collection.nullable,
  evaluate([collection], { options }) {
    if (collection === null) return options.ansi ? null : -1;
    return 'length' in collection ? collection.length : collection.keys.length;
  },
  emit: ([{ isNull, length }], { options }) =>
    options.ansi ? new ScalarCode(INT, length, { isNull }) : choose(isNull, -1, length),
});
