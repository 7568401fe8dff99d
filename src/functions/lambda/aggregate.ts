import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { accumulator, nullOf, TRUE } from '../../codegen/toolkit.ts';
import { sameType, typeName } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { withNulls } from '../array/elements.ts';
import { defineFunction } from '../define.ts';
import { any, exactly, lambda, optional, orNull, streamedArray } from '../parameters.ts';
import { elementOf, SHOWN_VARIABLE, type Variable } from './variables.ts';

/** A step may put a null anywhere in the state, even where the initial value has none. */
const stateOf = (initial: Expression): Variable => ({ type: withNulls(initial.type), nullable: true });

export const aggregate = defineFunction({
  name: 'aggregate',
  aliases: ['reduce'],
  usage: 'aggregate(array, initial, (state, element) -> state, (state) -> result?)',
  summary:
    'Folds the elements into a state, which keeps the type of its initial value. A second lambda turns the last state into the result.',
  examples: {
    'aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x)': '6',
    "reduce(array('a', 'b'), '', (text, x) -> x || text, text -> text || '!')": 'ba!',
  },
  takes: [
    exactly(streamedArray),
    orNull(any),
    lambda(any, ([array, initial]) => [stateOf(initial), elementOf(array)]),
    optional(lambda(any, ([, initial]) => [stateOf(initial)])),
  ],
  returns([, initial, merge, finish], { name }) {
    if (merge.type.kind === 'void' || sameType(merge.type, initial.type, 'ignored'))
      return (finish ?? stateOf(initial)).type;
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `The lambda of ${name} gives ${typeName(merge.type)}, but the initial value is ${typeName(initial.type)}. Cast one to the type of the other.`,
    );
  },
  nullable: ([array, , , finish]) => array.nullable || (finish?.nullable ?? true),
  display: ([array, initial, merge, finish = `lambdafunction(${SHOWN_VARIABLE}, ${SHOWN_VARIABLE})`], name) =>
    `${name}(${array}, ${initial}, ${merge}, ${finish})`,
  evaluate([array, initial, merge, finish]) {
    const last = array.reduce<Value>((state, element) => merge(state, element), initial);
    return finish ? finish(last) : last;
  },
  emit([array, initial, merge, finish], { code, args }) {
    const { type } = stateOf(args[1]);
    const state = accumulator(code, initial, type);
    array.forEach(code, (element) => {
      const next = merge(state.get(), element);
      state.set(next.isNull === TRUE ? nullOf(type) : next);
    });
    return finish ? finish(state.get()) : state.get();
  },
});
