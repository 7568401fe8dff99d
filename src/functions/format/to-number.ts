import { shortened } from '../../catalyst/errors.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { checkedDecimal } from '../../catalyst/parser/data-types.ts';
import { decimal } from '../../columnar/types.ts';
import { defineOverloads, overload, tried } from '../define.ts';
import { foldable, string } from '../parameters.ts';
import { type NumberFormat, parseNumberFormat } from './number-format.ts';

const parsing = overload({
  takes: [string, foldable(string)],
  returns([, format]) {
    if (constantOf(format) === null) return decimal(10, 0);
    const { precision, scale } = parseNumberFormat(constantOf(format) as string);
    return checkedDecimal(precision, scale);
  },
  prepare({ args, fail }) {
    const parse = parserOf(parseNumberFormat(constantOf(args[1]) as string));
    return ([text, format]) =>
      parse(text) ??
      fail(
        'INVALID_FORMAT.MISMATCH_INPUT',
        `The text does not match the format '${shortened(format)}'. Use try_to_number to have null instead.`,
      );
  },
});

export const toNumber = defineOverloads(
  {
    name: 'to_number',
    usage: "to_number(text, 'format')",
    summary:
      'Reads a decimal in a format made of `0`, `9`, `,` or `G`, `.` or `D`, `$`, and `S`, `MI` or `PR` for a sign.',
    examples: { "to_number('-$1,234.5', 'S$9,999.99')": '-1234.50' },
  },
  [parsing],
);

export const tryToNumber = defineOverloads(
  {
    name: 'try_to_number',
    usage: "try_to_number(text, 'format')",
    summary: 'Like `to_number`, but null for text that does not match the format.',
    examples: { "try_to_number('<12>', '99PR')": '-12', "try_to_number('12', '000')": null },
  },
  tried([parsing]),
);

/** Java's white space, which may stand anywhere among the digits. */
const SPACES = String.raw`\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;
const SIGNS = { '': '', S: '[+-]?', MI: '-?', PR: '>?' };

function parserOf(format: NumberFormat): (text: string) => bigint | undefined {
  const { leadingSign, trailingSign, groups, scale } = format;
  const spaces = new RegExp(`[${SPACES}]`, 'g');
  const pieces = [
    trailingSign === 'PR' ? '(<?)' : '()',
    `(${SIGNS[leadingSign]})`,
    format.hasDollar ? '\\$' : '',
    groups.length > 0 ? `([\\d,${SPACES}]*)` : '()',
    format.hasPoint ? `(?:\\.(${scale > 0 ? `[\\d${SPACES}]*` : ''}))?` : '()',
    `(${SIGNS[trailingSign]})`,
  ];
  const shape = new RegExp(`^${pieces.join('')}$`);
  return (text) => {
    const match = shape.exec(text);
    if (!match) return undefined;
    const [, bracket, leading, whole, fraction = '', trailing] = match;
    const runs = whole.replace(spaces, '').split(',');
    const decimals = fraction.replace(spaces, '');
    const missing = groups.length - runs.length;
    const fits = groups.every(({ size, isFull }, i) => {
      const length = runs[i - missing]?.length ?? 0;
      return isFull ? length === size : length <= size;
    });
    const digits = runs.join('');
    if (!fits || (whole && missing < 0) || decimals.length > scale || digits + decimals === '') return undefined;
    if (Boolean(bracket) !== (trailing === '>')) return undefined;
    const magnitude = BigInt(digits + decimals.padEnd(scale, '0'));
    return (leading === '-') !== (trailing === '-' || trailing === '>') ? -magnitude : magnitude;
  };
}
