// What the analyzer and the optimizer build subqueries and set operations from.
import { js, ListCode, StructCode } from '../../codegen/toolkit.ts';
import { arrayOf, structOf } from '../../columnar/types.ts';
import { addOverloads, generatorOverload, overload } from '../define.ts';
import { any, bigint, int, orNull } from '../parameters.ts';

/** The value of a scalar subquery, given its first one and how many rows it has. */
export const onlyRow = addOverloads(
  '$only_row',
  overload({
    takes: [orNull(any), bigint],
    returns: ([value]) => value.type,
    nullable: true,
    evaluate: ([value, rows], { fail }) =>
      rows > 1n
        ? fail(
            'SCALAR_SUBQUERY_TOO_MANY_ROWS',
            'A subquery that stands for a value gave more than one row. Aggregate it, or add LIMIT 1.',
          )
        : value,
    emit([value, rows], { failIf }) {
      failIf(js`${rows} > 1`);
      return value;
    },
  }),
);

const NO_COLUMNS = structOf([]);

/** The row so many times. */
export const replicate = addOverloads(
  '$replicate',
  generatorOverload({
    takes: [int],
    returns: arrayOf(NO_COLUMNS, false),
    evaluate: ([times]) => new Array(Math.max(0, times)).fill([]),
    emit: ([times]) =>
      new ListCode(
        arrayOf(NO_COLUMNS, false),
        js`Math.max(0, ${times})`,
        () => new StructCode(NO_COLUMNS, () => times),
      ),
  }),
);
