import { Variable } from './code.ts';

/** What every kernel is called with: the vectors that it reads, the number of its rows, and the values of its constants. */
export const PARAMETERS = {
  columns: new Variable('columns'),
  count: new Variable('count'),
  constants: new Variable('constants'),
};
