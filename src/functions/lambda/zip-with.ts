import { js, StreamCode } from '../../codegen/toolkit.ts';
import { arrayOf } from '../../columnar/types.ts';
import { elementOrNull } from '../array/emit-elements.ts';
import { defineFunction } from '../define.ts';
import { any, array, exactly, lambda } from '../parameters.ts';
import { emitTallied, tallied } from '../value-size.ts';
import { elementOf, orAbsent } from './variables.ts';

export const zipWith = defineFunction({
  name: 'zip_with',
  usage: 'zip_with(left, right, (leftElement, rightElement) -> value)',
  summary: "The lambda's value for the two elements at each index. The shorter array is padded with nulls.",
  examples: { 'zip_with(array(1, 2), array(10, 20, 30), (x, y) -> x + y)': '[11, 22, null]' },
  takes: [exactly(array), exactly(array), lambda(any, (arrays) => arrays.map(elementOf).map(orAbsent))],
  returns: ([, , body]) => arrayOf(body.type, body.nullable),
  evaluate([left, right, body], context) {
    const compute = tallied(body, context);
    return Array.from({ length: Math.max(left.length, right.length) }, (_, i) =>
      compute(left[i] ?? null, right[i] ?? null),
    );
  },
  emit: ([left, right, body], context) =>
    new StreamCode(context.type, (push) => {
      const { code } = context;
      const compute = emitTallied(body, context);
      code.for('j', 0, js`Math.max(${left.length}, ${right.length})`, (index) =>
        push(compute(elementOrNull(code, left, index), elementOrNull(code, right, index))),
      );
    }),
});
