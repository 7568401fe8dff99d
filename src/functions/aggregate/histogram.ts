// Ben-Haim and Tom-Tov's histogram ("A Streaming Parallel Decision Tree Algorithm", 2010): each value is a new bin, and
// while there are too many, the nearest two become one.
import { constantOf } from '../../catalyst/expression.ts';
import { arrayOf, DOUBLE, field, structOf } from '../../columnar/types.ts';
import { defineAggregate } from '../define.ts';
import { foldable, int } from '../parameters.ts';
import { fromDouble, quantity, summarizing } from './as-doubles.ts';
import { checkSetting } from './settings.ts';

interface Histogram {
  /** In ascending order. */
  readonly centres: number[];
  readonly heights: number[];
  /** The 48 bits of a java.util.Random, with which Spark chooses among pairs that are equally near. */
  high: number;
  low: number;
}

const HALF_BITS = 2 ** 24;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const SEED = 31_183;

const emptyHistogram = (): Histogram => ({
  centres: [],
  heights: [],
  high: MULTIPLIER_HIGH,
  low: MULTIPLIER_LOW ^ SEED,
});

function randomBits(state: Histogram, count: number): number {
  const low = state.low * MULTIPLIER_LOW + 11;
  const high = state.high * MULTIPLIER_LOW + state.low * MULTIPLIER_HIGH + Math.floor(low / HALF_BITS);
  state.high = high & (HALF_BITS - 1);
  state.low = low & (HALF_BITS - 1);
  return (state.high << (count - 24)) | (state.low >> (48 - count));
}

const randomFraction = (state: Histogram): number =>
  (randomBits(state, 26) * 2 ** 27 + randomBits(state, 27)) / 2 ** 53;

function joinNearest(histogram: Histogram): void {
  const { centres, heights } = histogram;
  let at = 0;
  let nearest = centres[1] - centres[0];
  for (let i = 1, ties = 1; i < centres.length - 1; i++) {
    const distance = centres[i + 1] - centres[i];
    if (distance < nearest) {
      at = i;
      nearest = distance;
      ties = 1;
    } else if (distance === nearest && randomFraction(histogram) <= 1 / ++ties) at = i;
  }
  const height = heights[at] + heights[at + 1];
  centres[at] = centres[at] * (heights[at] / height) + (centres[at + 1] / height) * heights[at + 1];
  heights[at] = height;
  for (let i = at + 2; i < centres.length; i++) {
    centres[i - 1] = centres[i];
    heights[i - 1] = heights[i];
  }
  centres.pop();
  heights.pop();
}

function addToBins({ centres, heights }: Histogram, value: number, height: number): void {
  let at = 0;
  for (let low = 0, high = centres.length; low < high; ) {
    at = (low + high) >> 1;
    if (centres[at] > value) high = at;
    else if (centres[at] < value) low = ++at;
    else break;
  }
  if (at < centres.length && centres[at] === value) {
    heights[at] += height;
    return;
  }
  for (let i = centres.length; i > at; i--) {
    centres[i] = centres[i - 1];
    heights[i] = heights[i - 1];
  }
  centres[at] = value;
  heights[at] = height;
}

export const histogramNumeric = defineAggregate({
  name: 'histogram_numeric',
  usage: "histogram_numeric(value, 'bins')",
  summary:
    'Up to `bins` structs of a centre `x` and a height `y`, unevenly spaced, that sketch how the values are spread. On one thread they are those that Spark finds in one partition.',
  examples: { 'SELECT histogram_numeric(x, 2) FROM VALUES (1), (3), (10) AS t(x)': '[{2, 2.0}, {10, 1.0}]' },
  takes: [quantity, foldable(int)],
  returns([value, bins]) {
    checkSetting(constantOf(bins), 2, 2 ** 31 - 1, 'The number of bins');
    return arrayOf(structOf([field('x', value.type), field('y', DOUBLE)]));
  },
  ...summarizing<Histogram>((context) => {
    const most = constantOf(context.args[1]) as number;
    const convert = fromDouble(context.argumentTypes[0], context);
    return {
      initial: emptyHistogram,
      add(histogram, value) {
        addToBins(histogram, value, 1);
        if (histogram.centres.length > most) joinNearest(histogram);
      },
      merge(earlier, later) {
        for (const [i, centre] of later.centres.entries()) addToBins(earlier, centre, later.heights[i]);
        while (earlier.centres.length > most) joinNearest(earlier);
        return earlier;
      },
      finish: ({ centres, heights }) =>
        centres.length === 0 ? null : centres.map((centre, i) => [convert(centre), heights[i]]),
    };
  }),
});
