// Casts over plain values.
import { scientificDecimalText } from '../../catalyst/analyzer/literals.ts';
import type { CallContext } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { decimalText } from '../../columnar/decimals.ts';
import { bitsOf, childFields, isNested, isTemporal, sameType } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { doubleText, floatText } from '../../text/numbers/float-text.ts';
import { temporalConverter } from '../datetime/casts.ts';
import type { Converter } from './converter.ts';
import { textReader } from './from-text.ts';
import { numberConverter } from './numbers.ts';

/** The cast must be one that exists. */
export function converterOf(from: DataType, to: DataType, context: CallContext): Converter {
  if (from.kind === 'void') return () => null;
  if (sameType(from, to, 'ignored')) return (value) => value;
  if (isTemporal(from) || isTemporal(to)) return failingThrough(context, temporalConverter(from, to, context));
  if (to.kind === 'string') return isNested(from) ? nestedPrinter(from, context) : printer(from, context);
  if (isNested(to)) return nestedConverter(from, to, context);
  if (to.kind === 'binary')
    return (value) =>
      typeof value === 'string' ? encodeUtf8(value) : bigEndian(BigInt(value as number), bitsOf(from));
  return from.kind === 'string' ? textReader(to, context) : numberConverter(from, to, context);
}

const orElse = (convert: Converter, forNull: Value) => (value: Value) => (value === null ? forNull : convert(value));

/** For a converter that throws by itself: in a `try_cast`, what fails makes only that element null. */
function failingThrough({ fail }: CallContext, convert: Converter): Converter {
  return (value) => {
    try {
      return convert(value);
    } catch (error) {
      if (error instanceof ScheeliteError) return fail(error.condition, error.reason);
      throw error;
    }
  };
}

function bigEndian(value: bigint, bits: number): Uint8Array {
  return Uint8Array.from({ length: bits / 8 }, (_, i) => Number((value >> BigInt(bits - 8 - 8 * i)) & 0xffn));
}

function nestedConverter(from: DataType, to: DataType, context: CallContext): Converter {
  const targets = childFields(to);
  const children = childFields(from).map(({ type }, i) => orElse(converterOf(type, targets[i].type, context), null));
  if (to.kind === 'array') return (array) => (array as Value[]).map(children[0]);
  if (to.kind === 'struct') return (struct) => (struct as Value[]).map((value, i) => children[i](value));
  return (map) => ({
    keys: (map as MapValue).keys.map(children[0]),
    values: (map as MapValue).values.map(children[1]),
  });
}

function nestedPrinter(from: DataType, context: CallContext): Converter {
  const children = childFields(from).map(({ type }) => orElse(converterOf(type, STRING, context), 'null'));
  if (from.kind === 'array') return (array) => `[${(array as Value[]).map(children[0]).join(', ')}]`;
  if (from.kind === 'struct')
    return (struct) => `{${(struct as Value[]).map((value, i) => children[i](value)).join(', ')}}`;
  return (map) => {
    const { keys, values } = map as MapValue;
    return `{${keys.map((key, i) => `${children[0](key)} -> ${children[1](values[i])}`).join(', ')}}`;
  };
}

function printer(from: DataType, { options }: CallContext): Converter {
  switch (from.kind) {
    case 'binary':
      return (bytes) => decodeUtf8(bytes as Uint8Array);
    case 'decimal':
      return (unscaled) => (options.ansi ? decimalText : scientificDecimalText)(unscaled as bigint, from.scale);
    case 'double':
      return (value) => doubleText(value as number);
    case 'float':
      return (value) => floatText(value as number);
    default:
      return (value) => String(value);
  }
}
