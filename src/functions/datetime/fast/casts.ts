import {
  type Code,
  type EmitContext,
  js,
  type ScalarCode,
  TextCode,
  type ValueCode,
} from '../../../codegen/toolkit.ts';
import { isDatetime, isIntegral, isInterval } from '../../../columnar/type-traits.ts';
import type { DataType } from '../../../columnar/types.ts';
import { LETTER_Z } from '../../../text/characters.ts';
import { readDate, readLocalTime } from '../../../text/times/scan-times.ts';
import { UNIT_SIZES } from '../intervals/units.ts';
import { tokensOf } from '../patterns/tokens.ts';
import { zoneFor } from '../zones.ts';
import { emitDayAndTime, emitInstant, emitLocal, emitNear, emitStartOfDay } from './instants.ts';
import { emitByPattern } from './printing.ts';

function emitParsedIso(text: TextCode, to: DataType, context: EmitContext): Code {
  if (to.kind === 'date') return js`${readDate}(${text})`;
  const { code, options } = context;
  const isUtc = code.const('isUtc', js`${text.byteLength} > 19 && ${text.byteAt(js`${text.end} - 1`)} === ${LETTER_Z}`);
  const local = code.const('local', js`${readLocalTime}(${text.slice(text.start, js`${text.end} - (${isUtc} | 0)`)})`);
  return js`${isUtc} ? ${local} : ${emitInstant(local, zoneFor(to, options))}`;
}

/** What `emitNear` needs for a cast between scalars, if there is a fast way. */
function scalarCast(value: ScalarCode, to: DataType, context: EmitContext): (() => Code) | undefined {
  const from = value.type;
  const [source, target] = [zoneFor(from, context.options), zoneFor(to, context.options)];
  if (isDatetime(from) && isDatetime(to)) {
    if (from.kind === 'date') return () => emitStartOfDay(value.code, target);
    const local = (): Code => emitLocal(context, value, source);
    return to.kind === 'date' ? () => emitDayAndTime(context, local()).days : () => emitInstant(local(), target);
  }
  if (from.kind === 'timestamp' && to.kind === 'double') return () => js`${value} / 1e6`;
  if (to.kind === 'int' || to.kind === 'bigint') {
    if (isInterval(from)) return () => js`Math.trunc(${value} / ${Number(UNIT_SIZES[from.to])}) + 0`;
    return from.kind === 'timestamp' ? () => js`Math.floor(${value} / 1e6)` : undefined;
  }
  return isIntegral(from) ? () => js`${value} * ${isInterval(to) ? Number(UNIT_SIZES[to.to]) : 1e6}` : undefined;
}

/** Generated code for the cast of a value that is not null, or undefined to leave it to `temporalConverter`. */
export function emitTemporalCast(value: ValueCode, to: DataType, context: EmitContext): ValueCode | undefined {
  const from = value.type;
  if (from.kind === to.kind && isDatetime(to)) return value;
  if (value instanceof TextCode)
    return isDatetime(to)
      ? emitNear(context, [], () => emitParsedIso(value, to, context), { mayBeNull: true })
      : undefined;
  const scalar = value as ScalarCode;
  if (to.kind !== 'string') {
    const fast = scalarCast(scalar, to, context);
    return fast && emitNear(context, [scalar], fast, { mayBeNull: to.kind === 'int' });
  }
  if (!isDatetime(from)) return undefined;
  const hasTime = from.kind !== 'date';
  const tokens = tokensOf(hasTime ? 'yyyy-MM-dd HH:mm:ss' : 'yyyy-MM-dd', 'format');
  return emitByPattern(context, scalar, tokens, { zone: zoneFor(from, context.options), endsInFraction: hasTime });
}
