import { js } from '../../codegen/toolkit.ts';
import { arrayTypeOf, typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { array, exactly, int } from '../parameters.ts';
import { elementOrNull } from './emit-elements.ts';
import { NO_POSITION_ZERO } from './positions.ts';

export const get = defineFunction({
  name: 'get',
  usage: 'get(array, index)',
  summary: 'The element at an index from 0, or null if there is none.',
  examples: { 'get(array(5, 6), 1)': '6', 'get(array(5, 6), -1)': null },
  takes: [exactly(array), int],
  returns: ([array]) => arrayTypeOf(array).element,
  nullable: true,
  evaluate: ([array, index]) => array[index] ?? null,
  emit: ([array, index], { code }) => elementOrNull(code, array, index.code),
});

export const slice = defineFunction({
  name: 'slice',
  usage: 'slice(array, start, length)',
  summary: 'Up to `length` elements from a position, which counts from 1, or from -1 at the end.',
  examples: { 'slice(array(1, 2, 3, 4), 2, 2)': '[2, 3]', 'slice(array(1, 2, 3, 4), -1, 5)': '[4]' },
  takes: [array, int, int],
  returns: typeOfFirst,
  evaluate([array, start, length], { fail }) {
    if (start === 0) return fail('INVALID_PARAMETER_VALUE.START', NO_POSITION_ZERO);
    if (length < 0)
      return fail('INVALID_PARAMETER_VALUE.LENGTH', `A slice needs a length of 0 or more, not ${length}.`);
    return -start > array.length ? [] : array.slice(start > 0 ? start - 1 : start).slice(0, length);
  },
  emit([array, start, length], { code, failIf }) {
    failIf(js`${start} === 0 || ${length} < 0`);
    const index = code.const('index', js`${start} > 0 ? ${start} - 1 : ${array.length} + ${start}`);
    const first = code.const('first', js`${index} >>> 0 < ${array.length} ? ${index} : ${array.length}`);
    return array.slice(first, code.const('length', js`Math.min(${length}, ${array.length} - ${first})`));
  },
});
