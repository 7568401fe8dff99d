// Running means and sums of products of deviations, for pairs. The order of the operations decides the last digits.
import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { aggregateOverload } from '../define.ts';
import { double } from '../parameters.ts';

export type Moments = Readonly<Record<'count' | 'meanX' | 'meanY' | 'xy' | 'xx' | 'yy', number>>;

const NO_PAIRS: Moments = { count: 0, meanX: 0, meanY: 0, xy: 0, xx: 0, yy: 0 };

function update(before: Moments, x: number, y: number, fitsLine: boolean): Moments {
  const count = before.count + 1;
  const [dx, dy] = [x - before.meanX, y - before.meanY];
  const [meanX, meanY] = [before.meanX + dx / count, before.meanY + dy / count];
  return {
    count,
    meanX,
    meanY,
    xy: before.xy + dx * (y - meanY),
    xx: before.xx + dx * (fitsLine ? dx - dx / count : x - meanX),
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

/** With `fitsLine`, y is the first argument, and `xx` is rounded as a variance is. */
export function ofPairs(
  measure: (moments: Moments, context: CallContext) => number | null,
  { fitsLine = false } = {},
): Overload {
  return aggregateOverload({
    takes: [double, double],
    returns: DOUBLE,
    reducer: (context): Reducer<Moments, readonly [number, number]> => ({
      initial: () => NO_PAIRS,
      update: (before, [a, b]) => (fitsLine ? update(before, b, a, true) : update(before, a, b, false)),
      merge,
      finish: (moments) => measure(moments, context),
    }),
    emit: () => ({
      cells: [0, 0, 0, 0, 0, 0],
      update([a, b], { code, cells: [count, meanX, meanY, xy, xx, yy] }) {
        const [x, y] = fitsLine ? [b, a] : [a, b];
        code.do(js`${count}++`);
        const dx = code.const('dx', js`${x} - ${meanX}`);
        const dy = code.const('dy', js`${y} - ${meanY}`);
        code.do(js`${meanX} += ${dx} / ${count}`);
        code.do(js`${meanY} += ${dy} / ${count}`);
        code.do(js`${xy} += ${dx} * (${y} - ${meanY})`);
        code.do(js`${xx} += ${dx} * (${fitsLine ? js`${dx} - ${dx} / ${count}` : js`${x} - ${meanX}`})`);
        code.do(js`${yy} += ${dy} * (${y} - ${meanY})`);
      },
      state(cells, at) {
        const [count, meanX, meanY, xy, xx, yy] = cells.subarray(at, at + 6);
        return { count, meanX, meanY, xy, xx, yy };
      },
    }),
  });
}
