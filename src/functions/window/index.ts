export * from './offsets.ts';
export * from './ranks.ts';
export * from './shifted-decimal.ts';
