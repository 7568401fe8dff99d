// Pieces of generated code that the functions on arrays share.
import {
  type Code,
  type EmitContext,
  FALSE,
  type FunctionBuilder,
  js,
  type ListCode,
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
  return new StreamCode(type, (push) =>
    array.forEach(code, (element, index) => code.if(keeps(element, index), () => push(element))),
  );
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
