export * from './concat.ts';
export * from './element-at.ts';
export * from './size.ts';
