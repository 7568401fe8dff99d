// Differences from Spark that stay. Each is recognised after it has been narrowed to one call on one row.
import type { Answer } from '../support/engines.ts';
import type { Difference } from './comparison.ts';

interface KnownDifference {
  readonly name: string;
  readonly reason: string;
  readonly matches: (difference: Difference) => boolean;
}

const calls = ({ found }: Difference, names: string): boolean => new RegExp(`^SELECT (${names})\\(`).test(found.sql);

function differOnlyBy({ spark, ours }: Difference, relative: number): boolean {
  if (!spark.rows || !ours.rows || `${spark.types}|${ours.types}` !== 'double|double') return false;
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= relative * Math.abs(a);
  return spark.rows.every(
    ([cell], i) => cell !== null && isNear(Number(cell), Number(ours.rows[i]?.[0] ?? Number.NaN)),
  );
}

const isNull = ({ rows }: Answer): boolean => JSON.stringify(rows) === '[[null]]';

/** One side is null, and the other fails as an operand does on both. */
function skipsFailingOperand(skipping: 'spark' | 'ours', difference: Difference): boolean {
  const { error } = difference[skipping === 'spark' ? 'ours' : 'spark'];
  return isNull(difference[skipping]) && difference.innerErrors.includes(error);
}

export const KNOWN_DIFFERENCES: readonly KnownDifference[] = [
  {
    name: 'last digit of a transcendental function',
    reason: 'The JVM and V8 each stay within a unit or two of the last place, but not always on the same side.',
    matches: (difference) =>
      calls(difference, 'sin|cos|tan|cot|sec|csc|cosh|sinh|tanh|cbrt|pow|power|hypot|atan2') &&
      differOnlyBy(difference, 4 * Number.EPSILON),
  },
  {
    name: 'a number read by a timestamp pattern',
    reason: 'Spark fails with an internal error. We read its digits, as Spark does in to_date and to_timestamp_ntz.',
    matches: (difference) =>
      calls(difference, '(try_)?to_timestamp(_ltz)?') &&
      /Cannot resolve the runtime replaceable/.test(difference.spark.message ?? ''),
  },
  {
    name: 'a failing operand of a try_ operator',
    reason: 'Unless both operands are numbers, Spark also catches their own errors. We never do.',
    matches: (difference) =>
      calls(difference, 'try_(add|subtract|multiply|divide|mod)') && skipsFailingOperand('spark', difference),
  },
  {
    name: 'a failing value beside an unknown unit',
    reason: 'Spark gives null without computing the value.',
    matches: (difference) => calls(difference, 'trunc|date_trunc') && skipsFailingOperand('spark', difference),
  },
  {
    name: 'a failing operand after a null one',
    reason: 'We give null without computing it. Spark folds, hoists or computes some operands first.',
    matches: (difference) => skipsFailingOperand('ours', difference),
  },
  {
    name: 'a failure under a WHERE that is never true',
    reason: 'Spark drops the whole input unread.',
    matches: ({ found, spark, ours, innerErrors }) =>
      / WHERE /.test(found.sql) && spark.rows?.length === 0 && innerErrors.includes(ours.error),
  },
  {
    name: 'a failing cell of VALUES',
    reason: "Spark has one condition for all of them. We give the cell's own.",
    matches: ({ spark, ours }) =>
      spark.error === 'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION' && ours.error === 'NULL_MAP_KEY',
  },
];
