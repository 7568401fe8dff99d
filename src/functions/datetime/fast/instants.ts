// Timestamps in generated code. Within about 285 years of 1970 they are exact doubles; beyond, `evaluate` takes over.

import {
  andThen,
  boundOf,
  type Code,
  constant,
  type EmitContext,
  js,
  ScalarCode,
  TRUE,
} from '../../../codegen/toolkit.ts';
import { isWide } from '../../../columnar/storage.ts';
import { addMonths, DAY, NEAR_LIMIT } from '../../../text/times/calendar.ts';
import type { Zone } from '../zones.ts';

export function isNear(value: ScalarCode): Code {
  return !isWide(value.type) || boundOf(value) < NEAR_LIMIT
    ? TRUE
    : js`typeof ${value} === 'number' && Math.abs(${value}) < ${NEAR_LIMIT}`;
}

/** The result of `fast`, which must not be -0. Where an operand or that result is too large, or NaN, it is evaluated. */
export function emitNear(
  context: EmitContext,
  operands: readonly ScalarCode[],
  fast: () => Code,
  { mayBeNull = false } = {},
): ScalarCode {
  const { code, type, nullIf } = context;
  const isInteger = !isWide(type) && type.kind !== 'double';
  const result = code.let(isInteger ? `${context.hint}Unchecked` : context.hint, Number.NaN);
  code.if(andThen(...operands.map(isNear)), () => code.set(result, fast()));
  code.if(js`!(Math.abs(${result}) < ${isInteger ? 2 ** 31 : NEAR_LIMIT})`, () => {
    const slow = context.evaluate() as ScalarCode;
    code.set(result, slow);
    // In a try_ function, failing is being null.
    if (mayBeNull || context.failIf === nullIf) nullIf(slow.isNull);
  });
  return new ScalarCode(type, isInteger ? js`${result} | 0` : result);
}

const zoneCode = (zone: Zone): Code => constant('zone', zone);

function localAt(zone: Zone, instant: number): number {
  return instant + zone.offsetAt(Math.floor(instant / 1e6)) * 1e6;
}

function instantAt(zone: Zone, local: number): number {
  return local - zone.offsetOfLocal(Math.floor(local / 1e6)) * 1e6;
}

function instantLike(zone: Zone, local: number, like: number): number {
  return local - zone.offsetOfLocal(Math.floor(local / 1e6), Math.floor(like / 1e6)) * 1e6;
}

const shifted = (micros: Code, seconds: number): Code => (seconds === 0 ? micros : js`${micros} + ${seconds * 1e6}`);

export function emitLocal({ code }: EmitContext, instant: { code: Code }, zone: Zone): Code {
  const { fixedOffset } = zone;
  return code.const(
    'local',
    fixedOffset === undefined ? js`${localAt}(${zoneCode(zone)}, ${instant})` : shifted(instant.code, fixedOffset),
  );
}

export function emitInstant(local: Code, zone: Zone, like?: ScalarCode): Code {
  if (zone.fixedOffset !== undefined) return shifted(local, -zone.fixedOffset);
  return like
    ? js`${instantLike}(${zoneCode(zone)}, ${local}, ${like})`
    : js`${instantAt}(${zoneCode(zone)}, ${local})`;
}

export function emitStartOfDay(days: Code, zone: Zone): Code {
  return zone.fixedOffset === undefined
    ? js`${zoneCode(zone)}.startOfDay(${days}) * 1e6`
    : emitInstant(js`${days} * ${DAY}`, zone);
}

/** A local time's date, and its microseconds since midnight. */
export function emitDayAndTime({ code }: EmitContext, local: Code): { days: Code; time: Code } {
  const days = code.const('days', js`Math.floor(${local} / ${DAY}) | 0`);
  return { days, time: code.const('time', js`${local} - ${days} * ${DAY}`) };
}

export function emitClock({ code }: EmitContext, time: Code): Record<'hour' | 'minute' | 'second' | 'micro', Code> {
  const seconds = code.const('seconds', js`(${time} / 1e6) | 0`);
  return {
    hour: js`(${seconds} / 3600) | 0`,
    minute: js`((${seconds} / 60) | 0) % 60`,
    second: js`${seconds} % 60`,
    micro: js`(${time} - ${seconds} * 1e6) | 0`,
  };
}

export function emitMonthsLater(context: EmitContext, instant: ScalarCode, months: Code, zone: Zone): Code {
  const local = emitLocal(context, instant, zone);
  const { days } = emitDayAndTime(context, local);
  return emitInstant(js`${local} + (${addMonths}(${days}, ${months}) - ${days}) * ${DAY}`, zone, instant);
}

/** `micros` must be exact, or NaN. */
export function emitMicrosLater(context: EmitContext, instant: ScalarCode, micros: Code, zone: Zone): Code {
  if (zone.fixedOffset !== undefined) return js`${instant} + ${micros}`;
  const whole = context.code.const('wholeDays', js`Math.trunc(${micros} / ${DAY}) * ${DAY}`);
  return js`${emitInstant(js`${emitLocal(context, instant, zone)} + ${whole}`, zone, instant)} + (${micros} - ${whole})`;
}
