import { compare } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { array, boolean, foldable, withDefault } from '../parameters.ts';
import { comparing } from './elements.ts';
import { emitSorted } from './emit-sort.ts';

export const sortArray = defineFunction({
  name: 'sort_array',
  usage: 'sort_array(array, ascending?)',
  summary: 'The elements in ascending order with nulls first, or in descending order with nulls last.',
  examples: { 'sort_array(array(2, NULL, 1))': '[null, 1, 2]', 'sort_array(array(2, NULL, 3), false)': '[3, 2, null]' },
  takes: [array, foldable(withDefault(boolean, true))],
  returns: comparing(typeOfFirst),
  evaluate: ([array, isAscending]) => [...array].sort(isAscending ? compare : (a, b) => compare(b, a)),
  emit([array, ascending], { code }) {
    const isAscending = ascending.constant === true;
    return emitSorted(code, array, { isAscending, nullsFirst: isAscending });
  },
});
