export * from './count.ts';
export * from './extremes.ts';
export { sum } from './sum.ts';
