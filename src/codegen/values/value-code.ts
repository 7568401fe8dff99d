// A value while code is being generated: the variables that hold it, and how to reach what is inside it.
// Everything but `isNull` and a scalar's `code` may be used only where the value is known not to be null.

import { NO_BYTES } from '../../columnar/bytes.ts';
import { storageOf } from '../../columnar/storage.ts';
import type { ArrayType, DataType, MapType, StructType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Code, constant, FALSE, type Hole, isZero, js, plus, TRUE, toCode } from '../source/code.ts';
import type { FunctionBuilder, Loop } from '../source/function-builder.ts';
import type { Layout } from './layout.ts';

export type ValueCode = ScalarCode | TextCode | ListCode | MapCode | StructCode;

/** Which of a batch's few values this one is. */
export interface Entry {
  readonly number: Code;
  readonly count: Code;
  /** The vector, if this is from its numbering. Unlike in a dictionary, equal values then have one number. */
  readonly numbered?: Code;
}

/** See limbs.ts. */
export interface Limbs {
  /** Whole numbers, the lowest first. */
  readonly parts: readonly Code[];
  /** None is larger in magnitude. */
  readonly bound: number;
}

/** What may be known of a value besides its parts. */
export interface Facts {
  readonly isNull?: Code;
  /** The value of a literal. */
  readonly constant?: Value;
  /** Gives the value as the interpreter would see it, where that is at hand. */
  readonly plain?: Code;
  /** No value of a wide integer is larger in magnitude. */
  readonly bound?: number;
  /** Where a wide integer lies in an input vector, from which it can be copied without being read. */
  readonly stored?: { readonly words: Code; readonly at: Code; readonly width: number };
  /** Of a decimal that is often beyond 2^53 in this batch. */
  readonly limbs?: Limbs;
  /** Of one that seldom is. */
  readonly spareLimbs?: Limbs;
  /** Asking for it is what gets a vector of strings numbered. */
  readonly entry?: () => Entry | undefined;
  /** True only if a string is all ASCII. It may be false for one that is. */
  readonly isAscii?: Code;
  /** An array's elements are these slots of a vector. */
  readonly range?: { readonly vector: Slots; readonly start: Code };
  /** For each row the array is that of the input vector `frame`, but with its elements taken from `elements`. */
  readonly shared?: { readonly frame: Code; readonly isNull: Code; readonly elements: Code };
}

/** A vector or a builder that generated code can read. */
export interface Slots {
  readonly type: DataType;
  /** What the names of the variables that are read from it start with. */
  readonly name: string;
  /** The vector or builder itself. */
  readonly code: Code;
  /** Whether it is a finished vector, whose booleans are bits. */
  readonly isVector: boolean;
  readonly mayBeNull: boolean;
  /** That of an input. */
  readonly layout?: Layout;
  readonly dictionary: Slots | undefined;
  readonly isAscii: Code;
  isNullAt(index: Code): Code;
  buffer(name: 'values' | 'offsets' | 'bytes'): Code;
  child(position: number): Slots;
  stringAt(index: Code): Code | undefined;
  entryAt(index: Code): Entry | undefined;
}

abstract class Base<Type extends DataType> {
  readonly type: Type;
  readonly isNull: Code;
  readonly facts: Facts;

  constructor(type: Type, facts: Facts) {
    this.type = type;
    this.isNull = facts.isNull ?? FALSE;
    this.facts = facts;
  }

  get constant(): Value | undefined {
    return this.facts.constant;
  }

  /** The same bits make another plain value under another kind of type. */
  protected factsAs(type: DataType): Facts {
    return type.kind === this.type.kind ? this.facts : { ...this.facts, plain: undefined, constant: undefined };
  }

  /** The same value, with other facts or under another type of the same storage. */
  abstract with(facts: Facts, type?: DataType): Base<Type>;
}

/** A boolean (a flag), a number, or a wide integer (see runtime/exact.ts). Where it is null, it holds some number. */
export class ScalarCode extends Base<DataType> {
  readonly code: Code;

  constructor(type: DataType, code: Hole, facts: Facts = {}) {
    super(type, facts);
    this.code = toCode(code);
  }

  with(facts: Facts, type = this.type): ScalarCode {
    return new ScalarCode(type, this.code, { ...this.factsAs(type), ...facts });
  }
}

/** A string or a binary: the bytes of a DataView from `start` to `end`. */
export class TextCode extends Base<DataType> {
  readonly bytes: Code;
  readonly start: Code;
  readonly end: Code;

  constructor(type: DataType, bytes: Hole, start: Hole, end: Hole, facts: Facts = {}) {
    super(type, facts);
    this.bytes = toCode(bytes);
    this.start = toCode(start);
    this.end = toCode(end);
  }

