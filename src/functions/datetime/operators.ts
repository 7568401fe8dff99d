// Chooses what + and - mean beside a date, a timestamp or an interval, and gives the operators their try_ forms.
import { arithmeticOperands } from '../../catalyst/coercion/operands.ts';
import type { Analysis, FunctionDefinition } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { isDatetime, isInterval, isTemporal, typeName } from '../../columnar/type-traits.ts';
import { DAY_TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { any, lazy } from '../parameters.ts';
import { isTimestamp } from './parameters.ts';

type Operator = '+' | '-';

function wrongOperands(left: Expression, operator: Operator, right: Expression): Error {
  const [first, second] = [typeName(left.type), typeName(right.type)];
  return mismatch('UNEXPECTED_INPUT_TYPE', `There is no ${first} ${operator} ${second}. Cast one side.`);
}

/** `start` is anything but an interval of the same kind. */
function shifted(start: Expression, operator: Operator, interval: Expression, { call, cast }: Analysis): Expression {
  const signed = (amount: Expression): Expression => (operator === '+' ? amount : call('$negative', amount));
  const { type } = interval;
  if (start.type.kind === 'date' && isInterval(type) && type.to === 'day')
    return call('date_add', start, signed(call('$interval_days', interval)));
  if (!isDatetime(start.type) && start.type.kind !== 'string') throw wrongOperands(start, operator, interval);
  const sum = call(type.kind === 'year_month' ? '$add_year_month' : '$add_day_time', start, signed(interval));
  return { ...(isDatetime(start.type) ? sum : cast(sum, start.type)), sql: `${start.sql} ${operator} ${interval.sql}` };
}

function takesInterval({ type: start }: Expression, { type: interval }: Expression): boolean {
  if (interval.kind === 'year_month') return isDatetime(start);
  return interval.kind === 'day_time' && start.kind !== 'day_time' && start.kind !== 'void';
}

/** The arithmetic of intervals, or the error that fits the operands. */
function remaining(name: string, operands: readonly Expression[], analysis: Analysis): Expression {
  if (!operands.some(({ type }) => isInterval(type))) arithmeticOperands(operands, analysis);
  return analysis.callWith(name, operands);
}

function sum(operands: readonly Expression[], analysis: Analysis): Expression {
  for (const [a, b] of [operands, [operands[1], operands[0]]]) {
    if (isDatetime(a.type) && b.type.kind === 'void') return shifted(a, '+', analysis.cast(b, DAY_TIME), analysis);
    if (takesInterval(a, b)) return shifted(a, '+', b, analysis);
  }
  const [date, days] = operands[0].type.kind === 'date' ? operands : [operands[1], operands[0]];
  if (date.type.kind !== 'date') return remaining('$add_intervals', operands, analysis);
  if (days.type.kind === 'string') throw wrongOperands(date, '+', days);
  return analysis.call('date_add', date, days);
}

function difference([a, b]: readonly Expression[], analysis: Analysis): Expression {
  const { call, cast, options } = analysis;
  if (takesInterval(a, b)) return shifted(a, '-', b, analysis);
  if (!isDatetime(a.type) && !isDatetime(b.type)) return remaining('$subtract_intervals', [a, b], analysis);
  const hasTimestamp = isTimestamp(a.type) || isTimestamp(b.type);
  const isMoment = ({ type }: Expression): boolean =>
    isDatetime(type) ||
    type.kind === 'void' ||
    (type.kind === 'string' && (options.ansi || (!hasTimestamp && b.type.kind === 'date')));
  if (!isMoment(a) || !isMoment(b)) {
    if (a.type.kind === 'date' && b.type.kind !== 'string') return call('date_sub', a, b);
    throw wrongOperands(a, '-', b);
  }
  const type = [a, b].some((side) => side.type.kind === 'timestamp_ntz') ? TIMESTAMP_NTZ : TIMESTAMP;
  const apart = hasTimestamp
    ? call('$subtract_timestamps', cast(a, type), cast(b, type))
    : call('$subtract_dates', a, b);
  return { ...apart, sql: `(${a.sql} - ${b.sql})` };
}

const operator = (name: Operator, rewrite: typeof sum): FunctionDefinition =>
  addOverloads(
    name,
    overload({ takes: [any, any], when: (types) => types.some(isTemporal), display: 'rewritten', rewrite }),
  );

export const temporalSum = operator('+', sum);
export const temporalDifference = operator('-', difference);

/** Null where the expression fails. Unlike with numbers, Spark does that for a failing operand too. */
export const attempt = addOverloads(
  '$try',
  overload({ takes: [lazy(any)], returns: typeOfFirst, isTry: true, evaluate: ([value]) => value() }),
);

const tryOperator = (name: string, symbol: string): FunctionDefinition =>
  addOverloads(
    name,
    overload({
      takes: [any, any],
      when: (types) => types.some(isTemporal),
      rewrite: (operands, { call }) => call('$try', call(symbol, ...operands)),
    }),
  );

export const temporalTryAdd = tryOperator('try_add', '+');
export const temporalTrySubtract = tryOperator('try_subtract', '-');
export const temporalTryMultiply = tryOperator('try_multiply', '*');
export const temporalTryDivide = tryOperator('try_divide', '/');
