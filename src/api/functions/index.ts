export { type UserFunction, type UserSignature, udf, udfFromModule } from '../user-functions.ts';
export {
  asc,
  call_function,
  col,
  count_distinct,
  desc,
  expr,
  lit,
  map,
  named_struct,
  sum_distinct,
  type When,
  when,
} from './basics.ts';
export * from './generated.ts';
export * from './lambdas.ts';
