import { VectorBuilder } from '../../columnar/builder.ts';
import { FIXED_WIDTH } from '../../columnar/storage.ts';
import type { DataType } from '../../columnar/types.ts';
import { storeBigInt } from '../../runtime/exact.ts';
import { asBit, type Code, constant, FALSE, js, not, plus, TRUE } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { boundOf } from './bounds.ts';
import { areNumbers, storedWords } from './exact.ts';
import { bufferName, bufferOf, childName } from './input-slots.ts';
import { carriedWords } from './limbs.ts';
import { presentIfTested } from './nulls.ts';
import { readAt } from './read.ts';
import {
  type ListCode,
  MapCode,
  nullOf,
  ScalarCode,
  type Slots,
  StructCode,
  TextCode,
  type ValueCode,
} from './value-code.ts';

export interface SinkOptions {
  /** Its room is made before the function runs, so its buffers are fetched once. */
  readonly isFixed?: boolean;
  /** Stands for the builder in code, where that is not a constant. */
  readonly code?: Code;
}

/** A builder as generated code writes and reads it: a stage's output, a table's keys, or an expression's scratch. */
export class Sink implements Slots {
  readonly builder: VectorBuilder;
  readonly name: string;
  readonly code: Code;
  readonly isVector = false;
  readonly dictionary = undefined;
  readonly isAscii = FALSE;
  readonly #code: FunctionBuilder;
  readonly #options: SinkOptions;
  readonly #fetched = new Map<string, Code>();
  readonly #children: Sink[] = [];

  constructor(code: FunctionBuilder, name: string, builder: VectorBuilder, options: SinkOptions = {}) {
    this.builder = builder;
    this.code = options.code ?? constant(name, builder);
    this.#code = code;
    this.name = name;
    this.#options = options;
  }

  /** A sink that keeps track of nulls only where code that may write one has been generated. Write it before reading. */
  static of(code: FunctionBuilder, name: string, type: DataType, options?: SinkOptions): Sink {
    const builder = new VectorBuilder(type);
    const untrack = (part: VectorBuilder): void => {
      part.tracksNulls = false;
      part.children.forEach(untrack);
    };
    untrack(builder);
    return new Sink(code, name, builder, options);
  }

  get type(): DataType {
    return this.builder.type;
  }

  get mayBeNull(): boolean {
    return this.builder.tracksNulls;
  }

  isNullAt(index: Code): Code {
    return this.mayBeNull ? js`${this.#nulls()}[${index}]` : FALSE;
  }

  buffer(name: 'values' | 'offsets' | 'bytes'): Code {
    return name === 'bytes'
      ? bufferOf(this.code, name)
      : this.#fetch(bufferName(this.type, name), bufferOf(this.code, name));
  }

