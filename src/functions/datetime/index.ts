export * from './intervals/literals.ts';
