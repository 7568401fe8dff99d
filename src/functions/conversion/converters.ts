// Casts over plain values.
import type { CallContext } from '../../catalyst/definition.ts';
import { decimalText, parseDecimalText, powerOfTen } from '../../columnar/decimals.ts';
import { childFields, isDatetime, isFloating, isInterval, sameType, typeName } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { temporalConverter } from '../datetime/casts.ts';
import { checkedDecimal } from '../math/decimals.ts';
import { wrapped } from '../math/integers.ts';
import type { Converter } from './converter.ts';
import { doubleText, floatText } from './float-text.ts';

export function converterOf(from: DataType, to: DataType, context: CallContext): Converter {
  if (from.kind === 'void') return () => null;
  if (sameType(from, to, 'ignored')) return (value) => value;
  if ([from, to].some((type) => isDatetime(type) || isInterval(type))) return temporalConverter(from, to, context);
  if (to.kind === 'string') return toText(from, context);
  const targets = childFields(to);
  const children = childFields(from).map(({ type }, i) => orNull(converterOf(type, targets[i].type, context), null));
  if (to.kind === 'array') return (array) => (array as Value[]).map(children[0]);
  if (to.kind === 'struct') return (struct) => (struct as Value[]).map((value, i) => children[i](value));
  if (to.kind === 'map')
    return (map) => ({
      keys: (map as MapValue).keys.map(children[0]),
      values: (map as MapValue).values.map(children[1]),
    });
  if (to.kind === 'binary') return (value) => (typeof value === 'string' ? encodeUtf8(value) : value);
  return toNumber(from, to, context);
}

const orNull = (convert: Converter, forNull: Value) => (value: Value) => (value === null ? forNull : convert(value));

function toText(from: DataType, context: CallContext): Converter {
  const children = childFields(from).map(({ type }) => orNull(converterOf(type, STRING, context), 'null'));
  switch (from.kind) {
    case 'array':
      return (array) => `[${(array as Value[]).map(children[0]).join(', ')}]`;
    case 'struct':
      return (struct) => `{${(struct as Value[]).map((value, i) => children[i](value)).join(', ')}}`;
    case 'map':
      return (map) =>
        `{${(map as MapValue).keys.map((key, i) => `${children[0](key)} -> ${children[1]((map as MapValue).values[i])}`).join(', ')}}`;
    case 'binary':
      return (bytes) => decodeUtf8(bytes as Uint8Array);
    case 'decimal':
      return (unscaled) => decimalText(unscaled as bigint, from.scale);
    case 'double':
      return (value) => doubleText(value as number);
    case 'float':
      return (value) => floatText(value as number);
    default:
      return String;
  }
}

function toNumber(from: DataType, to: DataType, context: CallContext): Converter {
  const invalid = (): null =>
    context.reject('CAST_INVALID_INPUT', `The text is not a ${typeName(to)}. Use try_cast to have null instead.`);
  const textOf = isFloating(from)
    ? String
    : from.kind === 'boolean'
      ? (value: Value) => String(Number(value))
      : toText(from, context);
  return (value) => {
    const text = (textOf(value) as string).trim();
    if (to.kind === 'boolean') return from.kind === 'string' ? text === 'true' : Number(text) !== 0;
    if (isFloating(to)) {
      const number = typeof value === 'number' ? value : Number(text);
      if (from.kind === 'string' && (text === '' || (Number.isNaN(number) && text !== 'NaN'))) return invalid();
      return to.kind === 'float' ? Math.fround(number) : number;
    }
    const parsed = parseDecimalText(text);
    if (!parsed) return invalid();
    if (to.kind === 'decimal') return checkedDecimal(parsed.unscaled, parsed.scale, to, context);
    const whole =
      parsed.scale < 0 ? parsed.unscaled * powerOfTen(-parsed.scale) : parsed.unscaled / powerOfTen(parsed.scale);
    const result = wrapped(whole, to);
    return BigInt(result) === whole || !context.options.ansi
      ? result
      : context.fail('CAST_OVERFLOW', `${text} does not fit in ${typeName(to)}.`);
  };
}
