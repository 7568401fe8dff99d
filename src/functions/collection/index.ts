export * from './concat.ts';
export * from './element-at.ts';
export * from './reverse.ts';
export * from './size.ts';
