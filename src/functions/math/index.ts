export { add, multiply, subtract } from './arithmetic.ts';
export { divide } from './divide.ts';
export * from './hex.ts';
