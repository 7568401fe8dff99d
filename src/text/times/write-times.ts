// The fields of dates and times, printed straight into bytes. Each returns where it ended.
import { POINT, ZERO } from '../characters.ts';

export function writeTwoDigits(view: DataView, at: number, value: number): number {
  const tens = Math.imul(value, 103) >> 10;
  view.setUint16(at, (tens << 8) + value - tens * 10 + 0x3030);
  return at + 2;
}

export function writeUnpadded(view: DataView, at: number, value: number): number {
  if (value >= 10) return writeTwoDigits(view, at, value);
  view.setUint8(at, ZERO + value);
  return at + 1;
}

export function writeYear(view: DataView, at: number, year: number): number {
  return writeTwoDigits(view, writeTwoDigits(view, at, (year / 100) | 0), year % 100);
}

export function writeFraction(view: DataView, at: number, micros: number, digits: number): number {
  writeYear(view, writeTwoDigits(view, at, (micros / 10_000) | 0), micros % 10_000);
  for (let i = 6; i < digits; i++) view.setUint8(at + i, ZERO);
  return at + digits;
}

export function writeShortestFraction(view: DataView, at: number, micros: number): number {
  if (micros === 0) return at;
  view.setUint8(at, POINT);
  let end = writeFraction(view, at + 1, micros, 6);
  while (view.getUint8(end - 1) === ZERO) end--;
  return end;
}
