export * from './aggregate.ts';
export * from './array-sort.ts';
export * from './map-lambdas.ts';
export * from './map-zip-with.ts';
export * from './quantifiers.ts';
export * from './transform.ts';
export * from './zip-with.ts';
