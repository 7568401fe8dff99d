import { mismatch, ScheeliteError } from '../../catalyst/errors.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { compare } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { comparing } from '../array/elements.ts';
import { emitSorted } from '../array/emit-sort.ts';
import { defineOverloads, overload } from '../define.ts';
import { any, array, exactly, lambda } from '../parameters.ts';
import { elementOf, SHOWN_VARIABLE } from './variables.ts';

/** Spark's name for the column spells out the lambda that it sorts by. */
function shownComparator(): string {
  const x = SHOWN_VARIABLE;
  const isNull = `(${x} IS NULL)`;
  const cases = [
    `(${isNull} AND ${isNull}), 0`,
    `${isNull}, 1`,
    `${isNull}, -1`,
    `(${x} < ${x}), -1`,
    `(${x} > ${x}), 1`,
  ];
  return `lambdafunction(${cases.reduceRight((otherwise, each) => `(IF(${each}, ${otherwise}))`, '0')}, ${x}, ${x})`;
}

export const arraySort = defineOverloads(
  {
    name: 'array_sort',
    usage: 'array_sort(array, (left, right) -> order?)',
    summary:
      'The elements in ascending order with nulls last, or by a lambda whose int is negative where `left` comes first. Equal ones keep their order.',
    examples: {
      'array_sort(array(2, NULL, 1))': '[1, 2, null]',
      'array_sort(array(1, 3, 2), (a, b) -> b - a)': '[3, 2, 1]',
    },
  },
  [
    overload({
      takes: [exactly(array)],
      returns: comparing(typeOfFirst),
      display: ([array], name) => `${name}(${array}, ${shownComparator()})`,
      evaluate: ([array]) => [...array].sort((a, b) => (a === null || b === null ? compare(b, a) : compare(a, b))),
      emit: ([array], { code }) => emitSorted(code, array, { isAscending: true, nullsFirst: false }),
    }),
    overload({
      takes: [exactly(array), lambda(any, ([array]) => [elementOf(array), elementOf(array)])],
      returns([array, { type }]) {
        if (type.kind === 'int') return array.type;
        throw mismatch('UNEXPECTED_RETURN_TYPE', `The lambda of array_sort must give an int, not ${typeName(type)}.`);
      },
      evaluate: ([array, order]) => [...array].sort((a, b) => (order(a, b) as number | null) ?? refuseNullOrder()),
    }),
  ],
);

function refuseNullOrder(): never {
  throw new ScheeliteError(
    'COMPARATOR_RETURNS_NULL',
    'The lambda of array_sort gave null. It must give an int for any two elements, null ones too.',
  );
}
