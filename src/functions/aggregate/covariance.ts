// Running means and sums of products of deviations, for pairs. The order of the operations decides the last digits.
import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { double } from '../parameters.ts';

type Moments = Readonly<Record<'count' | 'meanX' | 'meanY' | 'xy' | 'xx' | 'yy', number>>;

const NO_PAIRS: Moments = { count: 0, meanX: 0, meanY: 0, xy: 0, xx: 0, yy: 0 };

function update(before: Moments, [x, y]: readonly [number, number]): Moments {
  const count = before.count + 1;
  const [dx, dy] = [x - before.meanX, y - before.meanY];
  const [meanX, meanY] = [before.meanX + dx / count, before.meanY + dy / count];
  return {
    count,
    meanX,
    meanY,
    xy: before.xy + dx * (y - meanY),
    xx: before.xx + dx * (x - meanX),
    yy: before.yy + dy * (y - meanY),
  };
}

function merge(a: Moments, b: Moments): Moments {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const count = a.count + b.count;
  const [dx, dy] = [b.meanX - a.meanX, b.meanY - a.meanY];
  const between = (gap: number, otherGap: number): number => gap * (otherGap / count) * a.count * b.count;
  return {
    count,
    meanX: a.meanX + (dx / count) * b.count,
    meanY: a.meanY + (dy / count) * b.count,
    xy: a.xy + b.xy + between(dx, dy),
    xx: a.xx + b.xx + between(dx, dx),
    yy: a.yy + b.yy + between(dy, dy),
  };
}

function ofPairs(measure: (moments: Moments, context: CallContext) => number | null): Overload {
  return aggregateOverload({
    takes: [double, double],
    returns: DOUBLE,
    reducer: (context): Reducer<Moments, readonly [number, number]> => ({
      initial: () => NO_PAIRS,
      update,
      merge,
      finish: (moments) => measure(moments, context),
    }),
    emit: () => ({
      cells: [0, 0, 0, 0, 0, 0],
      update([x, y], { code, cells: [count, meanX, meanY, xy, xx, yy] }) {
        code.do(js`${count}++`);
        const dx = code.const('dx', js`${x} - ${meanX}`);
        const dy = code.const('dy', js`${y} - ${meanY}`);
        code.do(js`${meanX} += ${dx} / ${count}`);
        code.do(js`${meanY} += ${dy} / ${count}`);
        code.do(js`${xy} += ${dx} * (${y} - ${meanY})`);
        code.do(js`${xx} += ${dx} * (${x} - ${meanX})`);
        code.do(js`${yy} += ${dy} * (${y} - ${meanY})`);
      },
      state(cells, at) {
        const [count, meanX, meanY, xy, xx, yy] = cells.subarray(at, at + 6);
        return { count, meanX, meanY, xy, xx, yy };
      },
    }),
  });
}

function correlation({ count, xy, xx, yy }: Moments, { reject }: CallContext): number | null {
  if (count < 2 || xx === 0 || yy === 0) return null;
  if (xx * yy !== 0) return xy / Math.sqrt(xx * yy);
  return reject('DIVIDE_BY_ZERO', 'The values vary too little for a double to tell. Multiply them by a large number.');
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
