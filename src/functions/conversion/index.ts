export * from './cast.ts';
export * from './type-functions.ts';
