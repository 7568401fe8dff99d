// An element by its index from 0.
import { constantOf, isCallOf } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { lowWord } from '../bitwise/words.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { array, exactly, int, integral } from '../parameters.ts';
import { elementOrNull } from './emit-elements.ts';

/** `a[i]`. Like Spark, it takes only the low 32 bits of a bigint. */
export const index = addOverloads(
  '$index',
  overload({
    takes: [array, integral],
    returns: ([array]) => arrayTypeOf(array).element,
    nullable: true,
    display: ([array, index]) => `${array}[${index}]`,
    simplify({ args: [array, index] }) {
      const position = constantOf(index);
      return isCallOf(array, 'array') && typeof position === 'number' ? array.args[position] : undefined;
    },
    evaluate([array, index], { reject }) {
      const position = Number(BigInt.asIntN(32, BigInt(index)));
      if (position >= 0 && position < array.length) return array[position];
      return reject(
        'INVALID_ARRAY_INDEX',
        `An array of ${array.length} has no index ${position}, counting from 0. Use get() to have null instead.`,
      );
    },
    emit([array, index], { code, rejectIf }) {
      const position = code.const('position', lowWord(index));
      rejectIf(js`${position} >>> 0 >= ${array.length}`);
      return array.at(position);
    },
  }),
);

export const get = defineFunction({
  name: 'get',
  usage: 'get(array, index)',
  summary: 'The element at an index from 0, or null if there is none.',
  examples: { 'get(array(5, 6), 1)': '6', 'get(array(5, 6), -1)': null },
  takes: [exactly(array), int],
  returns: ([array]) => arrayTypeOf(array).element,
  nullable: true,
  evaluate: ([array, index]) => array[index] ?? null,
  emit: ([array, index], { code }) => elementOrNull(code, array, index.code),
});
