// Aggregates of arrays of floats, element by element and in the precision of floats.
import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { arrayOf, FLOAT } from '../../columnar/types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { family } from '../parameters.ts';

const { fround } = Math;

/** The result so far for `count` vectors. */
interface Running {
  readonly count: number;
  readonly elements: readonly number[];
}

/** `share` is the part of all the vectors that `later` stands for. */
function elementwise(combine: (earlier: number, later: number, share: number) => number): Overload {
  const merge = (earlier: Running | null, later: Running | null): Running | null => {
    if (earlier === null || later === null) return earlier ?? later;
    if (earlier.elements.length !== later.elements.length) {
      const reason = `The vectors must be equally long, but have ${earlier.elements.length} and ${later.elements.length} elements.`;
      throw new ScheeliteError('VECTOR_DIMENSION_MISMATCH', reason);
    }
    const count = earlier.count + later.count;
    const share = fround(later.count / count);
    return { count, elements: earlier.elements.map((each, i) => fround(combine(each, later.elements[i], share))) };
  };
  return aggregateOverload({
    takes: [family('an array of floats', (type) => type.kind === 'array' && type.element.kind === 'float')],
    returns: arrayOf(FLOAT, false),
    reducer: (): Reducer<Running | null, readonly [unknown]> => ({
      initial: () => null,
      update: (running, [vector]) =>
        (vector as unknown[]).includes(null) ? running : merge(running, { count: 1, elements: vector as number[] }),
      merge,
      finish: (running) => running?.elements ?? null,
    }),
  });
}

const example = (name: string): string => `SELECT ${name}(x) FROM VALUES (array(1F, 2F)), (array(3F, 6F)) AS t(x)`;

export const vectorSum = defineOverloads(
  {
    name: 'vector_sum',
    usage: 'vector_sum(floats)',
    summary: 'The sum of equally long arrays of floats, element by element. An array with a null is left out.',
    examples: { [example('vector_sum')]: '[4.0, 8.0]' },
  },
  [elementwise((earlier, later) => earlier + later)],
);

export const vectorAvg = defineOverloads(
  {
    name: 'vector_avg',
    usage: 'vector_avg(floats)',
    summary: 'The mean of equally long arrays of floats, element by element. An array with a null is left out.',
    examples: { [example('vector_avg')]: '[2.0, 4.0]' },
  },
  [elementwise((earlier, later, share) => earlier + fround(fround(later - earlier) * share))],
);
