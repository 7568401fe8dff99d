export * from './from-json.ts';
export * from './get-json-object.ts';
export * from './to-json.ts';
export * from './top-level.ts';
