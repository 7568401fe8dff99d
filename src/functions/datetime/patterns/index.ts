// Spark's datetime patterns, such as yyyy-MM-dd HH:mm:ss.
export { type Formatter, formatterOf } from './formatter.ts';
export { type Parser, parserOf } from './parser.ts';
