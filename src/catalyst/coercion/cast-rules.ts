// Which casts exist, and which of them can make a null.
import * as traits from '../../columnar/type-traits.ts';
import type { DataType, TypeKind } from '../../columnar/types.ts';
import { mismatch } from '../errors.ts';
import { asDecimal, holdsEvery, wholeDigits } from './decimals.ts';

export type CastMode = 'ansi' | 'legacy' | 'try';

const INTEGERS: TypeKind[] = ['tinyint', 'smallint', 'int', 'bigint'];
const NUMBERS: TypeKind[] = [...INTEGERS, 'float', 'double', 'decimal'];
const DATETIMES: TypeKind[] = ['date', 'timestamp', 'timestamp_ntz'];
const INTERVALS: TypeKind[] = ['year_month', 'day_time'];

type Casts = readonly (readonly [from: TypeKind[], to: TypeKind[]])[];

const ALWAYS: Casts = [
  [['string'], ['boolean', 'binary', ...NUMBERS, ...DATETIMES, ...INTERVALS]],
  [
    ['boolean', ...NUMBERS],
    ['boolean', ...NUMBERS],
  ],
  [NUMBERS, ['timestamp']],
  [['timestamp'], NUMBERS],
  [DATETIMES, DATETIMES],
  [[...INTEGERS, 'decimal'], INTERVALS],
  [INTERVALS, [...INTEGERS, 'decimal']],
];

const WITHOUT_ANSI: Casts = [
  [INTEGERS, ['binary']],
  [['boolean'], ['timestamp']],
  [['date', 'timestamp'], ['boolean']],
  [['date'], NUMBERS],
];

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  if (from.kind !== to.kind) {
    const listed = (casts: Casts): boolean =>
      casts.some(([sources, targets]) => sources.includes(from.kind) && targets.includes(to.kind));
    return listed(ALWAYS) || (mode === 'legacy' && listed(WITHOUT_ANSI));
  }
  const [sources, targets] = [traits.childFields(from), traits.childFields(to)];
  // Inside a nested value, try_cast allows what a cast without ANSI does.
  const inner = mode === 'ansi' ? mode : 'legacy';
  return (
    sources.length === targets.length &&
    sources.every(({ type, nullable }, i) => {
      const mayBeNull = nullable || (inner === 'legacy' && castMayGiveNull(type, targets[i].type));
      return canCast(type, targets[i].type, inner) && (targets[i].nullable || !mayBeNull);
    })
  );
}

export function checkCast(from: DataType, to: DataType, mode: CastMode): void {
  if (canCast(from, to, mode)) return;
  const reason = `${traits.typeName(from)} cannot be cast to ${traits.typeName(to)}`;
  if (mode !== 'legacy' && from.kind === 'date' && traits.isNumeric(to)) {
    throw mismatch('CAST_WITH_FUNC_SUGGESTION', `${reason}. Use unix_date for the days since 1970.`);
  }
  if (mode !== 'legacy' && traits.isNumeric(from) && to.kind === 'date') {
    throw mismatch('CAST_WITH_FUNC_SUGGESTION', `${reason}. Use date_from_unix_date for days since 1970.`);
  }
  if (mode === 'ansi' && canCast(from, to, 'try'))
    throw mismatch('CAST_WITH_FUNC_SUGGESTION', `${reason}. Use try_cast.`);
  if (mode === 'ansi' && canCast(from, to, 'legacy'))
    throw mismatch('CAST_WITH_CONF_SUGGESTION', `${reason} unless ansi is off.`);
  throw mismatch('CAST_WITHOUT_SUGGESTION', `${reason}.`);
}

/** Whether Spark counts the cast as one that can turn a value into null. It does so under ANSI too. */
export function castMayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string' || traits.sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (from.kind === 'timestamp' && traits.isIntegral(to)) return to.kind !== 'bigint';
  if (to.kind === 'timestamp') return traits.isFloating(from);
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (from.kind === 'date') return true;
  if (to.kind === 'decimal') {
    if (from.kind === 'decimal' && wholeDigits(to) > wholeDigits(from)) return false;
    const isExact = from.kind === 'decimal' || from.kind === 'boolean' || traits.isIntegral(from);
    return !(isExact && holdsEvery(to, asDecimal(from)));
  }
  return traits.isIntegral(to) && (traits.isFloating(from) || from.kind === 'decimal');
}
