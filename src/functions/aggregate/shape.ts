// Running sums of the second to fourth powers of the deviations. The order of the operations decides the last digits.
import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { double } from '../parameters.ts';
import { spreadQuotient } from './variance.ts';

type Powers = Readonly<Record<'count' | 'mean' | 'second' | 'third' | 'fourth', number>>;

const NO_VALUES: Powers = { count: 0, mean: 0, second: 0, third: 0, fourth: 0 };

function update(before: Powers, [value]: readonly [number]): Powers {
  const count = before.count + 1;
  const gap = value - before.mean;
  const shift = gap / count;
  const [gapSquared, shiftSquared] = [gap * gap, shift * shift];
  const second = before.second + gap * (gap - shift);
  const third = before.third - 3 * shift * second + gap * (gapSquared - shiftSquared);
  const fourth =
    before.fourth - 4 * shift * third - 6 * shiftSquared * second + gap * (gap * gapSquared - shift * shiftSquared);
  return { count, mean: before.mean + shift, second, third, fourth };
}

/** Pébay's formulas for the union of two sets. */
function merge(a: Powers, b: Powers): Powers {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const [m, n] = [a.count, b.count];
  const gap = b.mean - a.mean;
  const step = gap / (m + n);
  const between = gap * step * m * n;
  return {
    count: m + n,
    mean: a.mean + step * n,
    second: a.second + b.second + between,
    third: a.third + b.third + between * step * (m - n) + 3 * step * (m * b.second - n * a.second),
    fourth:
      a.fourth +
      b.fourth +
      between * step * step * (m * m - m * n + n * n) +
      6 * step * step * (m * m * b.second + n * n * a.second) +
      4 * step * (m * b.third - n * a.third),
  };
}

function ofPowers(measure: (powers: Powers, context: CallContext) => number | null): Overload {
  return aggregateOverload({
    takes: [double],
    returns: DOUBLE,
    reducer: (context): Reducer<Powers, readonly [number]> => ({
      initial: () => NO_VALUES,
      update,
      merge,
      finish: (powers) => (powers.second === 0 ? null : measure(powers, context)),
    }),
    emit: () => ({
      cells: [0, 0, 0, 0, 0],
      update([value], { code, cells: [count, mean, second, third, fourth] }) {
        code.do(js`${count}++`);
        const gap = code.const('gap', js`${value} - ${mean}`);
        const shift = code.const('shift', js`${gap} / ${count}`);
        const gapSquared = code.const('gapSquared', js`${gap} * ${gap}`);
        const shiftSquared = code.const('shiftSquared', js`${shift} * ${shift}`);
        code.do(js`${mean} += ${shift}`);
        code.do(js`${second} += ${gap} * (${gap} - ${shift})`);
        code.do(js`${third} = ${third} - 3 * ${shift} * ${second} + ${gap} * (${gapSquared} - ${shiftSquared})`);
        const recentred = js`${fourth} - 4 * ${shift} * ${third} - 6 * ${shiftSquared} * ${second}`;
        code.do(js`${fourth} = ${recentred} + ${gap} * (${gap} * ${gapSquared} - ${shift} * ${shiftSquared})`);
      },
      state(cells, at) {
        const [count, mean, second, third, fourth] = cells.subarray(at, at + 5);
        return { count, mean, second, third, fourth };
      },
    }),
  });
}

export const skewness = defineOverloads(
  {
    name: 'skewness',
    usage: 'skewness(number)',
    summary: 'How lopsided a population is: positive where its longer tail is the upper one. Null if it never varies.',
    examples: { 'SELECT skewness(x) FROM VALUES (0), (0), (0), (4) AS t(x)': '1.1547005383792515' },
  },
  [
    ofPowers(({ count, second, third }, context) =>
      spreadQuotient(Math.sqrt(count) * third, Math.sqrt(second * second * second), context),
    ),
  ],
);

export const kurtosis = defineOverloads(
  {
    name: 'kurtosis',
    usage: 'kurtosis(number)',
    summary: "How much heavier a population's tails are than a normal distribution's. Null if it never varies.",
    examples: { 'SELECT kurtosis(x) FROM VALUES (1), (3) AS t(x)': '-2.0' },
  },
  [
    ofPowers(({ count, second, fourth }, context) => {
      const ratio = spreadQuotient(count * fourth, second * second, context);
      return ratio === null ? null : ratio - 3;
    }),
  ],
);
