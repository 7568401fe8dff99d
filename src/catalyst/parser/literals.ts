import { digitCount, parseDecimalText, powerOfTen } from '../../columnar/decimals.ts';
import * as types from '../../columnar/types.ts';
import { errorAt, notSupported, type Span, shortened } from '../errors.ts';
import { callSyntax, literalSyntax, type Syntax } from '../syntax.ts';
import type { Cursor } from './cursor.ts';
import { checkedDecimal, intervalRange, intervalUnit } from './data-types.ts';

const INTEGER_SUFFIXES = { Y: [types.TINYINT, 8], S: [types.SMALLINT, 16], L: [types.BIGINT, 64] } as const;
const TYPED_LITERALS = new Map<string, types.DataType>([
  ['DATE', types.DATE],
  ['TIMESTAMP', types.TIMESTAMP],
  ['TIMESTAMP_LTZ', types.TIMESTAMP],
  ['TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
]);
const UNIT_WORD = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND|NANOSECOND)S?$/;

export const stringSyntax = (text: string, span?: Span): Syntax => literalSyntax(types.STRING, text, span);

export function numberLiteral(text: string, span?: Span): Syntax {
  const suffix = /[A-Z]*$/.exec(text.slice(-2).toUpperCase())?.[0] ?? '';
  const digits = text.slice(0, text.length - suffix.length);
  const outOfRange = (type: types.DataType): Error =>
    errorAt(span, 'INVALID_NUMERIC_LITERAL_RANGE', `${shortened(digits)} does not fit in a ${type.kind}.`);
  if (suffix === 'Y' || suffix === 'S' || suffix === 'L') {
    const [type, bits] = INTEGER_SUFFIXES[suffix];
    if (!Number.isFinite(Number(digits))) throw outOfRange(type);
    const value = BigInt(digits);
    if (BigInt.asIntN(bits, value) !== value) throw outOfRange(type);
    return literalSyntax(type, bits === 64 ? value : Number(value), span);
  }
  if (suffix === 'F' || suffix === 'D' || (!suffix && /e/i.test(digits))) {
    const [type, value] = suffix === 'F' ? [types.FLOAT, Math.fround(Number(digits))] : [types.DOUBLE, Number(digits)];
    if (!Number.isFinite(value)) throw outOfRange(type);
    return literalSyntax(type, value, span);
  }
  // Converting millions of digits would take seconds, so too many are refused by their count.
  checkedDecimal(digits.replace(/e.*|\D/gi, '').replace(/^0+/, '').length, 0, span);
  if (!suffix && !digits.includes('.')) {
    if (Number(digits) === (Number(digits) | 0)) return literalSyntax(types.INT, Number(digits) | 0, span);
    if (BigInt.asIntN(64, BigInt(digits)) === BigInt(digits)) return literalSyntax(types.BIGINT, BigInt(digits), span);
  }
  const { unscaled, scale } = parseDecimalText(digits) as { unscaled: bigint; scale: number };
  const zeros = Math.max(0, -scale);
  const type = checkedDecimal(Math.max(digitCount(unscaled) + zeros, scale), scale + zeros, span);
  return literalSyntax(type, unscaled * powerOfTen(zeros), span);
}

/** A word followed by a string, such as DATE '2024-01-31' or X'0A'. */
export function typedLiteral(cursor: Cursor): Syntax {
  const first = cursor.next();
  const text = cursor.string();
  const span = cursor.spanFrom(first);
  const type = TYPED_LITERALS.get(first.key);
  if (type) return { kind: 'typed literal', type, text, span };
  if (first.key === 'TIME') throw notSupported('The TIME type is', span);
  if (first.key !== 'X') {
    throw errorAt(
      span,
      'UNSUPPORTED_TYPED_LITERAL',
      `${first.value} is not a type of literal. Is an operator or a comma missing?`,
    );
  }
  if (!/^[\da-f]*$/i.test(text))
    throw errorAt(span, 'INVALID_TYPED_LITERAL', 'A binary literal holds hex digits only.');
  const pairs = (text.length % 2 ? `0${text}` : text).match(/../g) ?? [];
  return literalSyntax(
    types.BINARY,
    Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)),
    span,
  );
}

/** Whether an amount, with or without a sign, and then a unit come this far ahead. */
export function seesIntervalPart(cursor: Cursor, ahead: number): boolean {
  const at = ahead + Number(cursor.peek(ahead).key === '-' || cursor.peek(ahead).key === '+');
  const { kind } = cursor.peek(at);
  return (kind === 'number' || kind === 'string') && UNIT_WORD.test(cursor.peek(at + 1).key);
}

const negated = (amount: string): string =>
  amount.startsWith('-') ? amount.slice(1) : `-${amount.replace(/^\+/, '')}`;

/** The datetime functions read the text: `$interval('1 day 2 hours')`, `$interval_range('1-2', 'year', 'month')`. */
export function intervalLiteral(cursor: Cursor): Syntax {
  const first = cursor.next();
  const call = (name: string, ...args: string[]): Syntax =>
    callSyntax(
      name,
      args.map((arg) => stringSyntax(arg)),
      cursor.spanFrom(first),
    );
  if (!seesIntervalPart(cursor, 0)) return call('$interval', cursor.string());
  const parts: string[] = [];
  while (seesIntervalPart(cursor, 0)) {
    const isNegated = cursor.acceptOneOf('-', '+') === '-';
    const token = cursor.next();
    const written = token.value;
    const amount = isNegated ? negated(written) : written;
    const from = parts.length === 0 && cursor.peek(1).key === 'TO' ? intervalUnit(cursor) : undefined;
    if (from ? token.kind !== 'string' : /[a-z]/i.test(written)) {
      const reason = from
        ? "Put the amount in quotes, as in '1-2' YEAR TO MONTH."
        : 'An amount must be a plain number.';
      throw errorAt(cursor.spanOf(token), 'INVALID_INTERVAL_FORMAT.INVALID_VALUE', reason);
    }
    if (from) return call('$interval_range', amount, from, intervalRange(cursor, from).to);
    parts.push(amount, cursor.next().key.toLowerCase());
  }
  return call('$interval_parts', parts.join(' '));
}
