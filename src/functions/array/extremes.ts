import type { FunctionDefinition } from '../../catalyst/definition.ts';
import {
  accumulator,
  binary,
  emitOrdered,
  FALSE,
  type FunctionBuilder,
  js,
  not,
  nullOf,
  ScalarCode,
  type Sequence,
  TRUE,
} from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction, type Heading } from '../define.ts';
import { streamedArray } from '../parameters.ts';
import { comparing } from './elements.ts';

/** Picks by a mask, which leaves the processor no jump to mispredict. */
function emitExtremeInt(code: FunctionBuilder, array: Sequence, beats: '<' | '>'): ScalarCode {
  const best = code.let('best', beats === '>' ? -(2 ** 31) : 2 ** 31 - 1);
  const isNull = code.let('isNull', TRUE);
  array.forEach(code, (element) =>
    code.if(not(element.isNull), () => {
      const value = element as ScalarCode;
      code.set(best, js`${best} ^ (${best} ^ ${value}) & (0 - ${binary(value, beats, best)} | 0)`);
      code.set(isNull, FALSE);
    }),
  );
  return new ScalarCode(array.type.element, js`${isNull} ? 0 : ${best}`, { isNull });
}

/** Of equal elements, such as 0.0 and -0.0, the first wins. */
function defineExtreme(beats: '<' | '>', heading: Heading): FunctionDefinition {
  const sign = beats === '>' ? 1 : -1;
  return defineFunction({
    ...heading,
    takes: [streamedArray],
    returns: comparing(([array]) => arrayTypeOf(array).element),
    nullable: true,
    evaluate: ([array]) =>
      array.reduce<Value>(
        (best, each) => (each !== null && (best === null || sign * compare(each, best) > 0) ? each : best),
        null,
      ),
    emit([array], { code, type }) {
      if (isIntegral(type) && !isWide(type)) return emitExtremeInt(code, array, beats);
      const best = accumulator(code, nullOf(type));
      array.forEach(code, (element) =>
        code.if(not(element.isNull), () => {
          const [candidate, present] = [element.with({ isNull: FALSE }), best.get()];
          const wins = code.let('wins', present.isNull);
          code.if(not(wins), () => code.set(wins, emitOrdered(code, candidate, beats, present)));
          code.if(wins, () => best.set(candidate));
        }),
      );
      return best.get();
    },
  });
}

export const arrayMax = defineExtreme('>', {
  name: 'array_max',
  usage: 'array_max(array)',
  summary: 'The greatest element that is not null. NaN is greater than any other number.',
  examples: { 'array_max(array(1, NULL, 3))': '3' },
});

export const arrayMin = defineExtreme('<', {
  name: 'array_min',
  usage: 'array_min(array)',
  summary: 'The least element that is not null.',
  examples: { 'array_min(array(2, NULL, 1))': '1' },
});
