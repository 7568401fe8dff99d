// Casts to or from a date, a timestamp or an interval.
import type { CallContext } from '../../catalyst/definition.ts';
import { notSupported } from '../../catalyst/errors.ts';
import type { EmitContext, ValueCode } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Converter } from '../conversion/converter.ts';
import { civilFromDays, daysFromCivil, floorDivide, MICROS_PER_DAY } from './calendar.ts';

const padded = (value: number | bigint, digits: number): string => String(value).padStart(digits, '0');

function dateText(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${year < 0 ? '-' : year > 9999 ? '+' : ''}${padded(Math.abs(year), 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}

function timestampText(micros: bigint): string {
  const days = floorDivide(micros, MICROS_PER_DAY);
  const rest = micros - days * MICROS_PER_DAY;
  const time = [rest / 3_600_000_000n, (rest / 60_000_000n) % 60n, (rest / 1_000_000n) % 60n].map((part) =>
    padded(part, 2),
  );
  return `${dateText(Number(days))} ${time.join(':')}${`.${padded(rest % 1_000_000n, 6)}`.replace(/\.?0*$/, '')}`;
}

export function temporalConverter(from: DataType, to: DataType, { reject }: CallContext): Converter {
  if (to.kind === 'string' && from.kind === 'date') return (days) => dateText(days as number);
  if (to.kind === 'string' && from.kind.startsWith('timestamp')) return (micros) => timestampText(micros as bigint);
  if (from.kind !== 'string') throw notSupported(`A cast from ${typeName(from)} to ${typeName(to)} is`);
  return (text) => {
    const match = /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?):(\d\d?)(?:\.(\d*))?)?$/.exec(text as string);
    if (!match) return reject('CAST_INVALID_INPUT', `The text is not a ${typeName(to)}.`);
    const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
    const days = daysFromCivil(year, month, day);
    if (to.kind === 'date') return days;
    return (
      BigInt(days * 86_400 + hour * 3600 + minute * 60 + second) * 1_000_000n +
      BigInt((match[7] ?? '').padEnd(6, '0').slice(0, 6))
    );
  };
}

/** Generated code for the cast of a value that is not null, or undefined to leave it to `temporalConverter`. */
export function emitTemporalCast(_value: ValueCode, _to: DataType, _context: EmitContext): ValueCode | undefined {
  return undefined;
}
