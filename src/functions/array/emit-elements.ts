// Pieces of generated code that the functions on arrays share.
import {
  type Code,
  type EmitContext,
  FALSE,
  type FunctionBuilder,
  js,
  ListCode,
  ListWriter,
  nullWhen,
  SeenKeys,
  type Sequence,
  StreamCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { arrayTypeOf } from '../argument-types.ts';

export function emitHasNull(code: FunctionBuilder, array: ListCode): Code {
  const hasNull = code.let('hasNull', FALSE);
  let mayHaveNull = false;
  array.forEach(code, ({ isNull }) => {
    mayHaveNull = isNull !== FALSE;
    code.if(isNull, () => code.set(hasNull, TRUE));
  });
  return mayHaveNull ? hasNull : FALSE;
}

/** The element at an index, or null if the index is outside the array. */
export function elementOrNull(code: FunctionBuilder, array: ListCode, index: Code): ValueCode {
  return nullWhen(code, js`${index} >>> 0 >= ${array.length}`, () => array.at(index));
}

/** The elements for which `keeps` gives a true flag. */
export function kept(
  { code, type }: EmitContext,
  array: Sequence,
  keeps: (element: ValueCode, index: Code) => Code,
): StreamCode {
  return new StreamCode(type, (push) => {
    if (array instanceof ListCode && code.wouldBeCheap(() => keeps(array.at(0), js`0`)))
      forEachKept(code, array, keeps, push);
    else array.forEach(code, (element, index) => code.if(keeps(element, index), () => push(element)));
  });
}

/** A word of this many bits stays a small integer on every build of V8. */
const STRETCH = 30;

/** Tests a stretch of elements into the bits of a word, and then visits those that are set: no jump depends on a test. */
function forEachKept(
  code: FunctionBuilder,
  array: ListCode,
  keeps: (element: ValueCode, index: Code) => Code,
  visit: (element: ValueCode) => void,
): void {
  const first = code.let('first', 0);
  code.while(js`${first} < ${array.length}`, () => {
    const bits = code.let('keptBits', 0);
    code.for('j', first, js`Math.min(${first} + ${STRETCH}, ${array.length})`, (index) =>
      code.set(bits, js`${bits} | ${keeps(array.at(index), index)} << ${index} - ${first}`),
    );
    code.while(js`${bits} !== 0`, () => {
      visit(array.at(code.const('keptAt', js`${first} + 31 - Math.clz32(${bits} & -${bits})`)));
      code.set(bits, js`${bits} & (${bits} - 1)`);
    });
    code.add(first, STRETCH);
  });
}

/** An empty set for the elements of this array. */
export function setFor(code: FunctionBuilder, array: ListCode): SeenKeys {
  return new SeenKeys(code, array.length, array.at);
}

/** A set that finds where a value first stands in the array. */
export function setOf(code: FunctionBuilder, array: ListCode): SeenKeys {
  const set = setFor(code, array);
  array.forEach(code, (element, index) => set.find(element, index));
  return set;
}

/** A writer for the array that the call returns. */
export function resultWriter(context: EmitContext): ListWriter {
  return new ListWriter(context.code, arrayTypeOf(context).element, context.destination);
}

/** The arrays one after another, in scratch space. */
export function joined(code: FunctionBuilder, arrays: readonly ListCode[]): ListCode {
  const writer = new ListWriter(code, arrays[0].type.element);
  for (const array of arrays) writer.pushAll(array);
  return writer.finish();
}
