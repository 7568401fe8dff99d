// Arrays as sets. Null is an element like any other, NaN equals NaN, and -0.0 comes out as 0.0.
import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import {
  and,
  type Code,
  type EmitContext,
  withoutNegativeZeros as emitWithoutNegativeZeros,
  FALSE,
  js,
  type ListCode,
  not,
  or,
  ScalarCode,
  StreamCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { arrayOf, BOOLEAN } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf, withoutNegativeZeros } from '../../interpreter/ordering.ts';
import { arrayTypeOf, typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { array } from '../parameters.ts';
import { castElements, comparing, meetingType } from './elements.ts';
import { emitHasNull, joined, setFor, setOf } from './emit-elements.ts';

function widenBoth(args: readonly Expression[], analysis: Analysis): Expression[] {
  const [left, right] = args.map(({ type }) => type);
  const element = left.kind === 'array' && right.kind === 'array' && meetingType(left.element, right.element, analysis);
  if (element) return args.map((arg) => castElements(arg, element, analysis));
  throw mismatch(
    'BINARY_ARRAY_DIFF_TYPES',
    `${analysis.name} needs two arrays of one type, not ${typeName(left)} and ${typeName(right)}. Cast one.`,
  );
}

function distinct(elements: readonly Value[]): Value[] {
  return [...new Map(elements.map((each) => [keyOf(each), withoutNegativeZeros(each)])).values()];
}

function isIn(elements: readonly Value[]): (value: Value) => boolean {
  const keys = new Set(elements.map(keyOf));
  return (value) => keys.has(keyOf(value));
}

/** The first of each value that `keeps` gives a true flag for. */
function emitDistinct(
  array: ListCode,
  { code, type }: EmitContext,
  keeps = (_element: ValueCode): Code => TRUE,
): StreamCode {
  return new StreamCode(type, (push) => {
    const seen = setFor(code, array);
    array.forEach(code, (element, index) =>
      code.if(keeps(element), () =>
        code.if(js`${seen.find(element, index)} < 0`, () => push(emitWithoutNegativeZeros(code, element))),
      ),
    );
  });
}

export const arrayDistinct = defineFunction({
  name: 'array_distinct',
  usage: 'array_distinct(array)',
  summary: 'The first of each value in the array.',
  examples: { 'array_distinct(array(2, 1, NULL, 2, NULL))': '[2, 1, null]' },
  takes: [array],
  returns: comparing(typeOfFirst),
  evaluate: ([array]) => distinct(array),
  emit: ([array], context) => emitDistinct(array, context),
});

export const arrayUnion = defineFunction({
  name: 'array_union',
  usage: 'array_union(left, right)',
  summary: 'The values that are in either array, once each.',
  examples: { 'array_union(array(1, 2, 1), array(3, 2))': '[1, 2, 3]' },
  takes: [array, array],
  coerce: widenBoth,
  returns: comparing((args) =>
    arrayOf(
      arrayTypeOf(args[0]).element,
      args.some((arg) => arrayTypeOf(arg).containsNull),
    ),
  ),
  evaluate: ([left, right]) => distinct([...left, ...right]),
  emit: (arrays, context) => emitDistinct(joined(context.code, arrays), context),
});

export const arrayIntersect = defineFunction({
  name: 'array_intersect',
  usage: 'array_intersect(left, right)',
  summary: 'The values that are in both arrays, once each, in the order of the first.',
  examples: { 'array_intersect(array(1, 2, 3, 2), array(3, 2))': '[2, 3]' },
  takes: [array, array],
  coerce: widenBoth,
  returns: comparing((args) =>
    arrayOf(
      arrayTypeOf(args[0]).element,
      args.every((arg) => arrayTypeOf(arg).containsNull),
    ),
  ),
  evaluate: ([left, right]) => distinct(left.filter(isIn(right))),
  emit([left, right], context) {
    const inRight = setOf(context.code, right);
    return emitDistinct(left, context, (element) => js`${inRight.find(element)} >= 0`);
  },
});

export const arrayExcept = defineFunction({
  name: 'array_except',
  usage: 'array_except(left, right)',
  summary: 'The values of the first array that are not in the second, once each.',
  examples: { 'array_except(array(1, 2, 3, 1), array(2))': '[1, 3]' },
  takes: [array, array],
  coerce: widenBoth,
  returns: comparing(typeOfFirst),
  evaluate([left, right]) {
    const isInRight = isIn(right);
    return distinct(left.filter((each) => !isInRight(each)));
  },
  emit([left, right], context) {
    const inRight = setOf(context.code, right);
    return emitDistinct(left, context, (element) => js`${inRight.find(element)} < 0`);
  },
});

export const arraysOverlap = defineFunction({
  name: 'arrays_overlap',
  usage: 'arrays_overlap(left, right)',
  summary: 'Whether the arrays share a value. Null if they do not, neither is empty, and one has a null.',
  examples: { 'arrays_overlap(array(1, 2), array(2, 3))': 'true', 'arrays_overlap(array(1), array(2, NULL))': null },
  takes: [array, array],
  coerce: widenBoth,
  returns: comparing(() => BOOLEAN),
  nullable: (args) => args.some((arg) => arg.nullable || arrayTypeOf(arg).containsNull),
  evaluate([left, right]) {
    if (left.filter((each) => each !== null).some(isIn(right))) return true;
    return left.length > 0 && right.length > 0 && (left.includes(null) || right.includes(null)) ? null : false;
  },
  emit([left, right], { code }) {
    const inRight = setOf(code, right);
    const overlaps = code.let('overlaps', FALSE);
    left.forEach(code, (element, _, loop) =>
      code.if(and(not(element.isNull), js`${inRight.find(element)} >= 0`), () => {
        code.set(overlaps, TRUE);
        loop.break();
      }),
    );
    const hasNull = or(emitHasNull(code, left), emitHasNull(code, right));
    const isNull = and(not(overlaps), hasNull, js`${left.length} > 0`, js`${right.length} > 0`);
    return new ScalarCode(BOOLEAN, overlaps, { isNull: code.const('isNull', isNull) });
  },
});
