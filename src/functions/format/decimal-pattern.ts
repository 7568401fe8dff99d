// The patterns of java.text.DecimalFormat, in the US locale.
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The value is multiplied by ten to this power: 2 for a percentage. */
  readonly shift: number;
  readonly leastWhole: number;
  /** Counts only with an exponent. */
  readonly mostWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no groups. */
  readonly groupSize: number;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

interface Half {
  prefix: string;
  suffix: string;
  /** Its `#`, `0`, `,` and `.`, which Java gathers even from within the suffix. */
  number: string;
  exponent: string;
  shift: number;
}

const LONGEST_PATTERN = 100_000;
const TOKEN = /([#0,.]+)(E0*)?|'((?:[^']|'')*)'|¤¤|./gs;
const SHIFTS: Readonly<Record<string, number>> = { '%': 2, '‰': 3 };
const CURRENCY: Readonly<Record<string, string>> = { '¤': '$', '¤¤': 'USD' };

function invalid(pattern: string, reason: string): ScheeliteError {
  return new ScheeliteError(
    'INVALID_NUMBER_PATTERN',
    `The pattern '${shortened(pattern)}' ${reason}. A valid one is '#,##0.00'.`,
  );
}

/** The part for positive numbers, and that for negative ones if there is one. */
function halvesOf(pattern: string): Half[] {
  if (pattern.length > LONGEST_PATTERN) throw invalid(pattern, `has more than ${LONGEST_PATTERN} characters`);
  const empty = (): Half => ({ prefix: '', suffix: '', number: '', exponent: '', shift: 0 });
  const halves = [empty()];
  for (const { 0: token, 1: number, 2: exponent, 3: quoted, index } of pattern.matchAll(TOKEN)) {
    const half = halves[halves.length - 1];
    if (token === "'") throw invalid(pattern, 'has a quote that is not closed');
    if (number) {
      if (exponent && half.exponent) throw invalid(pattern, 'has two exponents');
      half.number += number;
      half.exponent ||= exponent ?? '';
    } else if (token === ';') {
      if (!half.number || halves.length > 1) throw invalid(pattern, "has a ';' out of place");
      if (index < pattern.length - 1) halves.push(empty());
    } else {
      if (SHIFTS[token] && half.shift) throw invalid(pattern, "has more than one '%' or '‰'");
      half.shift ||= SHIFTS[token] ?? 0;
      const text = quoted === undefined ? (CURRENCY[token] ?? token) : (quoted || token).replaceAll("''", "'");
      half[half.number ? 'suffix' : 'prefix'] += text;
    }
  }
  return halves;
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const [positive, negative = positive] = halvesOf(pattern);
  const { number, exponent, shift } = positive;
  const match = /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(number.replaceAll(',', ''));
  if (!match) throw invalid(pattern, "must have its '0's next to a single point, and its '#'s outside them");
  const [, optionalWhole, whole, point, fraction = '', optionalFraction = ''] = match;
  const [beforePoint, afterPoint = ''] = number.split('.');
  const groupSize = beforePoint.includes(',') ? beforePoint.length - beforePoint.lastIndexOf(',') - 1 : undefined;
  if (groupSize === 0 || afterPoint.includes(',')) throw invalid(pattern, "needs whole digits after each ','");
  const mostWhole = optionalWhole.length + whole.length;
  const mostFraction = fraction.length + optionalFraction.length;
  if (exponent === 'E' || (exponent && mostWhole + mostFraction === 0))
    throw invalid(pattern, "needs digits on both sides of 'E'");
  // With a point but no '0', the '#' nearest the point counts as one.
  const impliesZero = Boolean(point) && !whole && !fraction;
  const differs = negative.prefix !== positive.prefix || negative.suffix !== positive.suffix;
  return {
    positive,
    negative: differs ? negative : { prefix: `-${positive.prefix}`, suffix: positive.suffix },
    shift,
    leastWhole: impliesZero && optionalWhole ? 1 : whole.length,
    mostWhole,
    leastFraction: impliesZero && !optionalWhole && optionalFraction ? 1 : fraction.length,
    mostFraction,
    alwaysShowsPoint: Boolean(point) && (mostWhole === 0 || mostFraction === 0),
    groupSize: groupSize ?? 0,
    exponentDigits: Math.max(0, exponent.length - 1),
  };
}
