import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { BIGINT, STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { MersenneTwister } from '../math/random-generator.ts';
import { chosenSeed, seed, seedOf } from '../math/seeds.ts';

export const monotonicallyIncreasingId = defineFunction({
  name: 'monotonically_increasing_id',
  usage: 'monotonically_increasing_id()',
  summary: 'Numbers the rows that it is evaluated for, from 0.',
  examples: { 'monotonically_increasing_id()': '0' },
  takes: [],
  returns: BIGINT,
  varies: 'each call',
  prepare() {
    let next = 0n;
    return () => next++;
  },
});

const hexWord = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');

export const uuid = defineFunction({
  name: 'uuid',
  usage: 'uuid(seed?)',
  summary: 'A random version 4 UUID, as 36 characters. It is not fit to be a secret.',
  examples: { 'length(uuid())': '36', 'uuid(1)': '1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2' },
  takes: [seed],
  varies: 'each call',
  coerce([given = chosenSeed()]) {
    if (given.kind === 'literal' && (given.value === null || seed.accepts(given.type))) return [given];
    const reason = `The seed of uuid must be an int or bigint literal, not ${shortened(given.sql)}.`;
    throw new ScheeliteError('INVALID_PARAMETER_VALUE.LONG', reason);
  },
  display: () => 'uuid()',
  returns: STRING,
  prepare(context) {
    const generator = new MersenneTwister(seedOf(context));
    return () => {
      const first = hexWord(generator.nextInt());
      const versioned = hexWord((generator.nextInt() & 0xffff0fff) | 0x4000);
      const withVariant = hexWord((generator.nextInt() & 0x3fffffff) | 0x80000000);
      const last = hexWord(generator.nextInt());
      return `${first}-${versioned.slice(0, 4)}-${versioned.slice(4)}-${withVariant.slice(0, 4)}-${withVariant.slice(4)}${last}`;
    };
  },
});
