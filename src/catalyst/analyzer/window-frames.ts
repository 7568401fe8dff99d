import { isInterval, isNumeric, typeKey, typeName } from '../../columnar/type-traits.ts';
import { type DataType, MAX_PRECISION } from '../../columnar/types.ts';
import { checkCast } from '../coercion/cast-rules.ts';
import type { Analysis } from '../definition.ts';
import { mismatch, ScheeliteError, shortened } from '../errors.ts';
import { attributeOf, type Expression, literal, traitsOf } from '../expression.ts';
import type { FrameBound, FrameSyntax, SortOrder } from '../syntax.ts';
import type { Edge, Frame } from '../window.ts';

type Orders = readonly SortOrder<Expression>[];

/** A bound whose offset is negative before the row, and for RANGE is of a type that can be added to the key. */
type Bound = Exclude<FrameBound, object> | { readonly offset: Expression; readonly text: string };

const isOffset = (bound: Bound): bound is Extract<Bound, object> => typeof bound === 'object';

/** The frame, and its text in a column's name. */
export function analyzeFrame(
  { unit, bounds: written }: FrameSyntax<Expression>,
  orderBy: Orders,
  analysis: Analysis,
): { frame: Frame<Expression>; text: string } {
  const keyType = unit === 'RANGE' && orderBy.length === 1 ? orderBy[0].key.type : undefined;
  const bounds = written.map((bound) => signedBound(bound, keyType, analysis));
  checkBounds(unit, bounds, analysis);
  if (unit === 'RANGE') checkRange(bounds, orderBy);
  const [start, end] = bounds.map((bound): Edge<Expression> => {
    if (!isOffset(bound))
      return bound !== 'CURRENT ROW'
        ? { kind: 'partition' }
        : unit === 'ROWS'
          ? { kind: 'rows', offset: 0 }
          : { kind: 'peers' };
    if (unit === 'ROWS') return { kind: 'rows', offset: Number(analysis.fold(bound.offset)) };
    return { kind: 'value', value: shiftedKey(orderBy[0], bound.offset, analysis) };
  });
  return {
    frame: [start, end],
    text: `${unit} BETWEEN ${bounds.map((bound) => (isOffset(bound) ? bound.text : bound)).join(' AND ')}`,
  };
}

function signedBound(bound: FrameBound<Expression>, keyType: DataType | undefined, { call, cast }: Analysis): Bound {
  if (typeof bound === 'string') return bound;
  const { offset, side } = bound;
  if (!traitsOf(offset).foldable)
    throw new ScheeliteError(
      'INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND',
      `A frame's bound must be a constant, not ${shortened(offset.sql)}.`,
    );
  const signed = side === 'PRECEDING' ? call('$negative', offset) : offset;
  const fitted =
    keyType && keyType.kind !== 'date' && keyType.kind !== 'timestamp' && canCast(signed.type, keyType)
      ? cast(signed, keyType)
      : signed;
  return { offset: fitted, text: fitted === signed ? `${offset.sql} ${side}` : `${signed.sql} FOLLOWING` };
}

function canCast(from: DataType, to: DataType): boolean {
  try {
    checkCast(from, to, 'legacy');
    return true;
  } catch (error) {
    if (error instanceof ScheeliteError) return false;
    throw error;
  }
}

function checkBounds(unit: FrameSyntax['unit'], bounds: readonly Bound[], { call, fold }: Analysis): void {
  const wrongFrame = (kind: string, reason: string): Error => mismatch(`SPECIFIED_WINDOW_FRAME_${kind}`, reason);
  const offsets = bounds.filter(isOffset).map(({ offset }) => offset);
  for (const { type } of offsets) {
    if (unit === 'ROWS' ? type.kind === 'int' : isNumeric(type) || isInterval(type)) continue;
    const wanted = unit === 'ROWS' ? 'an int' : 'a number or an interval, over a key that it can be added to';
    throw wrongFrame('UNACCEPTED_TYPE', `A bound of ${unit} must be ${wanted}, not ${typeName(type)}.`);
  }
  if (bounds[0] === 'UNBOUNDED FOLLOWING' || bounds[1] === 'UNBOUNDED PRECEDING')
    throw wrongFrame('INVALID_BOUND', 'A frame cannot start at UNBOUNDED FOLLOWING, or end at UNBOUNDED PRECEDING.');
  if (offsets.length < 2) return;
  const [start, end] = offsets;
  if (typeKey(start.type) !== typeKey(end.type))
    throw wrongFrame(
      'DIFF_TYPES',
      `The bounds of a frame must be of one type, not ${typeName(start.type)} and ${typeName(end.type)}.`,
    );
  if (fold(call('>', start, end)))
    throw wrongFrame('WRONG_COMPARISON', 'The frame starts after its end. Swap its bounds.');
}

function checkRange(bounds: readonly Bound[], orderBy: Orders): void {
  if (orderBy.length === 0 && bounds.some((bound) => isOffset(bound) || bound === 'CURRENT ROW'))
    throw mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY in its window.');
  for (const { offset } of bounds.filter(isOffset)) {
    if (orderBy.length > 1)
      throw mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with an offset needs an ORDER BY of just one key.');
    const { type } = orderBy[0].key;
    if (!shifts(type, offset.type))
      throw mismatch(
        'RANGE_FRAME_INVALID_TYPE',
        `An offset of ${typeName(offset.type)} does not go with an order by ${typeName(type)}.`,
      );
  }
}

function shifts(key: DataType, offset: DataType): boolean {
  if (key.kind === 'date')
    return offset.kind === 'int' || offset.kind === 'year_month' || typeName(offset) === 'interval day';
  return key.kind === 'timestamp' || key.kind === 'timestamp_ntz'
    ? isInterval(offset)
    : typeKey(key) === typeKey(offset);
}

function shiftedKey(
  { key, descending }: SortOrder<Expression>,
  offset: Expression,
  { call, fold }: Analysis,
): Expression {
  const { type, nullable } = key;
  const step = descending ? call('$negative', offset) : offset;
  const operands = [attributeOf({ name: key.sql, type, nullable }), literal(step.type, fold(step) ?? null, step.sql)];
  return call(type.kind === 'decimal' && type.precision === MAX_PRECISION ? '$shifted_decimal' : '+', ...operands);
}
