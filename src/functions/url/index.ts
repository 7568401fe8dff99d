export * from './parse-url.ts';
export * from './percent-encoding.ts';
