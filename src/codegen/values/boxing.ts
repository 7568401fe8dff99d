// Between generated code's values and the interpreter's plain ones.
import { VectorBuilder, vectorFromValues } from '../../columnar/builder.ts';
import { isAscii, paddedView } from '../../columnar/bytes.ts';
import { isWide } from '../../columnar/storage.ts';
import type { DataType } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { toExact } from '../../runtime/exact.ts';
import { copyOfBytes, decodeText } from '../../runtime/text.ts';
import { type Code, constant, FALSE, js, not, TRUE, toCode } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { asBigInt, exactLiteral } from './exact.ts';
import { InputSlots } from './input-slots.ts';
import { layoutOf } from './layout.ts';
import { readAt } from './read.ts';
import { Sink } from './sink.ts';
import { isScalarType, ListCode, MapCode, nullOf, ScalarCode, TextCode, type ValueCode } from './value-code.ts';

export function literalCode(code: FunctionBuilder, type: DataType, value: Value): ValueCode {
  if (value === null) return nullOf(type);
  if (typeof value === 'bigint') return exactLiteral(type, value);
  if (typeof value === 'boolean') return new ScalarCode(type, value ? TRUE : FALSE, { constant: value });
  if (typeof value === 'number') return new ScalarCode(type, value, { constant: value, bound: Math.abs(value) });
  if (typeof value === 'string' || value instanceof Uint8Array) {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
    const view = paddedView(bytes);
    const facts = { constant: value, isAscii: isAscii(view, 0, bytes.length) ? TRUE : FALSE };
    return new TextCode(type, constant('text', view), 0, bytes.length, facts);
  }
  const vector = vectorFromValues(type, [value]);
  return readAt(
    code,
    new InputSlots(code, { name: 'literal', vector: constant('literal', vector), type, layout: layoutOf(vector) }),
    toCode(0),
  ).with({ constant: value });
}

/** The bytes of a string or binary literal. */
export function constantBytes({ constant: value }: TextCode): Uint8Array | undefined {
  return typeof value === 'string' ? encodeUtf8(value) : value instanceof Uint8Array ? value : undefined;
}

export function box(code: FunctionBuilder, value: ValueCode): Code {
  if (value.isNull === TRUE || value.constant === null) return js`null`;
  if (value.constant !== undefined)
    return typeof value.constant === 'number'
      ? toCode((value as ScalarCode).code)
      : constant('argument', value.constant);
  if (value.isNull === FALSE) return code.const('boxed', boxContent(code, value));
  const boxed = code.let('boxed', js`null`);
  code.if(not(value.isNull), () => code.set(boxed, boxContent(code, value)));
  return boxed;
}

function boxContent(code: FunctionBuilder, value: ValueCode): Code {
  if (value.facts.plain) return value.facts.plain;
  if (value instanceof ScalarCode)
    return isWide(value.type) ? asBigInt(value) : value.type.kind === 'boolean' ? js`!!${value}` : value.code;
  if (value instanceof TextCode) return js`${value.type.kind === 'string' ? decodeText : copyOfBytes}(${value})`;
  if (value instanceof MapCode)
    return js`{ keys: ${boxContent(code, value.keys)}, values: ${boxContent(code, value.values)} }`;
  if (!(value instanceof ListCode)) return js`[${value.type.fields.map((_, i) => box(code, value.field(i)))}]`;
  const elements = code.const('elements', js`[]`);
  value.forEach(code, (element) => code.do(js`${elements}.push(${box(code, element)})`));
  return elements;
}

/** A plain value, held in a variable, for generated code to work on. If it is only boxed again, this costs nothing. */
export function unbox(code: FunctionBuilder, type: DataType, plain: Code): ValueCode {
  if (type.kind === 'void') return nullOf(type);
  const isNull = code.const('isNull', js`${plain} === null`);
  if (isScalarType(type)) {
    const value = js`${isNull} ? 0 : ${isWide(type) ? js`${toExact}(${plain})` : plain}`;
    return new ScalarCode(type, code.const('value', value), { isNull, plain });
  }
  const builder = new VectorBuilder(type);
  const held = code.const('held', js`${constant('scratch', builder)}.hold(${plain})`);
  return heldIn(code, builder, held).with({ isNull, plain });
}

/** The value in a builder's first slot. `held` is a variable that was given the builder once the slot was filled. */
export function heldIn(code: FunctionBuilder, builder: VectorBuilder, held: Code): ValueCode {
  return new Sink(code, 'held', builder, { code: held }).read(toCode(0));
}
