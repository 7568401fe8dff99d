import { mismatch } from '../../catalyst/errors.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { STRING } from '../../columnar/types.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize } from '../limits.ts';
import { XorShiftRandom } from '../math/random-generator.ts';
import { chosenSeed, seed, seedOf, withoutChosenSeed } from '../math/seeds.ts';
import { foldable, int, orNull } from '../parameters.ts';

const POOL = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const randstr = defineFunction({
  name: 'randstr',
  usage: 'randstr(length, seed?)',
  summary: "A string of random digits and letters. With a seed, the sequence is that of Spark's first partition.",
  examples: { 'randstr(2, 1)': 'fY' },
  takes: [foldable(orNull(int)), seed],
  coerce: ([length, given = chosenSeed()]) => [length, given],
  varies: 'each call',
  display: withoutChosenSeed,
  returns([length]) {
    if (Number(constantOf(length)) >= 0) return STRING;
    throw mismatch('VALUE_OUT_OF_RANGE', 'The length of randstr cannot be negative.');
  },
  prepare(context) {
    const generator = new XorShiftRandom(seedOf(context));
    const draw = (): number => POOL.charCodeAt(Math.abs(generator.nextInt() % POOL.length));
    return ([length]) => {
      checkTextSize(length ?? 0);
      return decodeUtf8(new Uint8Array(length ?? 0).map(draw));
    };
  },
});
