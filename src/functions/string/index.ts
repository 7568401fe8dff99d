export { lower, upper } from './case.ts';
export { concatWs } from './concat-ws.ts';
export { bitLength, length, octetLength } from './length.ts';
export { left, right, substring } from './substring.ts';
