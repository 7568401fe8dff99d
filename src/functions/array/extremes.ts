import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { accumulator, emitOrdered, FALSE, not, nullOf } from '../../codegen/toolkit.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction, type Heading } from '../define.ts';
import { streamedArray } from '../parameters.ts';
import { comparing } from './elements.ts';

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
