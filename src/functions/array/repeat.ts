import { js, ListCode } from '../../codegen/toolkit.ts';
import { arrayOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { checkElementCount, MAX_ELEMENTS } from '../limits.ts';
import { any, int, orNull, strict } from '../parameters.ts';
import { checkCopies, emitCheckCopies } from '../value-size.ts';

export const arrayRepeat = defineFunction({
  name: 'array_repeat',
  usage: 'array_repeat(value, count)',
  summary: 'An array that has the value `count` times.',
  examples: { "array_repeat('ab', 2)": '[ab, ab]' },
  takes: [orNull(any), strict(int)],
  lastArgumentFirst: true,
  returns: ([value]) => arrayOf(value.type, value.nullable),
  evaluate([value, count], { argumentTypes: [type] }) {
    checkElementCount(count);
    if (type.kind === 'array' && value !== null) checkElementCount(count * (value as Value[]).length);
    checkCopies(value, type, count);
    return new Array<Value>(Math.max(0, count)).fill(value);
  },
  emit([value, count], context) {
    const { code, failIf } = context;
    failIf(js`${count} > ${MAX_ELEMENTS}`);
    if (value instanceof ListCode) failIf(js`!${value.isNull} && ${count} * ${value.length} > ${MAX_ELEMENTS}`);
    emitCheckCopies(value, count.code, context);
    return new ListCode(arrayTypeOf(context), code.const('length', js`Math.max(0, ${count})`), () => value);
  },
});
