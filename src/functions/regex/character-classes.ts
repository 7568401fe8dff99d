// Reads the parts of a Java pattern that match one character, and gives each as JavaScript source.
import { notSupported } from '../../catalyst/errors.ts';
import { otherCases } from './letter-case.ts';
import { namedClass, shorthandClass } from './named-classes.ts';
import type { PatternCursor } from './pattern-cursor.ts';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const escaped = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`;

/** A character, or a range of them, with their other cases if the flags ask for that. */
export function rangeSource(flags: string, first: number, last?: number): string {
  const others = otherCases(flags, first, last).map(escaped).join('');
  if (last !== undefined) return `[${escaped(first)}-${escaped(last)}${others}]`;
  return others ? `[${escaped(first)}${others}]` : escaped(first);
}

/** Reads what follows a backslash: a code point, or the source of a class. */
export function readEscape(cursor: PatternCursor): number | string {
  const letter = cursor.read(/./suy)?.[0];
  if (letter === undefined) throw cursor.error('it ends in a backslash');
  if (!/[a-zA-Z0-9]/.test(letter)) return letter.codePointAt(0) as number;
  if (letter === 'N' && cursor.read(/\{/y)) throw notSupported('Write \\x{…}: naming a character with \\N is');
  const members = /p/i.test(letter) ? readNamedClass(cursor) : shorthandClass(letter.toLowerCase(), cursor.flags);
  if (members) return letter < 'a' ? `[^${members}]` : `[${members}]`;
  const codePoint = CONTROLS[letter] ?? readNumbered(cursor, letter);
  if (!(codePoint <= 0x10ffff)) throw cursor.error(`\\${letter} does not start a valid escape here`);
  return codePoint;
}

/** NaN if the escape is malformed. */
function readNumbered(cursor: PatternCursor, letter: string): number {
  const digits = (token: RegExp, radix: number): number =>
    Number.parseInt(cursor.read(token)?.findLast(Boolean) ?? '', radix);
  if (letter === '0') return digits(/[0-3][0-7]{2}|[0-7]{1,2}/y, 8);
  if (letter === 'x') return digits(/[\da-f]{2}|\{([\da-f]+)\}/iy, 16);
  if (letter === 'c' && cursor.peek()) return (cursor.next().codePointAt(0) as number) ^ 64;
  if (letter !== 'u') return Number.NaN;
  const unit = digits(/[\da-f]{4}/iy, 16);
  const trail = unit >> 10 === 0xd800 >> 10 && digits(/\\u([dD][c-fC-F][\da-fA-F]{2})/y, 16);
  return trail ? (String.fromCharCode(unit, trail).codePointAt(0) as number) : unit;
}

function readNamedClass(cursor: PatternCursor): string {
  const name = cursor.accept('{') ? cursor.read(/([^}]*)\}/y)?.[1] : cursor.next();
  const members = name && namedClass(name, cursor.flags);
  if (!members) throw cursor.error('\\p must be followed by the name of a class, as in \\p{Lu}');
  return members;
}

/** Reads what follows `[`. A `^` negates the whole, and `&&` binds more loosely than union. */
export function readClass(cursor: PatternCursor): string {
  const isNegated = cursor.read(/\^/y);
  const operands = [''];
  // A `]` that comes first is a member.
  for (let isFirst = true; isFirst || !cursor.accept(']'); isFirst = false) {
    if (cursor.peek() === '') throw cursor.error('a ] is missing');
    // Before a third &, the first two intersect nothing.
    cursor.read(/&&(?=&)/y);
    if (cursor.read(/&&/y)) operands.push('');
    else
      operands[operands.length - 1] += cursor.accept('[') ? cursor.nested(() => readClass(cursor)) : readRange(cursor);
  }
  const unions = operands.filter(Boolean);
  if (unions.length === 0) throw cursor.error('&& has nothing on either side');
  const members = unions.length > 1 ? unions.map((union) => `[${union}]`).join('&&') : unions[0];
  return isNegated ? `[^${members}]` : `[${members}]`;
}

function readRange(cursor: PatternCursor): string {
  const readMember = (): number | string =>
    cursor.accept('\\') ? readEscape(cursor) : (cursor.next().codePointAt(0) ?? '');
  // Before a hyphen, \v is the vertical tab and not a class.
  const first = cursor.read(/\\v(?=-)/y) ? 0x0b : readMember();
  if (typeof first === 'string') return first;
  if (cursor.peek() !== '-' || !cursor.read(/-(?![[\]])/y)) return rangeSource(cursor.flags, first);
  const last = readMember();
  if (typeof last === 'string' || last < first) throw cursor.error('a range must run up from one character to another');
  return rangeSource(cursor.flags, first, last);
}
