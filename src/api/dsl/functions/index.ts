export type { ColumnInput, ValueInput } from '../types/inputs.ts';
export { type UserFunction, type UserSignature, udf, udfFromModule } from '../user-functions.ts';
export {
  asc,
  call_function,
  col,
  count_distinct,
  desc,
  expr,
  grouping,
  grouping_id,
  lit,
  ltrim,
  map,
  named_struct,
  rtrim,
  session_window,
  sum_distinct,
  trim,
  type When,
  when,
  window,
} from './basics.ts';
export * from './generated.ts';
export * from './json.ts';
export * from './lambdas.ts';
