import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { MersenneTwister } from '../math/random-generator.ts';
import { chosenSeed, seed, seedOf } from '../math/seeds.ts';
import { array } from '../parameters.ts';

export const shuffle = defineFunction({
  name: 'shuffle',
  usage: 'shuffle(array, seed?)',
  summary: "The elements in a random order. With a seed, the orders are those of Spark's first partition.",
  examples: { 'shuffle(array(1, 2, 3, 4, 5), 42)': '[5, 3, 2, 1, 4]' },
  takes: [array, seed],
  varies: 'each call',
  coerce([array, given]) {
    // A null seed is no seed.
    if (!given || (given.kind === 'literal' && given.type.kind === 'void')) return [array, chosenSeed()];
    if (given.kind === 'literal' && seed.accepts(given.type)) return [array, given];
    throw new ScheeliteError(
      'INVALID_PARAMETER_VALUE.LONG',
      `The seed of shuffle must be an int or bigint literal, not ${shortened(given.sql)}.`,
    );
  },
  display: ([array], name) => `${name}(${array})`,
  returns: typeOfFirst,
  prepare(context) {
    const generator = new MersenneTwister(seedOf(context));
    return ([array]) => {
      const shuffled: Value[] = [];
      for (const [i, element] of array.entries()) {
        const place = generator.nextBelow(i + 1);
        shuffled[i] = shuffled[place];
        shuffled[place] = element;
      }
      return shuffled;
    };
  },
});
