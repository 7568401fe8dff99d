import { js, type ListCode, rangeOf } from '../../codegen/toolkit.ts';
import type { Value } from '../../columnar/values.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { checkElementCount, MAX_ELEMENTS } from '../limits.ts';
import { family } from '../parameters.ts';
import { emitHasNull, resultWriter } from './emit-elements.ts';

const arrays = family<readonly (readonly Value[] | null)[], ListCode>(
  'an array of arrays',
  (type) => type.kind === 'array' && type.element.kind === 'array',
);

export const flatten = defineFunction({
  name: 'flatten',
  usage: 'flatten(arrays)',
  summary: 'The elements of the inner arrays, in order. Null if one of those arrays is null.',
  examples: { 'flatten(array(array(1, 2), array(3)))': '[1, 2, 3]' },
  takes: [arrays],
  returns: ([arrays]) => arrayTypeOf(arrays).element,
  nullable: ([arrays]) => arrays.nullable || arrayTypeOf(arrays).containsNull,
  evaluate([arrays]) {
    if (arrays.includes(null)) return null;
    checkElementCount(arrays.reduce((count, inner) => count + (inner?.length ?? 0), 0));
    return arrays.flat(1);
  },
  emit([arrays], context) {
    const { code, nullIf, failIf } = context;
    const { range } = arrays.facts;
    nullIf(emitHasNull(code, arrays));
    if (range && !range.vector.dictionary) {
      // The elements of neighbouring arrays already lie side by side.
      const offsets = range.vector.buffer('offsets');
      const start = code.const('start', js`${offsets}[${range.start}]`);
      const length = code.const('length', js`${offsets}[${range.start} + ${arrays.length}] - ${start}`);
      failIf(js`${length} > ${MAX_ELEMENTS}`);
      return rangeOf(code, range.vector.child(0), start, length);
    }
    const writer = resultWriter(context);
    arrays.forEach(code, (inner) => {
      writer.pushAll(inner as ListCode);
      failIf(js`${writer.length} > ${MAX_ELEMENTS}`);
    });
    return writer.finish();
  },
});
