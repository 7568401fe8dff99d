export * from './comparisons.ts';
export * from './in.ts';
export * from './logic.ts';
export * from './missing-values.ts';
