import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { MersenneTwister } from '../math/random-generator.ts';
import { seed, seededAt, seedOf } from '../math/seeds.ts';
import { array } from '../parameters.ts';

function checkSeed(given: Expression | undefined): void {
  if (!given || (given.kind === 'literal' && ['void', 'int', 'bigint'].includes(given.type.kind))) return;
  throw new ScheeliteError(
    'INVALID_PARAMETER_VALUE.LONG',
    `The seed of shuffle must be an int or bigint literal, not ${shortened(given.sql)}.`,
  );
}

export const shuffle = defineFunction({
  name: 'shuffle',
  usage: 'shuffle(array, seed?)',
  summary: "The elements in a random order. With a seed, the orders are those of Spark's first partition.",
  examples: { 'shuffle(array(1, 2, 3, 4, 5), 42)': '[5, 3, 2, 1, 4]' },
  takes: [array, seed],
  varies: 'each call',
  coerce(args, analysis) {
    checkSeed(args[1]);
    // A null seed is no seed.
    const given = args[1]?.type.kind === 'void' ? [args[0]] : args;
    return seededAt(1).coerce?.(given, analysis) ?? given;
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
