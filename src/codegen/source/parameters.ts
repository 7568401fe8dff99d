import { Variable } from './code.ts';

/** What every kernel is called with. */
export const PARAMETERS = {
  /** The vectors that it reads. */
  columns: new Variable('columns'),
  /** Row numbers, which a filter narrows in place. */
  selection: new Variable('selection'),
  count: new Variable('count'),
  constants: new Variable('constants'),
};
