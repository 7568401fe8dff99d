import type { CallContext } from '../../catalyst/definition.ts';
import { defineOverloads } from '../define.ts';
import { type Moments, ofPairs } from './co-moments.ts';
import { spreadQuotient } from './variance.ts';

function correlation({ count, xy, xx, yy }: Moments, context: CallContext): number | null {
  return count < 2 || xx === 0 || yy === 0 ? null : spreadQuotient(xy, Math.sqrt(xx * yy), context);
}

const example = (name: string): string => `SELECT ${name}(x, y) FROM VALUES (1, 8), (3, 4), (NULL, 0) AS t(x, y)`;

export const covarPop = defineOverloads(
  {
    name: 'covar_pop',
    usage: 'covar_pop(x, y)',
    summary: 'The covariance of a whole population of pairs. Pairs with a null are left out.',
    examples: { [example('covar_pop')]: '-2.0' },
  },
  [ofPairs(({ count, xy }) => (count > 0 ? xy / count : null))],
);

export const covarSamp = defineOverloads(
  {
    name: 'covar_samp',
    usage: 'covar_samp(x, y)',
    summary: 'The covariance of a sample of pairs, or null for fewer than two.',
    examples: { [example('covar_samp')]: '-4.0' },
  },
  [ofPairs(({ count, xy }) => (count > 1 ? xy / (count - 1) : null))],
);

export const corr = defineOverloads(
  {
    name: 'corr',
    usage: 'corr(x, y)',
    summary: "Pearson's correlation of the pairs, or null if one side never varies.",
    examples: { [example('corr')]: '-1.0' },
  },
  [ofPairs(correlation)],
);
