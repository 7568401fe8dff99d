import { js } from '../../codegen/toolkit.ts';
import { doubleFunction } from './double-functions.ts';

export const sinh = doubleFunction({
  name: 'sinh',
  summary: 'The hyperbolic sine.',
  examples: { 'sinh(1)': '1.1752011936438014' },
  evaluate: Math.sinh,
  emit: (x) => js`Math.sinh(${x})`,
});

export const cosh = doubleFunction({
  name: 'cosh',
  summary: 'The hyperbolic cosine.',
  examples: { 'cosh(0)': '1.0' },
  evaluate: Math.cosh,
  emit: (x) => js`Math.cosh(${x})`,
});

export const tanh = doubleFunction({
  name: 'tanh',
  summary: 'The hyperbolic tangent.',
  examples: { 'tanh(1)': '0.7615941559557649' },
  evaluate: Math.tanh,
  emit: (x) => js`Math.tanh(${x})`,
});

export const asinh = doubleFunction({
  name: 'asinh',
  summary: 'The inverse hyperbolic sine.',
  examples: { 'asinh(0)': '0.0' },
  evaluate: Math.asinh,
  emit: (x) => js`Math.asinh(${x})`,
});

export const acosh = doubleFunction({
  name: 'acosh',
  summary: 'The inverse hyperbolic cosine, or NaN below 1.',
  examples: { 'acosh(1)': '0.0' },
  evaluate: Math.acosh,
  emit: (x) => js`Math.acosh(${x})`,
});

// Math.atanh can differ from Spark's formula in the last digit.
export const atanh = doubleFunction({
  name: 'atanh',
  summary: 'The inverse hyperbolic tangent, or NaN outside -1 to 1.',
  examples: { 'atanh(1)': 'Infinity' },
  evaluate: (x) => (Math.log1p(x) - Math.log1p(-x)) / 2,
  emit: (x) => js`0.5 * (Math.log1p(${x}) - Math.log1p(-${x}))`,
});
