import { js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { double } from '../parameters.ts';
import { doubleFunction, GIVES_DOUBLE, inCapitals } from './double-functions.ts';

export const pi = defineFunction({
  name: 'pi',
  usage: 'pi()',
  summary: 'The number π.',
  examples: { 'pi()': '3.141592653589793' },
  takes: [],
  returns: DOUBLE,
  display: inCapitals,
  evaluate: () => Math.PI,
});

export const sin = doubleFunction({
  name: 'sin',
  summary: 'The sine of an angle in radians.',
  examples: { 'sin(pi() / 2)': '1.0' },
  evaluate: Math.sin,
  emit: (x) => js`Math.sin(${x})`,
});

export const cos = doubleFunction({
  name: 'cos',
  summary: 'The cosine of an angle in radians.',
  examples: { 'cos(pi())': '-1.0' },
  evaluate: Math.cos,
  emit: (x) => js`Math.cos(${x})`,
});

export const tan = doubleFunction({
  name: 'tan',
  summary: 'The tangent of an angle in radians.',
  examples: { 'tan(1)': '1.5574077246549023' },
  evaluate: Math.tan,
  emit: (x) => js`Math.tan(${x})`,
});

export const cot = doubleFunction({
  name: 'cot',
  summary: 'The cotangent of an angle in radians.',
  examples: { 'cot(1)': '0.6420926159343306' },
  evaluate: (x) => 1 / Math.tan(x),
  emit: (x) => js`1 / Math.tan(${x})`,
});

export const sec = doubleFunction({
  name: 'sec',
  summary: 'The secant of an angle in radians.',
  examples: { 'sec(0)': '1.0' },
  evaluate: (x) => 1 / Math.cos(x),
  emit: (x) => js`1 / Math.cos(${x})`,
});

export const csc = doubleFunction({
  name: 'csc',
  summary: 'The cosecant of an angle in radians.',
  examples: { 'csc(1)': '1.1883951057781212' },
  evaluate: (x) => 1 / Math.sin(x),
  emit: (x) => js`1 / Math.sin(${x})`,
});

export const asin = doubleFunction({
  name: 'asin',
  summary: 'The angle in radians with this sine, or NaN outside -1 to 1.',
  examples: { 'asin(1)': '1.5707963267948966' },
  evaluate: Math.asin,
  emit: (x) => js`Math.asin(${x})`,
});

export const acos = doubleFunction({
  name: 'acos',
  summary: 'The angle in radians with this cosine, or NaN outside -1 to 1.',
  examples: { 'acos(-1)': '3.141592653589793' },
  evaluate: Math.acos,
  emit: (x) => js`Math.acos(${x})`,
});

export const atan = doubleFunction({
  name: 'atan',
  summary: 'The angle in radians with this tangent.',
  examples: { 'atan(1)': '0.7853981633974483' },
  evaluate: Math.atan,
  emit: (x) => js`Math.atan(${x})`,
});

export const atan2 = defineFunction({
  name: 'atan2',
  usage: 'atan2(y, x)',
  summary: 'The angle in radians from the positive x axis to the point (x, y).',
  examples: { 'atan2(0, -1)': '3.141592653589793' },
  takes: [double, double],
  ...GIVES_DOUBLE,
  // Adding zero turns -0.0 into 0.0.
  evaluate: ([y, x]) => Math.atan2(y + 0, x + 0),
  emit: ([y, x]) => js`Math.atan2(${y} + 0, ${x} + 0)`,
});

export const degrees = doubleFunction({
  name: 'degrees',
  summary: 'An angle in radians as degrees.',
  examples: { 'degrees(pi())': '180.0' },
  evaluate: (x) => x * (180 / Math.PI),
  emit: (x) => js`${x} * ${180 / Math.PI}`,
});

export const radians = doubleFunction({
  name: 'radians',
  summary: 'An angle in degrees as radians.',
  examples: { 'radians(180)': '3.141592653589793' },
  evaluate: (x) => x * (Math.PI / 180),
  emit: (x) => js`${x} * ${Math.PI / 180}`,
});
