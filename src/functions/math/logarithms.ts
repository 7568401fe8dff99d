import { literal } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { double, optional } from '../parameters.ts';
import { doubleFunction, GIVES_DOUBLE, inCapitals } from './double-functions.ts';

export const e = defineFunction({
  name: 'e',
  usage: 'e()',
  summary: 'The base of the natural logarithm.',
  examples: { 'e()': '2.718281828459045' },
  takes: [],
  returns: DOUBLE,
  display: inCapitals,
  evaluate: () => Math.E,
});

export const exp = doubleFunction({
  name: 'exp',
  summary: 'e to this power.',
  examples: { 'exp(0)': '1.0' },
  evaluate: Math.exp,
  emit: (x) => js`Math.exp(${x})`,
});

export const expm1 = doubleFunction({
  name: 'expm1',
  summary: '`exp(x) - 1`, accurate near zero.',
  examples: { 'expm1(1e-20)': '1.0E-20' },
  evaluate: Math.expm1,
  emit: (x) => js`Math.expm1(${x})`,
});

export const ln = doubleFunction({
  name: 'ln',
  summary: 'The natural logarithm, or null unless x is positive.',
  examples: { 'ln(e())': '1.0' },
  nullUpTo: 0,
  evaluate: Math.log,
  emit: (x) => js`Math.log(${x})`,
});

export const log10 = doubleFunction({
  name: 'log10',
  summary: 'The logarithm to base 10, or null unless x is positive.',
  examples: { 'log10(1000)': '3.0' },
  nullUpTo: 0,
  evaluate: Math.log10,
  emit: (x) => js`Math.log10(${x})`,
});

// Spark divides two logarithms, which can differ from Math.log2 in the last digit.
export const log2 = doubleFunction({
  name: 'log2',
  summary: 'The logarithm to base 2, or null unless x is positive.',
  examples: { 'log2(8)': '3.0' },
  nullUpTo: 0,
  evaluate: (x) => Math.log(x) / Math.LN2,
  emit: (x) => js`Math.log(${x}) / ${Math.LN2}`,
});

export const log1p = doubleFunction({
  name: 'log1p',
  summary: '`ln(1 + x)`, accurate near zero.',
  examples: { 'log1p(1e-20)': '1.0E-20' },
  nullUpTo: -1,
  evaluate: Math.log1p,
  emit: (x) => js`Math.log1p(${x})`,
});

export const log = defineFunction({
  name: 'log',
  usage: 'log(base, x?)',
  summary: 'The logarithm of x to the base, or null unless both are positive. Of one argument, the natural logarithm.',
  examples: { 'log(2, 8)': '3.0', 'log(1)': '0.0' },
  takes: [double, optional(double)],
  coerce: (args) => (args.length === 1 ? [literal(DOUBLE, Math.E, 'E()'), ...args] : args),
  ...GIVES_DOUBLE,
  nullable: true,
  evaluate: ([base, x = base]) => (base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base)),
  emit([base, x = base], { nullIf }) {
    nullIf(js`${base} <= 0 | ${x} <= 0`);
    return js`Math.log(${x}) / Math.log(${base})`;
  },
});
