import { constantOf } from '../../catalyst/expression.ts';
import { areNumbers, choose, js } from '../../codegen/toolkit.ts';
import { arrayOf, VOID } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import * as takes from '../parameters.ts';
import { any, integral, many, orNull } from '../parameters.ts';
import { resultWriter } from './emit-elements.ts';

export const array = defineFunction({
  name: 'array',
  usage: 'array(value, ...)',
  summary: 'An array of the values.',
  examples: { 'array(1, 2, NULL)': '[1, 2, null]' },
  takes: [many(orNull(any))],
  coerce: (args, { unify }) => unify(args),
  returns: (args) =>
    arrayOf(
      args[0]?.type ?? VOID,
      args.some(({ nullable }) => nullable),
    ),
  evaluate: ([elements]) => elements,
  emit([elements], context) {
    const writer = resultWriter(context);
    for (const element of elements) writer.push(element);
    return writer.finish();
  },
});

/** `a[i]`, from 0. Like Spark, it takes only the low 32 bits of a bigint. */
export const index = addOverloads(
  '$index',
  overload({
    takes: [takes.array, integral],
    returns: ([array]) => arrayTypeOf(array).element,
    nullable: true,
    display: ([array, index]) => `${array}[${index}]`,
    simplify({ args: [array, index] }) {
      const position = constantOf(index);
      return array.kind === 'call' && array.function === 'array' && typeof position === 'number'
        ? array.args[position]
        : undefined;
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
      const position = code.const(
        'position',
        choose(areNumbers(index), js`${index} | 0`, js`Number(BigInt.asIntN(32, ${index}))`),
      );
      rejectIf(js`${position} >>> 0 >= ${array.length}`);
      return array.at(position);
    },
  }),
);
