// The templates of java.util.Formatter.
import { notSupported, ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { checkTextSize } from '../limits.ts';

export interface Specifier {
  readonly text: string;
  /** Which argument it prints, from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion takes, with '.' if it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  b: '<-.',
  s: '<-.',
  c: '<-',
  d: '<-+ 0,(',
  o: '<-#+ 0(',
  x: '<-#+ 0(',
  e: '<-#+ 0(.',
  f: '<-#+ 0,(.',
  g: '<-+ 0,(.',
  a: '<-#+ 0.',
  '%': '-',
  n: '',
};

export function invalidSpecifier(text: string, reason: string): ScheeliteError {
  return new ScheeliteError('INVALID_FORMAT_SPECIFIER', `The specifier '${shortened(text)}' ${reason}.`);
}

export function justified(text: string, { flags, width }: Specifier): string {
  if (text.length >= width) return text;
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

/** Plain text and specifiers, in order. */
export function parseTemplate(template: string, argumentCount: number): (string | Specifier)[] {
  const parts: (string | Specifier)[] = [];
  let end = 0;
  let next = 0;
  let previous = -1;
  for (const match of template.matchAll(SPECIFIER)) {
    const specifier = checkedSpecifier(match);
    const { text, flags, conversion, argument } = specifier;
    parts.push(template.slice(end, match.index));
    end = match.index + text.length;
    if (conversion === '%' || conversion === 'n') parts.push(justified(conversion === 'n' ? '\n' : '%', specifier));
    else {
      if (!flags.includes('<')) previous = argument < 0 ? next++ : argument;
      if (previous < 0 || previous >= argumentCount) throw invalidSpecifier(text, 'has no argument to print');
      parts.push({ ...specifier, argument: previous });
    }
  }
  return [...parts, template.slice(end)].filter((part) => part !== '');
}

function checkedSpecifier([text, position, flags, width, precision, letter]: RegExpMatchArray): Specifier {
  const conversion = /[BSCXEGA]/.test(letter) ? letter.toLowerCase() : letter;
  const refuse = (reason: string): never => {
    throw invalidSpecifier(text, reason);
  };
  if (/[tT]/.test(letter)) throw notSupported("%t, which depends on the machine's time zone (use date_format), is");
  if (/[hH]/.test(letter)) throw notSupported("%h, which prints Java's hash code, is");
  const allowed = ALLOWED[conversion] ?? refuse("is not known. Write '%%' for a percent sign");
  if (Number(position) === 0) refuse('names argument 0, but they count from 1');
  for (const [i, flag] of [...flags].entries()) {
    if (!allowed.includes(flag)) refuse(`cannot have the flag '${flag}'`);
    if (flags.indexOf(flag) < i) refuse(`repeats the flag '${flag}'`);
  }
  if (precision && !allowed.includes('.')) refuse('cannot have a precision');
  if (width ? conversion === 'n' : /[-0]/.test(flags)) refuse(width ? 'cannot have a width' : 'needs a width');
  if (/\+.* | .*\+|-.*0|0.*-/.test(flags)) refuse('has flags that contradict each other');
  if (Number(precision) >= 2 ** 31) refuse('has too large a precision');
  checkTextSize(Number(width ?? 0) + (/[efga]/.test(conversion) ? Number(precision ?? 0) : 0));
  return {
    text,
    argument: Number(position ?? 0) - 1,
    flags,
    width: Number(width ?? 0),
    precision: precision === undefined ? undefined : Number(precision),
    conversion,
    isUpperCase: conversion !== letter,
  };
}
