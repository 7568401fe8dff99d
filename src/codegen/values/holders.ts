// Variables for a value of any type that is set in several places: either side of an IF, or a lambda's accumulator.
import { VectorBuilder } from '../../columnar/builder.ts';
import type { DataType } from '../../columnar/types.ts';
import { asBit, FALSE, not, TRUE, toCode } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { Sink } from './sink.ts';
import { isScalarType, nullOf, ScalarCode, StructCode, TextCode, type ValueCode } from './value-code.ts';

export interface Holder {
  set(value: ValueCode): void;
  get(): ValueCode;
}

/** Null until it is set. Call `get` after all the code that sets it. */
export function holder(code: FunctionBuilder, type: DataType, { isAlwaysSet = false } = {}): Holder {
  return nullableHolder(code, type, !isAlwaysSet, false);
}

/** For a value carried around a loop, whose next value may be computed from, or point into, the present one. */
export function accumulator(code: FunctionBuilder, initial: ValueCode, type: DataType = initial.type): Holder {
  if (initial instanceof ScalarCode && isScalarType(type)) return scalarAccumulator(code, initial, type);
  const present = nullableHolder(code, type, true, true);
  present.set(initial);
  return {
    get: present.get,
    set(value) {
      const next = nullableHolder(code, type, true, true);
      next.set(value);
      present.set(next.get());
    },
  };
}

function scalarAccumulator(code: FunctionBuilder, initial: ScalarCode, type: DataType): Holder {
  const state = code.let('state', initial);
  const isNull = code.let('stateIsNull', asBit(initial.isNull));
  return {
    get: () => new ScalarCode(type, state, { isNull }),
    set(value) {
      code.set(state, value as ScalarCode);
      code.set(isNull, asBit(value.isNull));
    },
  };
}

function nullableHolder(code: FunctionBuilder, type: DataType, startsNull: boolean, isCarried: boolean): Holder {
  const isNull = code.let('isNull', Number(startsNull));
  const content = contentHolder(code, type, isCarried);
  let mayBeNull = startsNull;
  let hasContent = isCarried;
  return {
    set(value) {
      mayBeNull ||= value.isNull !== FALSE;
      hasContent ||= value.isNull !== TRUE;
      // The content goes first, since its guard may be this very flag.
      code.if(value instanceof ScalarCode ? TRUE : not(value.isNull), () => content.set(value));
      code.set(isNull, asBit(value.isNull));
    },
    get: () => (hasContent ? content.get().with({ isNull: mayBeNull ? isNull : FALSE }) : nullOf(type)),
  };
}

function contentHolder(code: FunctionBuilder, type: DataType, isCarried: boolean): Holder {
  if (isScalarType(type)) {
    const variable = code.let('result', 0);
    return { set: (value) => code.set(variable, value as ScalarCode), get: () => new ScalarCode(type, variable) };
  }
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => nullableHolder(code, field.type, isCarried, isCarried));
    return {
      set: (value) => fields.forEach((field, i) => void field.set((value as StructCode).field(i))),
      get: () => new StructCode(type, (i) => fields[i].get()),
    };
  }
  return (type.kind === 'string' || type.kind === 'binary') && !isCarried
    ? textHolder(code, type)
    : copyHolder(code, type, isCarried);
}

function textHolder(code: FunctionBuilder, type: DataType): Holder {
  const [bytes, start, end, isAscii] = ['bytes', 'start', 'end', 'isAscii'].map((hint) => code.let(hint, 0));
  return {
    set(value) {
      const text = value as TextCode;
      code.set(bytes, text.bytes);
      code.set(start, text.start);
      code.set(end, text.end);
      code.set(isAscii, text.isAscii);
    },
    get: () => new TextCode(type, bytes, start, end, { isAscii }),
  };
}

function copyHolder(code: FunctionBuilder, type: DataType, isCarried: boolean): Holder {
  // A carried value is read before the code that may write nulls into it exists.
  const sink = isCarried ? new Sink(code, 'carried', new VectorBuilder(type)) : Sink.of(code, 'chosen', type);
  sink.builder.reserve(1);
  return { set: (value) => sink.write(toCode(0), value.with({ isNull: FALSE })), get: () => sink.read(toCode(0)) };
}
