export * from './format-number.ts';
export * from './format-string.ts';
export * from './to-char.ts';
export * from './to-number.ts';
