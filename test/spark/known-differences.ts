// Differences from Spark that stay. Each is recognised after it has been narrowed to one call on one row.
import type { Answer } from '../support/engines.ts';
import type { Difference } from './comparison.ts';
import { questionOf } from './random-cases.ts';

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
      calls(difference, 'sin|cos|tan|cot|sec|csc|cosh|sinh|tanh|cbrt|pow|power|hypot|atan2|exp') &&
      differOnlyBy(difference, 4 * Number.EPSILON),
  },
  {
    name: 'a number read by a timestamp pattern',
    reason: 'Spark fails with an internal error. We read its digits, as Spark does in to_date and to_timestamp_ntz.',
    matches: ({ spark }) => /the runtime replaceable expression "(try_)?to_timestamp/.test(spark.message ?? ''),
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
    name: 'a failure in a row that WHERE removes',
    reason: 'One side never computes it: Spark drops an input under a false WHERE, and moves predicates and constants.',
    matches: ({ found, spark, ours, innerErrors }) =>
      / WHERE /.test(found.sql) &&
      (spark.rows ?? ours.rows)?.length === 0 &&
      innerErrors.includes(spark.error ?? ours.error),
  },
  {
    name: 'a failure in a row that LIMIT removes',
    reason:
      'Spark drops an ORDER BY over constants, and then computes only the first rows. We compute them all, and sort.',
    matches: ({ found, spark, ours }) =>
      / ORDER BY .* LIMIT 3$/.test(found.sql) &&
      !/ ORDER BY .*\b[cg]\d/.test(found.sql) &&
      spark.rows?.length === 3 &&
      Boolean(ours.error),
  },
  {
    name: 'a failing value that is only tested for null',
    reason: "Spark's optimizer drops it where its type says that it is never null. We compute it.",
    matches: ({ found, spark, ours, innerErrors }) =>
      !found.isLone &&
      /nvl2\(|IS (NOT )?NULL|is(not)?null\(/.test(found.sql) &&
      !spark.error &&
      innerErrors.includes(ours.error),
  },
  {
    name: 'a failing constant after a null operand',
    reason: 'In a whole query, Spark computes constants while it optimises. We never reach this one.',
    matches: ({ found, spark, ours, innerErrors }) =>
      !found.isLone &&
      Boolean(ours.rows?.every((row) => row.includes(null))) &&
      [...innerErrors, 'CAST_INVALID_INPUT'].includes(spark.error),
  },
  {
    name: 'two failures, one in a call that is repeated',
    reason:
      'Spark computes a repeated call before all else, and so meets its failure first. We keep the written order.',
    matches: ({ found, spark, ours }) =>
      !found.isLone &&
      /\b([a-z_]+\([^()]*\b[cg]\d[^()]*\)).*\b\1/.test(found.sql) &&
      [spark, ours].every(({ error }) => /^(INVALID_INDEX|INVALID_ARRAY_INDEX|CAST_|DIVIDE_|ARITHMETIC_)/.test(error)),
  },
  {
    name: 'a failing cell of VALUES',
    reason: "Spark has one condition for all of them. We give the cell's own.",
    matches: ({ spark, ours }) =>
      spark.error === 'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION' && ours.error === 'NULL_MAP_KEY',
  },
  {
    name: 'two type errors in one expression',
    reason: 'Both refuse it, but each names another fault first.',
    matches: ({ found, spark, ours, innerErrors }) =>
      [spark, ours].every(({ error }) => /^(DATATYPE_MISMATCH|INVALID_EXTRACT|COMPLEX_EXPRESSION)/.test(error)) &&
      (innerErrors.includes(spark.error) ||
        (spark.error.startsWith('COMPLEX') && innerErrors.length > 0) ||
        (found.sql.startsWith('SELECT if(') &&
          `${found.sql} ${spark.message}`.match(/if\(NULL,|type "VOID"/) !== null &&
          ours.error.endsWith('DATA_DIFF_TYPES'))),
  },
  {
    name: 'the sign of a decimal of over 34 digits',
    reason: 'Spark rounds to 34 digits when it negates. We stay exact.',
    matches: (difference) =>
      calls(difference, 'negative|abs|- ') &&
      /^decimal/.test(difference.ours.types?.[0]) &&
      difference.ours.rows[0][0]?.replace(/^[-0.]+|\./g, '').length > 34,
  },
  {
    name: 'the order of collect_set',
    reason: "Spark's is that of a hash table. Ours is that of first appearance.",
    matches: (difference) => {
      const { spark, ours } = difference;
      const characters = ({ types, rows }: Answer): string => [...JSON.stringify([types, rows])].sort().join('');
      return difference.found.sql.includes('collect_set(') && !spark.error && characters(spark) === characters(ours);
    },
  },
  {
    name: 'a type error in an operand beside or of the type void',
    reason: 'Spark puts NULL in its place before checking it. We refuse it.',
    matches: (difference) =>
      (/\bNULL\b/.test(difference.found.sql) || difference.spark.types?.[0] === 'void') &&
      /^DATATYPE_MISMATCH/.test(difference.ours.error) &&
      skipsFailingOperand('spark', difference),
  },
  {
    name: 'thousands of seconds in make_timestamp',
    reason: 'Spark wraps the microseconds at 32 bits, and can land on a valid second. We refuse them.',
    matches: (difference) =>
      calls(difference, '(try_)?make_timestamp\\w*') &&
      Boolean(difference.spark.rows?.[0][0]) &&
      (isNull(difference.ours) || /^DATETIME_FIELD_OUT_OF_BOUNDS/.test(difference.ours.error)) &&
      /\d{4}\.\d*' AS (decimal|double|float)|\d{5}[L,)]/.test(questionOf(difference.found).sql),
  },
  {
    name: 'a bad key in a map that is built only to be looked into',
    reason: "Spark's optimizer never builds it. We do, and refuse the key.",
    matches: ({ found, spark, ours }) =>
      /\(map\(.*\)\)\[/.test(found.sql) && !spark.error && /^(NULL|DUPLICATED)_MAP_KEY$/.test(ours.error),
  },
  {
    name: 'an unknown zone beside a field out of range in make_timestamp',
    reason: "Without ANSI, Spark's generated code gives null before it reads the zone. We always read it.",
    matches: ({ found, spark, ours }) =>
      found.sql.includes('make_timestamp') &&
      found.options.ansi === false &&
      !spark.error &&
      ours.error === 'INVALID_TIMEZONE',
  },
  {
    name: 'aggregate after |',
    reason: 'Spark takes it for its pipe syntax.',
    matches: ({ found, spark }) => found.sql.includes('| aggregate(') && spark.error === 'PARSE_SYNTAX_ERROR',
  },
  {
    name: 'a failing operand beside a constant NULL',
    reason: "Spark's optimizer, which only a whole query meets here, makes the call NULL.",
    matches: ({ found, spark, ours, innerErrors }) =>
      !found.isLone &&
      /\bNULL\b/.test(found.sql) &&
      spark.rows?.[0]?.includes(null) &&
      innerErrors.includes(ours.error),
  },
  {
    name: 'a failing operand before OR true or AND false',
    reason: "Spark's optimizer drops it. We compute from left to right.",
    matches: ({ found, spark, ours, innerErrors }) =>
      !found.isLone && /OR true|AND false/.test(found.sql) && !spark.error && innerErrors.includes(ours.error),
  },
  {
    name: 'a bad constant pattern that no row reaches',
    reason: 'Spark checks it while it generates code. We check it at the first row.',
    matches: ({ spark, ours, innerErrors }) =>
      /PATTERN/.test(spark.error) && innerErrors.includes(spark.error) && ours.rows?.length === 0,
  },
  {
    name: 'two failing calls in one query',
    reason: 'Both fail, but each meets another failure first.',
    matches: ({ found, spark, ours, innerErrors }) =>
      !found.isLone && [spark, ours].every(({ error }) => innerErrors.includes(error)),
  },
  {
    name: 'a bad pattern in to_timestamp_ntz',
    reason: 'Spark has one condition for them here. We give those of to_timestamp.',
    matches: (difference) =>
      calls(difference, 'to_timestamp_ntz') &&
      difference.spark.error === 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION' &&
      /PATTERN/.test(difference.ours.error),
  },
  {
    name: "an internal error of Spark's optimizer",
    reason: 'Spark reports it as its own bug.',
    matches: ({ spark }) => /phase optimization failed with an internal error/.test(spark.message ?? ''),
  },
  {
    name: "which of a group's rows any_value takes",
    reason: 'Spark may take any. We take the first.',
    matches: ({ found, spark, ours }) =>
      /any_value\(.* GROUP BY /.test(found.sql) &&
      found.rows.length > 1 &&
      `${spark.types}|${spark.rows?.length}` === `${ours.types}|${ours.rows?.length}` &&
      !spark.error,
  },
];
