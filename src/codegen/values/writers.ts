// Building a new string or array, in scratch space of its own or straight in the stage's output.
import type { DataType } from '../../columnar/types.ts';
import { type Code, FALSE, type Hole, js, plus, toCode, type Variable } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { rangeOf } from './read.ts';
import { Sink } from './sink.ts';
import { ListCode, type Sequence, TextCode, type ValueCode } from './value-code.ts';

/** The slot of an output that an expression's value will go to. */
export interface Destination {
  readonly sink: Sink;
  readonly index: Code;
}

const startOf = (code: FunctionBuilder, place: Destination | undefined): Code =>
  place ? code.const(`${place.sink.name}Start`, js`${place.sink.buffer('offsets')}[${place.index}]`) : toCode(0);

/** Scratch is used again each time the code runs, so what was built lasts until then. */
export class ListWriter {
  /** How many elements there are so far. */
  readonly length: Variable;
  readonly #code: FunctionBuilder;
  readonly #elements: Sink;
  readonly #start: Code;

  constructor(code: FunctionBuilder, elementType: DataType, destination?: Destination, child = 0) {
    this.#code = code;
    this.#elements = destination?.sink.child(child) ?? Sink.of(code, 'scratch', elementType);
    this.#start = startOf(code, destination);
    this.length = code.let('length', 0);
  }

  push(element: ValueCode): void {
    const slot = this.#code.const('slot', plus(this.#start, this.length));
    this.#elements.reserve(plus(slot, 1));
    this.#elements.write(slot, element);
    this.#code.add(this.length);
  }

  pushAll(elements: Sequence): void {
    if (!(elements instanceof ListCode)) {
      elements.forEach(this.#code, (element) => this.push(element));
      return;
    }
    this.#elements.writeAll(this.#code.const('slot', plus(this.#start, this.length)), elements);
    this.#code.add(this.length, elements.length);
  }

  /** The elements so far. Call it after the code that pushes them has been generated. */
  finish(): ListCode {
    return rangeOf(this.#code, this.#elements, this.#start, this.length);
  }
}

export class TextWriter {
  /** Where the next byte goes. */
  readonly end: Variable;
  readonly start: Code;
  readonly #code: FunctionBuilder;
  readonly #sink: Sink;

  constructor(code: FunctionBuilder, type: DataType, destination?: Destination) {
    this.#code = code;
    this.#sink = destination?.sink ?? Sink.of(code, 'scratch', type);
    this.start = startOf(code, destination);
    this.end = code.let('end', this.start);
  }

  append(text: TextCode): void {
    this.#code.set(this.end, js`${this.#sink.code}.appendBytes(${this.end}, ${text})`);
  }

  /** Appends a JavaScript string or a Uint8Array. */
  appendPlain(text: Code): void {
    this.#code.set(this.end, js`${this.#sink.code}.appendText(${this.end}, ${text})`);
  }

  /** Makes room for `most` bytes. `write` puts them in the view from `at` on, and gives code for where they end. */
  write(most: Hole, write: (view: Code, at: Code) => Code): void {
    const view = this.#code.const('target', js`${this.#sink.code}.reserveBytes(${this.end} + ${most})`);
    this.#code.set(this.end, write(view, this.end));
  }

  finish(isAscii = FALSE): TextCode {
    const sink = this.#sink;
    const bytes = this.#code.const('bytes', sink.buffer('bytes'));
    return new TextCode(sink.type, bytes, this.start, this.end, {
      isAscii,
      range: { vector: sink, start: this.start },
    });
  }
}
