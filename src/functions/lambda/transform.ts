import { ScalarCode, StreamCode } from '../../codegen/toolkit.ts';
import { arrayOf, INT } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { kept } from '../array/emit-elements.ts';
import { defineFunction } from '../define.ts';
import { any, boolean, exactly, lambda, streamedArray } from '../parameters.ts';
import { isTrue } from '../predicate/truth.ts';
import { emitTallied, tallied } from '../value-size.ts';
import { elementOf, INDEX } from './variables.ts';

export const transform = defineFunction({
  name: 'transform',
  usage: 'transform(array, (element, index?) -> value)',
  summary: "The lambda's value for each element. The index counts from 0.",
  examples: { 'transform(array(1, 2, 3), (x, i) -> x * 10 + i)': '[10, 21, 32]' },
  takes: [exactly(streamedArray), lambda(any, ([array]) => [elementOf(array), INDEX], 1)],
  returns: ([, body]) => arrayOf(body.type, body.nullable),
  evaluate([array, body], context) {
    const compute = tallied(body, context);
    return array.map((element, i) => compute(element, i));
  },
  emit: ([array, body], context) =>
    new StreamCode(context.type, (push) => {
      const compute = emitTallied(body, context);
      array.forEach(context.code, (element, i) => push(compute(element, new ScalarCode(INT, i))));
    }),
});

export const filter = defineFunction({
  name: 'filter',
  usage: 'filter(array, (element, index?) -> condition)',
  summary: 'The elements for which the lambda is true.',
  examples: { 'filter(array(1, 2, 3), x -> x > 1)': '[2, 3]' },
  takes: [exactly(streamedArray), lambda(boolean, ([array]) => [elementOf(array), INDEX], 1)],
  returns: typeOfFirst,
  evaluate: ([array, keeps]) => array.filter((element, i) => keeps(element, i)),
  emit: ([array, keeps], context) =>
    kept(context, array, (element, i) => isTrue(keeps(element, new ScalarCode(INT, i)))),
});
