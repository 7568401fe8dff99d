export * from './assertions.ts';
export * from './identifiers.ts';
export * from './typeof.ts';
