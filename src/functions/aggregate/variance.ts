// Welford's running mean and sum of squared deviations. The order of the operations decides the last digits.
import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { double } from '../parameters.ts';

interface Spread {
  readonly count: number;
  readonly mean: number;
  readonly squares: number;
}

const NO_VALUES: Spread = { count: 0, mean: 0, squares: 0 };

function update({ count, mean, squares }: Spread, [value]: readonly [number]): Spread {
  const deviation = value - mean;
  const shift = deviation / (count + 1);
  return { count: count + 1, mean: mean + shift, squares: squares + deviation * (deviation - shift) };
}

function merge(a: Spread, b: Spread): Spread {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const count = a.count + b.count;
  const gap = b.mean - a.mean;
  const step = gap / count;
  return { count, mean: a.mean + step * b.count, squares: a.squares + b.squares + gap * step * a.count * b.count };
}

export function ofSpread(measure: (spread: Spread) => number | null): Overload {
  return aggregateOverload({
    takes: [double],
    returns: DOUBLE,
    reducer: (): Reducer<Spread, readonly [number]> => ({
      initial: () => NO_VALUES,
      update,
      merge,
      finish: measure,
    }),
    emit: () => ({
      cells: [0, 0, 0],
      update([value], { code, cells: [count, mean, squares] }) {
        code.do(js`${count}++`);
        const deviation = code.const('deviation', js`${value} - ${mean}`);
        const shift = code.const('shift', js`${deviation} / ${count}`);
        code.do(js`${mean} += ${shift}`);
        code.do(js`${squares} += ${deviation} * (${deviation} - ${shift})`);
      },
      state: (cells, at) => ({ count: cells[at], mean: cells[at + 1], squares: cells[at + 2] }),
    }),
  });
}

const spread = (of: 'sample' | 'population', measure: (variance: number) => number): Overload =>
  ofSpread(({ count, squares }) => {
    const divisor = of === 'sample' ? count - 1 : count;
    return divisor > 0 ? measure(squares / divisor) : null;
  });

/** For a divisor made of spreads that are not 0, but whose product may be. */
export function spreadQuotient(dividend: number, divisor: number, { reject }: CallContext): number | null {
  if (divisor !== 0) return dividend / divisor;
  return reject('DIVIDE_BY_ZERO', 'The values vary too little for a double to tell. Multiply them by a large number.');
}

const example = (name: string): string => `SELECT ${name}(x) FROM VALUES (1), (3), (5) AS t(x)`;

export const varSamp = defineOverloads(
  {
    name: 'var_samp',
    aliases: ['variance'],
    usage: 'var_samp(number)',
    summary: 'The variance of a sample, or null for fewer than two values.',
    examples: { [example('var_samp')]: '4.0', [example('variance')]: '4.0' },
  },
  [spread('sample', Number)],
);

export const varPop = defineOverloads(
  {
    name: 'var_pop',
    usage: 'var_pop(number)',
    summary: 'The variance of a whole population.',
    examples: { [example('var_pop')]: '2.6666666666666665' },
  },
  [spread('population', Number)],
);

export const stddevSamp = defineOverloads(
  {
    name: 'stddev_samp',
    aliases: ['stddev', 'std'],
    usage: 'stddev_samp(number)',
    summary: 'The standard deviation of a sample, or null for fewer than two values.',
    examples: { [example('stddev_samp')]: '2.0', [example('stddev')]: '2.0', [example('std')]: '2.0' },
  },
  [spread('sample', Math.sqrt)],
);

export const stddevPop = defineOverloads(
  {
    name: 'stddev_pop',
    usage: 'stddev_pop(number)',
    summary: 'The standard deviation of a whole population.',
    examples: { [example('stddev_pop')]: '1.632993161855452' },
  },
  [spread('population', Math.sqrt)],
);
