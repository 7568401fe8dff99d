export { add, multiply, subtract } from './arithmetic.ts';
export { div, divide } from './divide.ts';
export * from './hex.ts';
export * from './random.ts';
export { pmod, remainder } from './remainders.ts';
export * from './rounding.ts';
export * from './signs.ts';
