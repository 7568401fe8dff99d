import { js } from '../../codegen/toolkit.ts';
import { BIGINT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { double, int } from '../parameters.ts';
import { doubleFunction, GIVES_DOUBLE } from './double-functions.ts';

export const sqrt = doubleFunction({
  name: 'sqrt',
  summary: 'The square root, or NaN for a negative number.',
  examples: { 'sqrt(2.25)': '1.5' },
  evaluate: Math.sqrt,
  emit: (x) => js`Math.sqrt(${x})`,
});

export const cbrt = doubleFunction({
  name: 'cbrt',
  summary: 'The cube root.',
  examples: { 'cbrt(-27)': '-3.0' },
  evaluate: Math.cbrt,
  emit: (x) => js`Math.cbrt(${x})`,
});

export const power = defineFunction({
  name: 'power',
  aliases: ['pow'],
  usage: 'power(base, exponent)',
  summary: 'The base to the power of the exponent, as a double.',
  examples: { 'power(2, 10)': '1024.0', 'pow(4, -0.5)': '0.5' },
  takes: [double, double],
  ...GIVES_DOUBLE,
  evaluate: ([base, exponent]) => base ** exponent,
  emit: ([base, exponent]) => (exponent.constant === 2 ? js`${base} * ${base}` : js`${base} ** ${exponent}`),
});

/** Math.hypot is slow, and is needed only where a square would leave the range of doubles. */
function hypotenuse(a: number, b: number): number {
  const squares = a * a + b * b;
  return squares > 1e-280 && squares < 1e280 ? Math.sqrt(squares) : Math.hypot(a, b);
}

export const hypot = defineFunction({
  name: 'hypot',
  usage: 'hypot(a, b)',
  summary: '`sqrt(a * a + b * b)`, without overflow on the way.',
  examples: { 'hypot(3, 4)': '5.0' },
  takes: [double, double],
  ...GIVES_DOUBLE,
  evaluate: ([a, b]) => hypotenuse(a, b),
  emit: ([a, b]) => js`${hypotenuse}(${a}, ${b})`,
});

export const factorial = defineFunction({
  name: 'factorial',
  usage: 'factorial(n)',
  summary: 'The product of the integers from 1 to n, or null outside 0 to 20.',
  examples: { 'factorial(5)': '120' },
  takes: [int],
  returns: BIGINT,
  nullable: true,
  evaluate([n]) {
    if (n < 0 || n > 20) return null;
    let product = 1n;
    for (let factor = 2n; factor <= n; factor++) product *= factor;
    return product;
  },
});
