export * from './fields.ts';
export * from './struct.ts';
