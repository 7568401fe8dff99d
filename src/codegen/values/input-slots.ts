import { stringReader } from '../../columnar/reader.ts';
import { storageOf } from '../../columnar/storage.ts';
import { childFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { holdsOnlyAscii } from '../../runtime/text.ts';
import { numberingOf } from '../../runtime/text-numbering.ts';
import { validityOf } from '../../runtime/vectors.ts';
import { capitalized } from '../names.ts';
import { type Code, FALSE, js } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import type { Layout } from './layout.ts';
import { NullBit } from './null-bits.ts';
import type { Entry, Slots } from './value-code.ts';

/** Naming a buffer for its storage keeps loops over different typed arrays apart in the cache, and so monomorphic. */
export function bufferName(type: DataType, buffer: string): string {
  return buffer === 'values' ? `${capitalized(storageOf(type))}s` : capitalized(buffer);
}

export function childName(type: DataType, position: number): string {
  return type.kind === 'array' ? 'Element' : type.kind === 'map' ? ['Key', 'Item'][position] : `Field${position}`;
}

interface Input {
  readonly name: string;
  readonly vector: Code;
  readonly type: DataType;
  readonly layout: Layout;
  /** Hears of the strings, by the positions of the children that lead to them, whose numbers code has asked for in vain. */
  readonly wantNumbering?: (path: readonly number[]) => void;
}

/** A vector that does not change while the function runs. Its buffers are fetched once, before the loop. */
export class InputSlots implements Slots {
  readonly type: DataType;
  readonly name: string;
  readonly code: Code;
  readonly isVector = true;
  readonly mayBeNull: boolean;
  readonly layout: Layout;
  readonly dictionary: Slots | undefined;
  readonly #builder: FunctionBuilder;
  readonly #wantNumbering: Input['wantNumbering'];
  readonly #fetched = new Map<string, Code>();
  readonly #children: Slots[] = [];

  constructor(builder: FunctionBuilder, { name, vector, type, layout, wantNumbering }: Input) {
    this.#builder = builder;
    this.#wantNumbering = wantNumbering;
    this.name = name;
    this.layout = layout;
    this.type = type;
    this.code = vector.isAtom ? vector : builder.once(name, vector);
    this.mayBeNull = layout.hasNulls || Boolean(layout.dictionary?.hasNulls) || type.kind === 'void';
    this.dictionary =
      layout.dictionary &&
      new InputSlots(builder, {
        name: `${name}Dictionary`,
        vector: js`${this.code}.dictionary`,
        type,
        layout: layout.dictionary,
      });
  }

  get isAscii(): Code {
    return this.#fetch('IsAscii', js`${holdsOnlyAscii}(${this.code})`);
  }

  isNullAt(index: Code): Code {
    if (!this.layout.hasNulls) return FALSE;
    return new NullBit(this.code, this.#fetch('Validity', js`${validityOf}(${this.code})`), index);
  }

  buffer(name: 'values' | 'offsets' | 'bytes'): Code {
    return this.#fetch(this.dictionary ? 'Indices' : bufferName(this.type, name), bufferOf(this.code, name));
  }

  child(position: number): Slots {
    const { type } = childFields(this.type)[position];
    this.#children[position] ??= new InputSlots(this.#builder, {
      name: this.name + childName(this.type, position),
      vector: js`${this.code}.children[${position}]`,
      type,
      layout: this.layout.children[position],
      wantNumbering: (path) => this.#wantNumbering?.([position, ...path]),
    });
    return this.#children[position];
  }

  stringAt(index: Code): Code {
    return js`${this.#fetch('StringAt', js`${stringReader}(${this.code})`)}(${index})`;
  }

  entryAt(index: Code): Entry | undefined {
    if (this.layout.isSparse) return undefined;
    if (this.dictionary) {
      const numbered = this.layout.isNumbered ? this.code : undefined;
      return { number: js`${this.buffer('values')}[${index}]`, count: js`${this.dictionary.code}.length`, numbered };
    }
    if (storageOf(this.type) !== 'bytes') return undefined;
    if (!this.layout.isNumbered) return void this.#wantNumbering?.([]);
    const numbering = this.#fetch('Numbering', js`${numberingOf}(${this.code})`);
    const numbers = this.#fetch('Numbers', js`${numbering}.numbers`);
    return { number: js`${numbers}[${index}]`, count: js`${numbering}.firstSlots.length`, numbered: this.code };
  }

  #fetch(suffix: string, value: Code): Code {
    const variable = this.#fetched.get(suffix) ?? this.#builder.once(this.name + suffix, value);
    this.#fetched.set(suffix, variable);
    return variable;
  }
}

export function bufferOf(owner: Code, name: 'values' | 'offsets' | 'bytes'): Code {
  return name === 'values' ? js`${owner}.values` : name === 'offsets' ? js`${owner}.offsets` : js`${owner}.bytes`;
}
