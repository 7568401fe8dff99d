import { wrongArgumentCount } from '../../catalyst/analyzer/overloads.ts';
import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch, ScheeliteError } from '../../catalyst/errors.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import {
  asBigInt,
  computeExact,
  exactArithmetic,
  js,
  ListCode,
  ScalarCode,
  StructCode,
} from '../../codegen/toolkit.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import {
  arrayOf,
  BIGINT,
  DAY_TIME,
  type DataType,
  field,
  INT,
  STRING,
  type StructType,
  structOf,
  TIMESTAMP,
} from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { checkElementCount } from '../limits.ts';
import { any, bigint, foldable, many, oneOf, struct, timestamp, timestampNtz } from '../parameters.ts';

const spanOf = (time: DataType): StructType => structOf([field('start', time), field('end', time)]);

/** A length as text, as an interval or in microseconds. */
function microsecondsOf(length: Expression, { fold, call }: Analysis): bigint {
  const written = fold(length);
  const value = typeof written === 'string' ? call('$interval', literal(STRING, written)) : length;
  if (written !== undefined && written !== null && (isIntegral(value.type) || value.type.kind === 'day_time'))
    return BigInt(fold(value) as number | bigint);
  throw new ScheeliteError(
    'INVALID_PARAMETER_VALUE.TIME_WINDOW',
    "A window's lengths are constants in weeks or less, such as '10 minutes'.",
  );
}

function instantOf(time: Expression, { call, cast }: Analysis): Expression {
  if (time.type.kind === 'struct') return call('window_time', time);
  return time.type.kind === 'date' || time.type.kind === 'string' ? cast(time, TIMESTAMP) : time;
}

/** `session_window(time, gap)`: the row's own session, or none if its gap is not above zero. The analyzer merges them. */
export const session = addOverloads(
  '$session',
  overload({
    takes: [any, any],
    display: 'rewritten',
    rewrite([time, gap], analysis) {
      const { call, fold } = analysis;
      const start = instantOf(time, analysis);
      if (!start.type.kind.startsWith('timestamp') || !/^(string|day_time|year_month)$/.test(gap.type.kind))
        throw mismatch('UNEXPECTED_INPUT_TYPE', "session_window takes a timestamp and a gap such as '10 minutes'.");
      const written = gap.type.kind === 'string' ? fold(gap) : undefined;
      const length = typeof written === 'string' ? call('$interval', literal(STRING, written)) : gap;
      const end = call('+', start, length.type.kind === 'string' ? call('$gap', length) : length);
      const span = call('named_struct', literal(STRING, 'start'), start, literal(STRING, 'end'), end);
      const row = call('named_struct', literal(STRING, 'session_window'), span);
      return call('if', call('>', end, start), call('array', row), literal(arrayOf(row.type, false), []));
    },
  }),
);

/** `window(time, length, slide, offset)`. The analyzer makes a row of each element. */
export const timeWindow = addOverloads(
  '$window',
  overload({
    takes: [any, many(any, 1)],
    display: 'rewritten',
    rewrite([time, ...lengths], analysis) {
      if (lengths.length > 3) throw wrongArgumentCount('window', '2 to 4 arguments', lengths.length + 1);
      const [length, slide = length, offset = 0n] = lengths.map((each) => microsecondsOf(each, analysis));
      if (length <= 0n || slide <= 0n)
        throw mismatch('VALUE_OUT_OF_RANGE', "A window's length and slide must be above zero.");
      if (slide > length || offset >= slide || -offset >= slide)
        throw mismatch(
          'PARAMETER_CONSTRAINT_VIOLATION',
          "A window's slide can be at most its length, and its offset must be less than the slide.",
        );
      checkElementCount(Number(length / slide));
      return analysis.call(
        '$windows_around',
        instantOf(time, analysis),
        ...[length, slide, offset].map((each) => literal(BIGINT, each)),
      );
    },
  }),
);

/** The windows that hold a time, from the latest. */
export const windowsAround = addOverloads(
  '$windows_around',
  overload({
    takes: [oneOf(timestamp, timestampNtz), foldable(bigint), foldable(bigint), foldable(bigint)],
    returns: ([time]) => arrayOf(structOf([field('window', spanOf(time.type), false)]), false),
    evaluate([time, length, slide, offset]) {
      const windows: Value[] = [];
      const latest = time - ((((time - offset) % slide) + slide) % slide);
      for (let start = latest; start + length > time; start -= slide) windows.push([[start, start + length]]);
      return windows;
    },
    emit([time, length, slide, offset], context) {
      const { code } = context;
      if (Math.max(...[length, slide].map((each) => Number(each.constant))) > 2 ** 50) return undefined;
      const type = arrayTypeOf(context);
      const shifted = exactArithmetic(code, BIGINT, [time, '-', offset]);
      const into = computeExact(code, {
        hint: 'intoWindow',
        type: BIGINT,
        operands: [shifted],
        fast: js`(${shifted} % ${slide} + ${slide}) % ${slide}`,
        slow: () => js`(${asBigInt(shifted)} % ${asBigInt(slide)} + ${asBigInt(slide)}) % ${asBigInt(slide)}`,
      });
      return new ListCode(type, code.const('windows', js`Math.ceil((${length} - ${into}) / ${slide}) | 0`), (index) => {
        const start = exactArithmetic(code, time.type, [
          time,
          '-',
          new ScalarCode(BIGINT, code.const('back', js`${into} + ${index} * ${slide}`), { bound: 2 ** 51 }),
        ]);
        const span = new StructCode(spanOf(time.type), (i) =>
          i === 0 ? start : exactArithmetic(code, time.type, [start, '+', length]),
        );
        return new StructCode(type.element, () => span);
      });
    },
  }),
);

export const windowTime = defineFunction({
  name: 'window_time',
  usage: 'window_time(window)',
  summary: 'The last microsecond of a window that `window` or `session_window` made.',
  examples: {
    "SELECT window_time(window(t, '1 hour')) FROM VALUES (TIMESTAMP '2024-01-01 10:20:00') AS v(t)":
      '2024-01-01 10:59:59.999999',
  },
  takes: [struct],
  rewrite([window], { call }) {
    const { fields } = window.type as StructType;
    if (fields.length !== 2 || fields[1].name !== 'end' || !fields[1].type.kind.startsWith('timestamp'))
      throw mismatch('UNEXPECTED_INPUT_TYPE', 'window_time takes a struct of the timestamps start and end.');
    return call('-', call('$field', window, literal(INT, 1)), literal(DAY_TIME, 1n));
  },
});
