import { js, or } from '../../codegen/toolkit.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { isBelowZero, isZero } from '../math/sign-tests.ts';
import { array, int } from '../parameters.ts';
import { indexCode, NO_POSITION_ZERO } from './positions.ts';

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
    failIf(or(isZero(start), isBelowZero(length)));
    const index = code.const('index', indexCode(start, array));
    const first = code.const('first', js`${index} >>> 0 < ${array.length} ? ${index} : ${array.length}`);
    return array.slice(first, code.const('length', js`Math.min(${length}, ${array.length} - ${first})`));
  },
});
