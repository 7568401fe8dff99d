import { ListCode, type StructCode } from '../../codegen/toolkit.ts';
import { arrayOf, type StructType } from '../../columnar/types.ts';

/** One field of each struct in an array that has no null structs. It lies in a vector of its own, so nothing is copied. */
export function fieldOfEach(structs: ListCode, position: number): ListCode {
  const { type } = (structs.type.element as StructType).fields[position];
  const { range, shared } = structs.facts;
  const vector = range && !range.vector.dictionary ? range.vector.child(position) : undefined;
  return new ListCode(arrayOf(type), structs.length, (index) => (structs.at(index) as StructCode).field(position), {
    range: range && vector && { vector, start: range.start },
    shared: shared && vector && { ...shared, elements: vector.code },
  });
}