  child(position: number): Sink {
    const { isFixed, code } = this.#options;
    const options = {
      isFixed: isFixed && this.type.kind === 'struct',
      code: code && js`${code}.children[${position}]`,
    };
    this.#children[position] ??= new Sink(
      this.#code,
      this.name + childName(this.type, position),
      this.builder.children[position],
      options,
    );
    return this.#children[position];
  }

  stringAt(): undefined {
    return undefined;
  }

  entryAt(): undefined {
    return undefined;
  }

  reserve(slots: Code): void {
    if (!this.#options.isFixed) this.#code.do(js`${this.code}.reserve(${slots})`);
  }

  read(index: Code): ValueCode {
    return readAt(this.#code, this, index);
  }

  /** Writes a slot that there is room for. Slots are written in order, though one may be written again. */
  write(position: Code, given: ValueCode): void {
    const code = this.#code;
    const value = presentIfTested(code, given);
    if (this.builder.storage === 'none') return;
    const index = code.const('slot', position);
    this.#writeNull(index, value.isNull);
    if (value instanceof ScalarCode) this.#writeScalar(index, value);
    else if (value instanceof StructCode) {
      const writeFields = (struct: StructCode) => () =>
        value.type.fields.forEach((_, i) => void this.child(i).write(index, struct.field(i)));
      code.if(not(value.isNull), writeFields(value), writeFields(nullOf(value.type) as StructCode));
    } else {
      const start = code.const(`${this.name}Start`, js`${this.buffer('offsets')}[${index}]`);
      const setEnd = (end: Code): void => code.do(js`${this.buffer('offsets')}[${plus(index, 1)}] = ${end}`);
      code.if(
        not(value.isNull),
        () => setEnd(this.#writeContent(start, value)),
        () => setEnd(start),
      );
    }
  }

  /** Writes the elements to the slots from `start` on. */
  writeAll(start: Code, list: ListCode): void {
    const code = this.#code;
    const { range } = list.facts;
    if (range?.vector === this) return;
    this.reserve(plus(start, list.length));
    if (range && this.builder.storage === 'bytes' && !range.vector.mayBeNull && !range.vector.dictionary) {
      this.#copyTexts(start, range.vector, range.start, list.length);
    } else if (this.builder.storage === 'bytes') this.#appendTexts(start, list);
    else list.forEach(code, (element, index) => this.write(plus(start, index), element));
  }

  /** Returns where the content ends. What an expression has already built in place is not copied. */
  #writeContent(start: Code, value: TextCode | ListCode | MapCode): Code {
    if (value instanceof TextCode) {
      return value.facts.range?.vector === this ? value.end : js`${this.code}.appendBytes(${start}, ${value})`;
    }
    for (const [i, list] of (value instanceof MapCode ? [value.keys, value.values] : [value]).entries())
      this.child(i).writeAll(start, list);
    return plus(start, value.length);
  }

  /** `write` for each text, with what they have in common fetched once. */
  #appendTexts(start: Code, list: ListCode): void {
    const code = this.#code;
    const offsets = code.const('targetOffsets', this.buffer('offsets'));
    const end = code.let(`${this.name}End`, js`${offsets}[${start}]`);
    list.forEach(code, (element, index) => {
      const slot = code.const('slot', plus(start, index));
      this.#writeNull(slot, element.isNull);
      code.if(not(element.isNull), () => code.set(end, js`${this.code}.appendBytes(${end}, ${element as TextCode})`));
      code.do(js`${offsets}[${plus(slot, 1)}] = ${end}`);
    });
  }

  #writeNull(index: Code, isNull: Code): void {
    if (isNull !== FALSE) this.builder.trackNulls();
    this.#code.do(js`${this.#nulls()}[${index}] = ${asBit(isNull)}`, () => this.mayBeNull);
  }

  /** Neighbouring strings are one run of bytes. */
  #copyTexts(start: Code, source: Slots, first: Code, length: Code): void {
    const code = this.#code;
    const from = code.const('sourceOffsets', source.buffer('offsets'));
    const to = code.const('targetOffsets', this.buffer('offsets'));
    const shift = code.const('shift', js`${to}[${start}] - ${from}[${first}]`);
    code.do(
      js`${this.code}.appendBytes(${to}[${start}], ${source.buffer('bytes')}, ${from}[${first}], ${from}[${plus(first, length)}])`,
    );
    code.for('j', 0, length, (j) => {
      code.do(js`${to}[${plus(start, j)} + 1] = ${from}[${plus(first, j)} + 1] + ${shift}`);
      this.#writeNull(plus(start, j), FALSE);
    });
  }

  #writeScalar(index: Code, value: ScalarCode): void {
    const code = this.#code;
    const width = FIXED_WIDTH[this.builder.storage]?.width ?? 1;
    if (width === 1) {
      code.do(js`${this.buffer('values')}[${index}] = ${this.builder.storage === 'bit' ? asBit(value.code) : value}`);
      return;
    }
    const words = code.const('words', this.buffer('values'));
    const at = code.const(`${this.name}Word`, js`${index} * ${width}`);
    const { stored, limbs } = value.facts;
    const ready = stored?.width === width ? storedWords(value) : limbs && width === 4 && carriedWords(code, limbs);
    if (ready) {
      for (const [i, word] of ready.entries()) code.do(js`${words}[${plus(at, i)}] = ${word}`);
      return;
    }
    const writeNumber = (): void => {
      const high = code.const(
        'high',
        boundOf(value) < 2 ** 31 ? js`${value} >> 31` : js`Math.floor(${value} / ${2 ** 32})`,
      );
      for (let i = 0; i < width; i++)
        code.do(js`${words}[${plus(at, i)}] = ${[value.code, high][i] ?? js`${high} >> 31`}`);
    };
    code.if(value.isNull === TRUE ? TRUE : areNumbers(value), writeNumber, () =>
      code.do(js`${storeBigInt}(${words}, ${at}, ${width}, ${value})`),
    );
  }

  #nulls(): Code {
    return this.#fetch('Nulls', js`${this.code}.nulls`);
  }

  #fetch(suffix: string, value: Code): Code {
    if (!this.#options.isFixed) return value;
    const variable = this.#fetched.get(suffix) ?? this.#code.once(this.name + suffix, value);
    this.#fetched.set(suffix, variable);
    return variable;
  }
}
