export * from './between.ts';
export * from './choices.ts';
export * from './replacements.ts';
