// Doubles and floats as Java prints them: the fewest digits, but at least two, that read back as the same number.
import { nearestFloat } from './nearest-float.ts';

type Digits = readonly [digits: string, exponentOfFirst: number];

function digitsOf(exponential: string): Digits {
  const [mantissa, power] = exponential.split('e');
  return [mantissa.replace('.', ''), Number(power)];
}

/** Plain from 0.001 up to 10 million, and otherwise with an exponent. There is always a digit after the point. */
function javaNotation(value: number, shortest: (magnitude: number) => Digits): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (value === 0) return `${sign}0.0`;
  const [padded, exponent] = shortest(Math.abs(value));
  const digits = padded.replace(/0+$/, '');
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

export function doubleText(value: number): string {
  // In its plain range Java prints what JavaScript does.
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  return javaNotation(value, (magnitude) => {
    const shortest = magnitude.toExponential();
    // Where one digit would do, Java takes the closest two: 4.9E-324, not 5.0E-324.
    return digitsOf(shortest.includes('.') ? shortest : magnitude.toExponential(1));
  });
}

export function floatText(value: number): string {
  return javaNotation(value, (magnitude) => {
    const [exact, exponent] = digitsOf(magnitude.toExponential(40));
    for (let length = 2; ; length++) {
      const below = Number(exact.slice(0, length));
      const rest = exact.slice(length);
      const isAboveNearer = /^50*$/.test(rest) ? below % 2 === 1 : rest >= '5';
      const found = (isAboveNearer ? [below + 1, below] : [below, below + 1])
        .map(String)
        .find((digits) => nearestFloat(digits, exponent + 1 - length) === magnitude);
      if (found) return [found, exponent + found.length - length];
    }
  });
}
