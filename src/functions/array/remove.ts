import { emitSame, FALSE, not, StreamCode } from '../../codegen/toolkit.ts';
import { arrayOf } from '../../columnar/types.ts';
import { equal } from '../../interpreter/ordering.ts';
import { arrayTypeOf, typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { any, streamedArray } from '../parameters.ts';
import { comparing, widenElements } from './elements.ts';
import { kept } from './emit-elements.ts';

export const arrayRemove = defineFunction({
  name: 'array_remove',
  usage: "array_remove(array, 'value')",
  summary: 'The array without any element that equals the value.',
  examples: { 'array_remove(array(1, 2, NULL, 1), 1)': '[2, null]' },
  takes: [streamedArray, any],
  coerce: widenElements,
  returns: comparing(typeOfFirst),
  evaluate: ([array, value]) => array.filter((each) => !equal(each, value)),
  emit: ([array, value], context) => kept(context, array, (element) => not(emitSame(context.code, element, value))),
});

export const arrayCompact = defineFunction({
  name: 'array_compact',
  usage: 'array_compact(array)',
  summary: 'The array without its nulls.',
  examples: { 'array_compact(array(1, NULL, 2))': '[1, 2]' },
  takes: [streamedArray],
  returns: ([array]) => arrayOf(arrayTypeOf(array).element, false),
  evaluate: ([array]) => array.filter((each) => each !== null),
  emit: ([array], { code, type }) =>
    new StreamCode(type, (push) =>
      array.forEach(code, (element) => code.if(not(element.isNull), () => push(element.with({ isNull: FALSE })))),
    ),
});
