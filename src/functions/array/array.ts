import { arrayOf, VOID } from '../../columnar/types.ts';
import { anyNullable } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { any, many, orNull } from '../parameters.ts';
import { resultWriter } from './emit-elements.ts';

export const array = defineFunction({
  name: 'array',
  usage: 'array(value, ...)',
  summary: 'An array of the values.',
  examples: { 'array(1, 2, NULL)': '[1, 2, null]' },
  takes: [many(orNull(any))],
  coerce: (args, { unify }) => unify(args),
  returns: (args) => arrayOf(args[0]?.type ?? VOID, anyNullable(args)),
  evaluate: ([elements]) => elements,
  emit([elements], context) {
    const writer = resultWriter(context);
    for (const element of elements) writer.push(element);
    return writer.finish();
  },
});
