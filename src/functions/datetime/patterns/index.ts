// Spark's datetime patterns, such as yyyy-MM-dd HH:mm:ss.
export { formatterOf } from './formatter.ts';
export { fieldReaderOf, parserOf } from './parser.ts';