  /** In a template, a text is the three arguments that helpers take. */
  get code(): Code {
    return toCode([this.bytes, this.start, this.end]);
  }

  get byteLength(): Code {
    return isZero(this.start) ? this.end : js`${this.end} - ${this.start}`;
  }

  get isAscii(): Code {
    return this.facts.isAscii ?? FALSE;
  }

  byteAt(position: Hole): Code {
    return js`${this.bytes}.getUint8(${position})`;
  }

  /** A part of the same bytes. The positions count from the start of `bytes`, like `start` and `end`. */
  slice(start: Hole, end: Hole): TextCode {
    return new TextCode(this.type, this.bytes, start, end, { isAscii: this.isAscii });
  }

  with(facts: Facts, type = this.type): TextCode {
    return new TextCode(type, this.bytes, this.start, this.end, { ...this.factsAs(type), ...facts });
  }
}

export type Visit = (element: ValueCode, index: Code) => void;

/** An array that can be gone through, once, but perhaps not indexed. */
export interface Sequence {
  readonly type: ArrayType;
  readonly isNull: Code;
  forEach(code: FunctionBuilder, visit: Visit): void;
}

/** An array. `at` only reads, so a view of another array costs nothing until its elements are used. */
export class ListCode extends Base<ArrayType> implements Sequence {
  readonly length: Code;
  /** The element at an index from 0, which must be in range. */
  readonly at: (index: Code | number) => ValueCode;

  constructor(type: ArrayType, length: Hole, at: (index: Code) => ValueCode, facts: Facts = {}) {
    super(type, facts);
    this.length = toCode(length);
    this.at = (index) => at(toCode(index));
  }

  forEach(code: FunctionBuilder, visit: (element: ValueCode, index: Code, loop: Loop) => void): void {
    code.for('j', 0, this.length, (index, loop) => visit(this.at(index), index, loop));
  }

  slice(start: Code, length: Code): ListCode {
    const { range } = this.facts;
    return new ListCode(this.type, length, (index) => this.at(plus(start, index)), {
      range: range && { ...range, start: plus(range.start, start) },
    });
  }

  with(facts: Facts, type: DataType = this.type): ListCode {
    return new ListCode(type as ArrayType, this.length, this.at, { ...this.facts, ...facts });
  }
}

/** An array whose elements are computed as they are visited. It is built only if its consumer cannot take it so. */
export class StreamCode implements Sequence {
  readonly type: ArrayType;
  readonly isNull: Code;
  readonly #produce: (push: (element: ValueCode) => void) => void;

  /** `produce` must call `push` from one place only, since each call writes the consumer's code again. */
  constructor(type: DataType, produce: (push: (element: ValueCode) => void) => void, isNull = FALSE) {
    this.type = type as ArrayType;
    this.#produce = produce;
    this.isNull = isNull;
  }

  forEach(code: FunctionBuilder, visit: Visit): void {
    const index = code.let('position', 0);
    this.#produce((element) => {
      visit(element, index);
      code.add(index);
    });
  }

  with({ isNull }: Facts): StreamCode {
    return new StreamCode(this.type, this.#produce, isNull);
  }
}

/** A map: two arrays of one length. */
export class MapCode extends Base<MapType> {
  readonly keys: ListCode;
  readonly values: ListCode;

  constructor(type: DataType, keys: ListCode, values: ListCode, facts: Facts = {}) {
    super(type as MapType, facts);
    this.keys = keys;
    this.values = values;
  }

  get length(): Code {
    return this.keys.length;
  }

  with(facts: Facts, type: DataType = this.type): MapCode {
    return new MapCode(type, this.keys, this.values, { ...this.facts, ...facts });
  }
}

export class StructCode extends Base<StructType> {
  readonly field: (position: number) => ValueCode;

  constructor(type: DataType, field: (position: number) => ValueCode, facts: Facts = {}) {
    super(type as StructType, facts);
    this.field = field;
  }

  with(facts: Facts, type: DataType = this.type): StructCode {
    return new StructCode(type, this.field, { ...this.facts, ...facts });
  }
}

export function isScalarType(type: DataType): boolean {
  return !['bytes', 'list', 'map', 'struct'].includes(storageOf(type));
}

export function nullOf(type: DataType): ValueCode {
  const facts = { isNull: TRUE, constant: null };
  const list = (element: DataType): ListCode =>
    new ListCode({ kind: 'array', element, containsNull: true }, 0, () => nullOf(element), facts);
  if (type.kind === 'array') return list(type.element);
  if (type.kind === 'map') return new MapCode(type, list(type.key), list(type.value), facts);
  if (type.kind === 'struct') return new StructCode(type, (i) => nullOf(type.fields[i].type), facts);
  return isScalarType(type)
    ? new ScalarCode(type, 0, facts)
    : new TextCode(type, constant('noBytes', NO_BYTES), 0, 0, facts);
}
