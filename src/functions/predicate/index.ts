export * from './comparisons.ts';
export * from './logic.ts';
