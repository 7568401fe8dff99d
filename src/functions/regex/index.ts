export * from './extract.ts';
export * from './like.ts';
export * from './replace.ts';
export * from './rlike.ts';
export * from './split.ts';
