// The command knows its query before it opens its files, and so need not infer the columns that it does not name.
import type { DataType } from '../../columnar/types.ts';

/** A reading option that is no part of the API. It tells whether to infer a column. */
export const IS_NAMED = Symbol('isNamed');

export interface NamedColumns {
  readonly [IS_NAMED]?: (column: string) => boolean;
}

/** A query that uses such a column after all is refused, and the command then infers every column. */
export const NOT_INFERRED: DataType = {
  kind: 'unsupported',
  name: 'not inferred',
  error: { condition: 'INTERNAL_ERROR', reason: 'The type of this column was not inferred.' },
};
