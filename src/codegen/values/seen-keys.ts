import { SPREAD } from '../../runtime/hashing.ts';
import { KeySet } from '../../runtime/key-set.ts';
import { newInts } from '../../runtime/vectors.ts';
import { type Code, constant, FALSE, js, TRUE } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { emitSame } from './comparing.ts';
import { emitHash } from './hashing.ts';
import type { Entry, ListCode, ValueCode } from './value-code.ts';

/** Generates a hash set of one row's values, such as a map's keys. It holds their positions, and allocates nothing. */
export class SeenKeys {
  /** The `KeySet`. */
  readonly code: Code = constant('seen', new KeySet());
  readonly #code: FunctionBuilder;
  readonly #slots: Code;
  readonly #base: Code;
  readonly #shift: Code;
  readonly #keyAt: (position: Code) => ValueCode;

  /** Starts empty. Positions will be below `size`, and `keyAt` reads the value that was added under one. */
  constructor(code: FunctionBuilder, size: Code, keyAt: (position: Code) => ValueCode) {
    code.do(js`${this.code}.reset(${size})`);
    this.#code = code;
    this.#slots = code.const('slots', js`${this.code}.slots`);
    this.#base = code.const('base', js`${this.code}.base`);
    this.#shift = code.const('shift', js`${this.code}.shift`);
    this.#keyAt = keyAt;
  }

  /** The position of the same value, or a negative number if it is new. A new one is added if it is given a position. */
  find(key: ValueCode, position?: Code): Code {
    const code = this.#code;
    const slots = this.#slots;
    const slot = code.let('slot', js`Math.imul(${emitHash(code, key)}, ${SPREAD}) >>> ${this.#shift}`);
    const found = code.let('found', -1);
    code.while(TRUE, (loop) => {
      code.set(found, js`${slots}[${slot}] - ${this.#base}`);
      code.if(js`${found} < 0`, () => {
        if (position) code.do(js`${slots}[${slot}] = ${this.#base} + ${position}`);
        loop.break();
      });
      code.if(emitSame(code, key, this.#keyAt(found)), loop.break);
      code.set(slot, js`(${slot} + 1) & (${slots}.length - 1)`);
    });
    return found;
  }
}

/** Starts a pass through the list. The test it gives says whether an element equals one that was tested before it. */
export function repeatTest(
  code: FunctionBuilder,
  list: ListCode,
  asCompared: (element: ValueCode) => ValueCode,
): (element: ValueCode, index: Code) => Code {
  const sample = asCompared(list.at(0));
  const entry = sample.isNull === FALSE ? sample.facts.entry?.() : undefined;
  if (!entry?.numbered) {
    const seen = new SeenKeys(code, list.length, (position) => asCompared(list.at(position)));
    return (element, index) => js`${seen.find(element, index)} >= 0`;
  }
  // Each number is marked with the pass that last met it.
  const marks = code.once('marks', js`${newInts}(${entry.count})`);
  const pass = code.counter('pass');
  code.add(pass);
  return ({ facts }) => {
    const number = code.const('number', (facts.entry as () => Entry)().number);
    const isRepeat = code.const('isRepeat', js`${marks}[${number}] === ${pass}`);
    code.do(js`${marks}[${number}] = ${pass}`);
    return isRepeat;
  };
}
