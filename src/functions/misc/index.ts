export * from './assertions.ts';
export * from './identifiers.ts';
export * from './row-counts.ts';
export * from './stored-values.ts';
export * from './typeof.ts';
