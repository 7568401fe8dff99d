import type { Expression } from '../../catalyst/expression.ts';
import { type Code, choose, js, nullOf } from '../../codegen/toolkit.ts';
import type { DataType } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { isAboveZero } from '../math/sign-tests.ts';
import { any, array, exactly, orNull, streamedArray } from '../parameters.ts';
import { widenElements, widenIfArray, withNulls } from './elements.ts';
import { resultWriter } from './emit-elements.ts';
import { NO_POSITION_ZERO, position } from './positions.ts';

const returns = ([array]: readonly Expression[]): DataType => withNulls(array.type);

export const arrayAppend = defineFunction({
  name: 'array_append',
  usage: "array_append(array, 'value')",
  summary: 'The array with the value added at its end.',
  examples: { 'array_append(array(1, 2), 3)': '[1, 2, 3]' },
  takes: [exactly(streamedArray), orNull(any)],
  coerce: widenIfArray,
  returns,
  evaluate: ([array, value]) => [...array, value],
  emit([array, value], context) {
    const writer = resultWriter(context);
    writer.pushAll(array);
    writer.push(value);
    return writer.finish();
  },
});

export const arrayPrepend = defineFunction({
  name: 'array_prepend',
  usage: "array_prepend(array, 'value')",
  summary: 'The array with the value added at its start.',
  examples: { 'array_prepend(array(1, 2), 0)': '[0, 1, 2]' },
  takes: [exactly(streamedArray), orNull(any)],
  coerce: widenIfArray,
  returns,
  evaluate: ([array, value]) => [value, ...array],
  emit([array, value], context) {
    const writer = resultWriter(context);
    writer.push(value);
    writer.pushAll(array);
    return writer.finish();
  },
});

export const arrayInsert = defineFunction({
  name: 'array_insert',
  usage: "array_insert(array, position, 'value')",
  summary:
    'The array with the value put at a position from 1, or from -1 at the end. Nulls fill the gap to a position outside it.',
  examples: { 'array_insert(array(1, 2), -2, 9)': '[1, 9, 2]', 'array_insert(array(1), 3, 9)': '[1, null, 9]' },
  takes: [array, position, orNull(any)],
  coerce([array, at, value], analysis) {
    // A wrong position is reported ahead of a wrong value.
    if (array.type.kind === 'array' && !position.accepts(at.type) && position.castsTo(at.type).length === 0)
      return [array, at, value];
    const [widened, element] = widenElements([array, value], analysis);
    return [widened, at, element];
  },
  returns,
  evaluate([array, at, value], { fail }) {
    if (at === 0) return fail('INVALID_INDEX_OF_ZERO', NO_POSITION_ZERO);
    if (Math.abs(at) > MAX_ELEMENTS) {
      const reason = `Position ${at} would make an array of more than ${MAX_ELEMENTS} elements, which is the limit.`;
      return fail('COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION', reason);
    }
    const gap = new Array<null>(Math.max(0, Math.abs(at) - 1 - array.length)).fill(null);
    const padded = at > 0 ? [...array, ...gap] : [...gap, ...array];
    padded.splice(at > 0 ? at - 1 : padded.length + at + 1, 0, value);
    return padded;
  },
  emit([array, at, value], context) {
    const { code, failIf } = context;
    failIf(js`${at} === 0 || Math.abs(${at}) > ${MAX_ELEMENTS}`);
    // Where the value goes among the old elements. It is negative, or past their end, by the width of a gap.
    const index = code.const('index', choose(isAboveZero(at), js`${at} - 1`, js`${array.length} + ${at} + 1`));
    const split = code.const('split', js`Math.max(0, Math.min(${index}, ${array.length}))`);
    const writer = resultWriter(context);
    const pushNulls = (from: Code, to: Code): void =>
      code.for('j', from, to, () => writer.push(nullOf(array.type.element)));
    writer.pushAll(array.slice(js`0`, split));
    pushNulls(split, index);
    writer.push(value);
    pushNulls(index, split);
    writer.pushAll(array.slice(split, code.const('rest', js`${array.length} - ${split}`)));
    return writer.finish();
  },
});
