// Doubles and floats as Java prints them.

/** Plain from 0.001 up to 10 million, and otherwise with an exponent. There is always a digit after the point. */
function javaNotation(value: number, exponential: (magnitude: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const [mantissa, power] = exponential(Math.abs(value)).split('e');
  const digits = mantissa.replace('.', '').replace(/(?<=.)0+$/, '');
  const exponent = Number(power);
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

export function doubleText(value: number): string {
  // Where one digit would do, Java takes the closest two: 4.9E-324, not 5.0E-324.
  return javaNotation(value, (magnitude) =>
    magnitude.toExponential().includes('.') ? magnitude.toExponential() : magnitude.toExponential(1),
  );
}

export function floatText(value: number): string {
  return javaNotation(value, (magnitude) => {
    let decimals = 1;
    while (Math.fround(Number(magnitude.toExponential(decimals))) !== magnitude) decimals++;
    return magnitude.toExponential(decimals);
  });
}
