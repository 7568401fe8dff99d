import { bytesToHex } from '@noble/hashes/utils.js';
import { decimalText, digitCount } from '../../columnar/decimals.ts';
import { isDatetime, isIntegral, typeName } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { errorAt, shortened } from '../errors.ts';
import { type Literal, literal } from '../expression.ts';
import type { SyntaxOf } from '../syntax.ts';
import { castTo } from './calls.ts';
import type { Environment } from './environment.ts';

/** A decimal as names, and casts without ANSI, print it: with an exponent if its first digit is past the sixth place. */
export function scientificDecimalText(unscaled: bigint, scale: number): string {
  const moreDigits = digitCount(unscaled) - 1;
  const exponent = moreDigits - scale;
  return exponent < -6 ? `${decimalText(unscaled, moreDigits)}E${exponent}` : decimalText(unscaled, scale);
}

/** A literal that prints as in Spark's column names. */
export function resolveLiteral(type: DataType, value: Value, environment: Environment): Literal {
  const plain = literal(type, value);
  if (value === null || isIntegral(type) || type.kind === 'string' || type.kind === 'boolean') return plain;
  if (type.kind === 'decimal') return literal(type, value, scientificDecimalText(value as bigint, type.scale));
  if (value instanceof Uint8Array) return literal(type, value, `X'${bytesToHex(value).toUpperCase()}'`);
  const text = environment.evaluate(castTo(plain, STRING, undefined, environment)) as string;
  return literal(type, value, isDatetime(type) ? `${type.kind.toUpperCase()} '${text}'` : text);
}

export function resolveTypedLiteral(
  { type, text, span }: SyntaxOf<'typed literal'>,
  environment: Environment,
): Literal {
  const value = environment.evaluate(castTo(literal(STRING, text), type, span, environment, true));
  if (value !== null) return resolveLiteral(type, value, environment);
  const example = type.kind === 'date' ? '2024-01-31' : '2024-01-31 13:45:00';
  throw errorAt(
    span,
    'INVALID_TYPED_LITERAL',
    `'${shortened(text)}' is not a ${typeName(type)}. Write it as '${example}'.`,
  );
}
