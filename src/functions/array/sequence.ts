import { commonType } from '../../catalyst/coercion/common-type.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { exactArithmetic, js, ListCode, ScalarCode } from '../../codegen/toolkit.ts';
import { isIntegral, typeName } from '../../columnar/type-traits.ts';
import { arrayOf, BIGINT, INT } from '../../columnar/types.ts';
import { EXACT_LIMIT, type Exact } from '../../runtime/exact.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { checkElementCount, MAX_ELEMENTS } from '../limits.ts';
import { integral, optional } from '../parameters.ts';

/** How many values a sequence has, or 0 if its step does not lead to its end. */
function sequenceLength(start: Exact, stop: Exact, step: Exact): number {
  if (start === stop) return 1;
  if (start < stop ? step <= 0 : step >= 0) return 0;
  if (typeof start === 'number' && typeof stop === 'number' && typeof step === 'number') {
    const distance = stop - start;
    if (Math.abs(distance) < EXACT_LIMIT) return (distance - (distance % step)) / step + 1;
  }
  return Number((BigInt(stop) - BigInt(start)) / BigInt(step)) + 1;
}

export const sequence = defineFunction({
  name: 'sequence',
  usage: 'sequence(start, stop, step?)',
  summary:
    'The integers, dates or timestamps from `start` up to and including `stop`. By default the step is 1, or a day, toward `stop`.',
  examples: { 'sequence(3, 1)': '[3, 2, 1]', 'sequence(0, 10, 4)': '[0, 4, 8]' },
  takes: [integral, integral, optional(integral)],
  coerce(args, { cast, options }) {
    const types = args.map(({ type }) => type);
    const type = commonType(types, options.ansi);
    if (type && isIntegral(type)) return args.map((arg) => cast(arg, type));
    throw mismatch(
      'SEQUENCE_WRONG_INPUT_TYPES',
      `sequence takes integers, or dates or timestamps with an interval as the step, not ${types.map(typeName).join(', ')}.`,
    );
  },
  returns: ([start]) => arrayOf(start.type, false),
  evaluate([first, last, given], { fail }) {
    const [start, stop, step] = [first, last, given ?? (first <= last ? 1 : -1)].map(BigInt);
    if (start !== stop && (stop - start) * step <= 0n)
      return fail(
        'ILLEGAL_SEQUENCE_BOUNDARIES',
        `Steps of ${step} never lead from ${start} to ${stop}. Change the step.`,
      );
    const length = start === stop ? 1n : (stop - start) / step + 1n;
    checkElementCount(length);
    const stride = Number(step);
    return new Array(Number(length))
      .fill(0)
      .map((_, i) => (typeof first === 'bigint' ? start + BigInt(i) * step : first + i * stride));
  },
  emit([start, stop, given], context) {
    const { code, failIf } = context;
    const step = given ?? new ScalarCode(INT, code.const('step', js`${start} <= ${stop} ? 1 : -1`), { bound: 1 });
    const count = code.const('count', js`${sequenceLength}(${start}, ${stop}, ${step})`);
    failIf(js`${count} === 0 || ${count} > ${MAX_ELEMENTS}`);
    const type = arrayTypeOf(context);
    return new ListCode(type, code.const('length', js`${count} | 0`), (index) => {
      if (type.element.kind !== 'bigint')
        return new ScalarCode(type.element, code.const('value', js`${start} + Math.imul(${index}, ${step}) | 0`));
      const offset = exactArithmetic(code, BIGINT, [new ScalarCode(INT, index), '*', step]);
      return exactArithmetic(code, BIGINT, [start, '+', offset]);
    });
  },
});
