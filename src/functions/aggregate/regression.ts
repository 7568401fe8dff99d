// The least-squares line of y on x. All leave out the pairs with a null.
import type { Analysis, FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import { addOverloads, aggregateOverload, defineOverloads } from '../define.ts';
import { type AnyTakes, double, numeric } from '../parameters.ts';
import { ofPairs } from './co-moments.ts';
import { ofSpread, spreadQuotient } from './variance.ts';

function regression(name: string, summary: string, example: string, overload: Overload): FunctionDefinition {
  const query = `SELECT ${name}(y, x) FROM VALUES (3, 1), (7, 3), (0, NULL) AS t(y, x)`;
  return defineOverloads({ name, usage: `${name}(y, x)`, summary, examples: { [query]: example } }, [overload]);
}

function ifPaired(value: Expression, other: Expression, { call }: Analysis): Expression {
  return other.nullable ? call('if', call('isnull', other), literal(value.type, null), value) : value;
}

const ofSide = (side: 'x' | 'y', aggregate: string, parameter: AnyTakes): Overload =>
  aggregateOverload({
    takes: [parameter, parameter],
    rewrite: ([y, x], analysis) =>
      analysis.call(aggregate, side === 'x' ? ifPaired(x, y, analysis) : ifPaired(y, x, analysis)),
  });

export const squaredDeviations = addOverloads(
  '$squared_deviations',
  ofSpread(({ count, squares }) => (count > 0 ? squares : null)),
);

export const regrCount = regression(
  'regr_count',
  'The number of pairs without a null.',
  '2',
  aggregateOverload({ takes: [numeric, numeric], rewrite: (args, { call }) => call('count', ...args) }),
);

export const regrAvgx = regression(
  'regr_avgx',
  'The mean of x, in the pairs without a null.',
  '2.0',
  ofSide('x', 'avg', numeric),
);

export const regrAvgy = regression(
  'regr_avgy',
  'The mean of y, in the pairs without a null.',
  '5.0',
  ofSide('y', 'avg', numeric),
);

export const regrSxx = regression(
  'regr_sxx',
  'The sum of the squared deviations of x from its mean, in the pairs without a null.',
  '2.0',
  ofSide('x', '$squared_deviations', double),
);

export const regrSyy = regression(
  'regr_syy',
  'The sum of the squared deviations of y from its mean, in the pairs without a null.',
  '8.0',
  ofSide('y', '$squared_deviations', double),
);

export const regrSxy = regression(
  'regr_sxy',
  'The sum of the products of the deviations of x and y from their means.',
  '4.0',
  ofPairs(({ count, xy }) => (count > 0 ? xy : null)),
);

export const regrSlope = regression(
  'regr_slope',
  'The slope of the least-squares line, or null if x never varies.',
  '2.0',
  ofPairs(({ xy, xx }) => (xx === 0 ? null : xy / xx), { fitsLine: true }),
);

export const regrIntercept = regression(
  'regr_intercept',
  'The y at which the least-squares line has an x of 0, or null if x never varies.',
  '1.0',
  ofPairs(({ meanX, meanY, xy, xx }) => (xx === 0 ? null : meanY - (xy / xx) * meanX), { fitsLine: true }),
);

export const regrR2 = regression(
  'regr_r2',
  'The share of the variance of y that the least-squares line explains, or null if x never varies.',
  '1.0',
  // The moments are named by position, so `xx` is that of y.
  ofPairs(({ xy, xx, yy }, context) => {
    if (yy === 0) return null;
    const root = xx === 0 ? 1 : spreadQuotient(xy, Math.sqrt(xx * yy), context);
    return root === null ? null : root * root;
  }),
);
