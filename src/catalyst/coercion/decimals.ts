import { digitCount } from '../../columnar/decimals.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import { type DataType, type DecimalType, decimal, MAX_PRECISION } from '../../columnar/types.ts';
import { type Expression, writtenConstantOf } from '../expression.ts';

const AS_DECIMAL: Partial<Record<DataType['kind'], DecimalType>> = {
  boolean: decimal(1, 0),
  tinyint: decimal(3, 0),
  smallint: decimal(5, 0),
  int: decimal(10, 0),
  bigint: decimal(20, 0),
  float: decimal(14, 7),
  double: decimal(30, 15),
};

/** The decimal that Spark takes a type for. */
export function asDecimal(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (AS_DECIMAL[type.kind] ?? decimal(MAX_PRECISION, 18));
}

/** Beside a decimal, an integer literal counts for only the digits it has. */
export function narrowestDecimal(expression: Expression): DecimalType {
  const { type } = expression;
  const value = writtenConstantOf(expression) ?? null;
  const counts = value !== null && isIntegral(type) && type.kind !== 'tinyint';
  return counts ? decimal(digitCount(BigInt(value as number | bigint)), 0) : asDecimal(type);
}

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

export function holdsEvery(wide: DecimalType, narrow: DecimalType): boolean {
  return wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

/** Past 38 digits it is the fraction that gives way. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimal(whole + scale, scale);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimal(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** The type of an arithmetic result: past 38 digits the fraction gives way, but keeps up to six. */
export function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimal(precision, scale);
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, 6)));
}
