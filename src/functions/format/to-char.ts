import type { Analysis } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { isDatetime } from '../../columnar/type-traits.ts';
import { STRING } from '../../columnar/types.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { any, binary, decimal, foldable, string } from '../parameters.ts';
import { type Digits, decimalDigits, fractionPart, wholePart } from './digits.ts';
import { type NumberFormat, parseNumberFormat } from './number-format.ts';

export const toChar = defineOverloads(
  {
    name: 'to_char',
    aliases: ['to_varchar'],
    usage: "to_char(value, 'format')",
    summary:
      "Text for a number in a format such as `S$9,999.00` (`#`s if it does not fit), a datetime in a pattern, or a binary in 'hex', 'base64' or 'utf-8'.",
    examples: {
      "to_char(-1234.5, 'S9,999.00')": '-1,234.50',
      "to_varchar(DATE '2024-02-29', 'd MMM y')": '29 Feb 2024',
    },
  },
  [
    overload({
      takes: [decimal, foldable(string)],
      returns([, format]) {
        if (constantOf(format) !== null) parseNumberFormat(constantOf(format) as string);
        return STRING;
      },
      display: (args) => `to_char(${args.join(', ')})`,
      prepare({ args }) {
        const format = parseNumberFormat(constantOf(args[1]) as string);
        const { scale } = decimalTypeOf(args[0]);
        return ([value]) => formatted(decimalDigits(value, scale), value < 0n, format);
      },
    }),
    overload({
      when: ([type]) => isDatetime(type),
      takes: [any, any],
      display: 'rewritten',
      rewrite: (args, { callWith }) => callWith('date_format', args),
    }),
    overload({
      when: ([type]) => type.kind === 'binary',
      takes: [binary, any],
      display: 'rewritten',
      rewrite: binaryAsText,
    }),
  ],
);

function binaryAsText([bytes, format]: readonly Expression[], { call, fold, name: calledAs }: Analysis): Expression {
  const name = format.type.kind === 'string' ? (fold(format) as string | null | undefined) : undefined;
  const advice = "The format of a binary must be 'hex', 'base64' or 'utf-8'";
  if (name === undefined) throw new ScheeliteError('NON_FOLDABLE_ARGUMENT', `${advice}, as a constant.`);
  if (name === null) throw new ScheeliteError('INVALID_PARAMETER_VALUE.NULL', `${advice}, not null.`);
  const encoding = name.trim().toLowerCase();
  if (!['hex', 'base64', 'utf-8'].includes(encoding))
    throw new ScheeliteError('INVALID_PARAMETER_VALUE.BINARY_FORMAT', `${advice}, not '${shortened(name)}'.`);
  const text = encoding === 'utf-8' ? call('decode', bytes, format) : call(encoding, bytes);
  // Only for a binary does Spark keep the alias in a column's name.
  return calledAs === 'to_char' ? text : { ...text, sql: text.sql.replace(/^\w+/, calledAs) };
}

function formatted(value: Digits, isNegative: boolean, format: NumberFormat): string {
  const { leadingSign, trailingSign, precision, scale } = format;
  const signFor = (sign: string): string => (isNegative ? '-' : sign === 'S' ? '+' : ' ');
  const fits = wholePart(value).length <= precision - scale && fractionPart(value).length <= scale;
  const whole = fits ? wholePart(value).padStart(precision - scale) : '#'.repeat(precision - scale);
  const opening = (isNegative && trailingSign === 'PR' ? '<' : '') + (leadingSign && signFor(leadingSign));
  // Signs keep next to the digits, unless a dollar sign is between them.
  let text = (opening + (format.hasDollar ? '$' : '') + inGroups(whole, format)).replace(/^([<+-]+)( +)/, '$2$1');
  if (format.hasPoint) {
    const fraction = fits ? fractionPart(value).padEnd(scale, '0') : '#'.repeat(scale);
    text = (text.endsWith(' ') ? `${text.slice(0, -1)}0` : text) + (scale > 0 ? `.${fraction}` : ' ');
  }
  if (!trailingSign) return text;
  const closing = trailingSign === 'PR' ? (isNegative ? '>' : '  ') : signFor(trailingSign);
  return (text.trimEnd() + closing).padEnd(text.length + closing.length);
}

function inGroups(whole: string, { groups }: NumberFormat): string {
  let text = '';
  let separator = '';
  let at = 0;
  for (const { size, isFull } of groups) {
    const digits = whole.slice(at, at + size);
    const run = isFull ? digits.replaceAll(' ', '0') : digits;
    text += separator + run;
    separator = /\d/.test(run[size - 1]) ? ',' : ' ';
    at += size;
  }
  return text;
}
