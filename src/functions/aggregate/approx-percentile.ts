import { constantOf } from '../../catalyst/expression.ts';
import { defineAggregate } from '../define.ts';
import { foldable, integral, withDefault } from '../parameters.ts';
import { fromDouble, quantity, summarizing } from './as-doubles.ts';
import { addToDigest, type Digest, emptyDigest, mergeDigests, quantilesOf } from './quantile-digest.ts';
import {
  checkSetting,
  fractions,
  fractionsIn,
  resultAtFractions,
  typeAtFractions,
  withFractionsAt,
} from './settings.ts';

export const percentileApprox = defineAggregate({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  usage: "percentile_approx(value, 'fraction', 'accuracy'?)",
  summary:
    'A value whose rank is within `1 / accuracy` of the fraction, or an array for an array of fractions. The accuracy is 10,000 unless given. On one thread it is the value that Spark finds in one partition.',
  examples: {
    'SELECT percentile_approx(x, 0.5) FROM VALUES (1), (10), (2), (3) AS t(x)': '2',
    'SELECT approx_percentile(id, array(0.1, 0.9), 10) FROM range(1000)': '[0, 999]',
  },
  takes: [quantity, fractions, withDefault(foldable(integral), 10_000)],
  coerce: (args, analysis) => withFractionsAt(1, args, analysis),
  returns([value, wanted, accuracy], analysis) {
    checkSetting(constantOf(accuracy), 1, 2 ** 31 - 1, `The accuracy of ${analysis.name}`);
    return typeAtFractions(wanted, value.type, analysis);
  },
  ...summarizing<Digest>((context) => {
    const [value, wanted, accuracy] = context.args;
    const error = 1 / Number(constantOf(accuracy));
    const convert = fromDouble(value.type, context);
    return {
      initial: emptyDigest,
      add: (digest, number) => addToDigest(digest, number, error),
      merge: (earlier, later) => mergeDigests(earlier, later, error),
      finish: (digest) => resultAtFractions(wanted, quantilesOf(digest, fractionsIn(wanted), error).map(convert)),
    };
  }),
});
