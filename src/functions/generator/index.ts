export * from './explode.ts';
export * from './inline.ts';
export * from './stack.ts';
