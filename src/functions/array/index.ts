export * from './array.ts';
