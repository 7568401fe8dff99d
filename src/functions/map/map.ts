import { wrongArgumentCount } from '../../catalyst/analyzer/overloads.ts';
import { type ListCode, literalCode } from '../../codegen/toolkit.ts';
import { arrayOf, VOID } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { anyNullable, mapTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { evenOnes, oddOnes } from '../pairs.ts';
import { any, many, orNull } from '../parameters.ts';
import { buildMap, builtMapType } from './builder.ts';
import { emitMap, entryWriters } from './emit-builder.ts';

export const map = defineFunction({
  name: 'map',
  usage: "map('key', value, ...)",
  summary: 'A map of the keys and values, which alternate.',
  examples: { "map('a', 1, 'b', 2)": '{a -> 1, b -> 2}' },
  takes: [many(orNull(any))],
  coerce(args, { unify }) {
    if (args.length % 2 === 1) throw wrongArgumentCount('map', 'a value for each key', args.length);
    const keys = unify(evenOnes(args), 'CREATE_MAP_KEY_DIFF_TYPES');
    const values = unify(oddOnes(args), 'CREATE_MAP_VALUE_DIFF_TYPES');
    return keys.flatMap((key, i) => [key, values[i]]);
  },
  returns: (args) => builtMapType(args[0]?.type ?? VOID, args[1]?.type ?? VOID, anyNullable(oddOnes(args))),
  evaluate: ([args], context) => buildMap(evenOnes(args), oddOnes(args), context),
  emit([args], context) {
    const { keys, values } = entryWriters(context);
    for (const value of oddOnes(args)) values.push(value);
    const constants = evenOnes(args).map(({ constant }) => constant);
    if (constants.includes(undefined)) {
      for (const key of evenOnes(args)) keys.push(key);
      return emitMap(keys.finish(), values.finish(), context);
    }
    const literalKeys = literalCode(context.code, arrayOf(mapTypeOf(context).key), constants as Value[]);
    return emitMap(literalKeys as ListCode, values.finish(), context);
  },
});
