import {
  type Code,
  choose,
  type FunctionBuilder,
  type MapCode,
  not,
  ScalarCode,
  type Sequence,
} from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { map, oneOf, orNull, streamedArray } from '../parameters.ts';

/** A stream is counted, and not built. */
function emitLength(code: FunctionBuilder, collection: Sequence | MapCode): Code {
  if ('length' in collection) return collection.length;
  const count = code.let('count', 0);
  code.if(not(collection.isNull), () => collection.forEach(code, () => code.add(count)));
  return count;
}

export const size = defineFunction({
  name: 'size',
  aliases: ['cardinality'],
  usage: 'size(collection)',
  summary: 'How many elements an array has, or entries a map. For null it is null, or -1 without ANSI.',
  examples: { "size(map('a', 1, 'b', 2))": '2', 'cardinality(array())': '0' },
  takes: [orNull({ ...oneOf(streamedArray, map), streamed: true })],
  returns: INT,
  nullable: ([collection], { options }) => options.ansi && collection.nullable,
  evaluate([collection], { options }) {
    if (collection === null) return options.ansi ? null : -1;
    return 'length' in collection ? collection.length : collection.keys.length;
  },
  emit([collection], { code, options }) {
    const { isNull } = collection;
    const length = emitLength(code, collection);
    return options.ansi ? new ScalarCode(INT, length, { isNull }) : choose(isNull, -1, length);
  },
});

export const arraySize = defineFunction({
  name: 'array_size',
  usage: 'array_size(array)',
  summary: 'How many elements an array has. For null it is null, with or without ANSI.',
  examples: { 'array_size(array(1, NULL))': '2' },
  takes: [streamedArray],
  returns: INT,
  evaluate: ([array]) => array.length,
  emit: ([array], { code }) => emitLength(code, array),
});
