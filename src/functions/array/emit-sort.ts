// Generates a stable sort of an array's positions, with the comparison inlined. The elements stay where they are.
import {
  and,
  type Code,
  constant,
  emitOrdered,
  type FunctionBuilder,
  js,
  ListCode,
  not,
  or,
  type ValueCode,
} from '../../codegen/toolkit.ts';

/** Runs of this length, a power of two, are sorted by insertion, and then merged. */
const RUN = 16;

export interface SortOrder {
  readonly isAscending: boolean;
  readonly nullsFirst: boolean;
}

/** A flag for whether `a` must come after `b`. */
type ComesAfter = (a: ValueCode, b: ValueCode) => Code;

class Positions {
  #slots = new Int32Array(2 * RUN);

  reserve(count: number): Int32Array {
    if (count > this.#slots.length) this.#slots = new Int32Array(Math.max(count, 2 * this.#slots.length));
    return this.#slots;
  }
}

export function emitSorted(code: FunctionBuilder, array: ListCode, { isAscending, nullsFirst }: SortOrder): ListCode {
  const comesAfter: ComesAfter = (a, b) => {
    const isAfter = code.let('isAfter', nullsFirst ? and(b.isNull, not(a.isNull)) : and(a.isNull, not(b.isNull)));
    code.if(not(or(a.isNull, b.isNull)), () => code.set(isAfter, emitOrdered(code, a, isAscending ? '>' : '<', b)));
    return isAfter;
  };
  const order = code.result('order', js`${constant('positions', new Positions())}.reserve(2 * ${array.length})`);
  sortRuns(code, array, order, comesAfter);
  const start = mergeRuns(code, array, order, comesAfter);
  return new ListCode(array.type, array.length, (index) =>
    array.at(code.const('source', js`${order}[${start} + ${index}]`)),
  );
}

function sortRuns(code: FunctionBuilder, array: ListCode, order: Code, comesAfter: ComesAfter): void {
  array.forEach(code, (element, index) => {
    const hole = code.let('hole', index);
    code.while(js`(${hole} & ${RUN - 1}) !== 0`, (loop) => {
      const before = code.const('before', js`${order}[${hole} - 1]`);
      code.if(not(comesAfter(array.at(before), element)), loop.break);
      code.do(js`${order}[${hole}] = ${before}`);
      code.add(hole, -1);
    });
    code.do(js`${order}[${hole}] = ${index}`);
  });
}

/** Merges back and forth between the two halves of `order`, and gives the start of the half with the result. */
function mergeRuns(code: FunctionBuilder, array: ListCode, order: Code, comesAfter: ComesAfter): Code {
  const { length } = array;
  const from = code.let('from', 0);
  const width = code.let('width', RUN);
  const positionAt = (slot: Code): Code => code.const('source', js`${order}[${from} + ${slot}]`);
  code.while(js`${width} < ${length}`, () => {
    const [left, leftEnd, right, rightEnd] = ['left', 'leftEnd', 'right', 'rightEnd'].map((hint) => code.let(hint, 0));
    code.for('slot', 0, length, (slot) => {
      code.if(js`${slot} === ${rightEnd}`, () => {
        code.set(left, slot);
        code.set(leftEnd, js`Math.min(${slot} + ${width}, ${length})`);
        code.set(right, leftEnd);
        code.set(rightEnd, js`Math.min(${right} + ${width}, ${length})`);
      });
      const takesRight = code.let('takesRight', js`${left} === ${leftEnd}`);
      code.if(js`${left} < ${leftEnd} && ${right} < ${rightEnd}`, () =>
        code.set(takesRight, comesAfter(array.at(positionAt(left)), array.at(positionAt(right)))),
      );
      const take = (side: typeof left) => () => {
        code.do(js`${order}[${length} - ${from} + ${slot}] = ${positionAt(side)}`);
        code.add(side);
      };
      code.if(takesRight, take(right), take(left));
    });
    code.set(from, js`${length} - ${from}`);
    code.add(width, width);
  });
  return from;
}
