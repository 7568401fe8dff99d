export * from './bits.ts';
export * from './operators.ts';
export * from './shifts.ts';
