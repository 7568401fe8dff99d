// Limits on each string and each array do not bound an array of them. A function that fills a collection with values of
// any size adds those sizes up: the bytes of strings, and 8 for each element, at every level.
import type { CallContext } from '../catalyst/definition.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import {
  type Code,
  type EmitContext,
  type FunctionBuilder,
  isScalarType,
  js,
  MapCode,
  not,
  ScalarCode,
  StructCode,
  TextCode,
  type ValueCode,
  type Variable,
} from '../codegen/toolkit.ts';
import { containsType } from '../columnar/type-traits.ts';
import type { DataType } from '../columnar/types.ts';
import type { MapValue, Value } from '../columnar/values.ts';
import { MAX_TEXT_BYTES } from './limits.ts';
import { countBytes } from './string/plain-text.ts';

const ELEMENT_BYTES = 8;

const variesInSize = (type: DataType): boolean =>
  containsType(type, (part) => !isScalarType(part) && part.kind !== 'struct');

function sizeOf(value: Value, type: DataType): number {
  if (value === null || isScalarType(type)) return 0;
  const ofList = (elements: readonly Value[], element: DataType): number =>
    elements.reduce<number>((size, each) => size + sizeOf(each, element), ELEMENT_BYTES * elements.length);
  if (type.kind === 'array') return ofList(value as Value[], type.element);
  if (type.kind === 'map')
    return ofList((value as MapValue).keys, type.key) + ofList((value as MapValue).values, type.value);
  if (type.kind === 'struct')
    return type.fields.reduce((size, field, i) => size + sizeOf((value as Value[])[i], field.type), 0);
  return countBytes(value as string | Uint8Array);
}

function checkTotal(bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  const reason = `The elements of the result would take more than ${MAX_TEXT_BYTES} bytes in all. Make rows of them with explode.`;
  throw new ScheeliteError('VALUE_TOO_LARGE', reason);
}

export function checkCopies(value: Value, type: DataType, count: number): void {
  checkTotal(count * sizeOf(value, type));
}

/** The call's last argument, a lambda, made to fail once its results are too large in all. */
export function tallied<Args extends Value[]>(
  body: (...args: Args) => Value,
  { argumentTypes }: CallContext,
): (...args: Args) => Value {
  const type = argumentTypes[argumentTypes.length - 1];
  let total = 0;
  return (...args) => {
    const value = body(...args);
    total += sizeOf(value, type);
    checkTotal(total);
    return value;
  };
}

function emitAddSize(code: FunctionBuilder, total: Variable, value: ValueCode): void {
  if (value instanceof ScalarCode || !variesInSize(value.type)) return;
  code.if(not(value.isNull), () => {
    if (value instanceof TextCode) code.add(total, value.byteLength);
    else if (value instanceof StructCode) {
      for (const [i, { type }] of value.type.fields.entries())
        if (variesInSize(type)) emitAddSize(code, total, value.field(i));
    } else
      for (const list of value instanceof MapCode ? [value.keys, value.values] : [value]) {
        code.add(total, js`${ELEMENT_BYTES} * ${list.length}`);
        if (variesInSize(list.type.element)) list.forEach(code, (element) => emitAddSize(code, total, element));
      }
  });
}

export function emitCheckCopies(value: ValueCode, count: Code, { code, failIf }: EmitContext): void {
  if (!variesInSize(value.type)) return;
  const size = code.let('size', 0);
  emitAddSize(code, size, value);
  failIf(js`${count} * ${size} > ${MAX_TEXT_BYTES}`);
}

/** Call it before the loop that uses the lambda. */
export function emitTallied<Args extends ValueCode[]>(
  body: (...args: Args) => ValueCode,
  { code, args, failIf }: EmitContext,
): (...args: Args) => ValueCode {
  if (!variesInSize(args[args.length - 1].type)) return body;
  const total = code.let('totalSize', 0);
  return (...values) => {
    const value = body(...values);
    emitAddSize(code, total, value);
    failIf(js`${total} > ${MAX_TEXT_BYTES}`);
    return value;
  };
}
