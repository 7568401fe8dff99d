export * from './fields.ts';
export * from './struct.ts';
export * from './update-fields.ts';
