export * from './average.ts';
export * from './collect.ts';
export * from './count.ts';
export * from './extremes.ts';
export * from './sum.ts';
