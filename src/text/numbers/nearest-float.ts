// Rounding an exact number to a float or a double, in one step: by way of a double, a float can be rounded twice.

const FORMATS = { float: { bits: 24, leastExponent: -149 }, double: { bits: 53, leastExponent: -1074 } };

/** No point halfway between two floats has more digits. */
const DECISIVE_DIGITS = 120;

const bitLength = (value: bigint): number => value.toString(2).length;

/** The number nearest to numerator / denominator × 2^power, with ties to even. Neither is negative. */
export function nearestToRatio(
  numerator: bigint,
  denominator: bigint,
  power: number,
  kind: 'float' | 'double',
): number {
  const { bits, leastExponent } = FORMATS[kind];
  const size = bitLength(numerator) - bitLength(denominator) + power;
  if (numerator === 0n || size < leastExponent - 2) return 0;
  if (size > 1025) return Number.POSITIVE_INFINITY;
  for (let exponent = Math.max(size - bits, leastExponent); ; exponent++) {
    const dividend = numerator << BigInt(Math.max(power - exponent, 0));
    const divisor = denominator << BigInt(Math.max(exponent - power, 0));
    const quotient = dividend / divisor;
    if (quotient >> BigInt(bits) > 0n) continue;
    const roundsUp = 2n * (dividend % divisor) + (quotient & 1n) > divisor;
    const result = (Number(quotient) + Number(roundsUp)) * 2 ** exponent;
    return kind === 'float' ? Math.fround(result) : result;
  }
}

/** The float that any number next to this double rounds to, or NaN if they do not all round alike. */
export function certainFloat(value: number): number {
  const below = Math.fround(value * (1 - 2 ** -51));
  return below === Math.fround(value * (1 + 2 ** -51)) ? below : Number.NaN;
}

/** The float nearest to digits × 10^exponent. */
export function nearestFloat(digits: string, exponent: number): number {
  const float = certainFloat(Number(`${digits}e${exponent}`));
  if (!Number.isNaN(float)) return float;
  const all = digits.replace(/^0+/, '');
  const kept = all.slice(0, DECISIVE_DIGITS) + (/[1-9]/.test(all.slice(DECISIVE_DIGITS)) ? '1' : '0');
  const power = exponent + all.length - kept.length;
  return nearestToRatio(
    BigInt(kept) * 10n ** BigInt(Math.max(power, 0)),
    10n ** BigInt(Math.max(-power, 0)),
    0,
    'float',
  );
}
