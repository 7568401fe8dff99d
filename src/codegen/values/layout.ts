import { childFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { isNarrow, type Vector } from '../../columnar/vector.ts';
import { isNumberedDictionary } from '../../runtime/text-numbering.ts';

/** What a vector holds that generated code is specialised for. */
export interface Layout {
  readonly hasNulls: boolean;
  readonly children: readonly Layout[];
  readonly dictionary?: Layout;
  /** The dictionary has more entries than the vector has values, so few of them repeat. */
  readonly isSparse?: boolean;
  /** Wide integers that are stored as one word each. */
  readonly isNarrow?: boolean;
  /** Decimals of which many are beyond 2^53. It only decides which code is quicker. */
  readonly isLarge?: boolean;
  /** Strings that have a `Numbering`. With a dictionary, their numbers are their indices. */
  readonly isNumbered?: boolean;
}

const isSparse = ({ dictionary, length }: Vector): boolean => dictionary !== null && dictionary.length > length;

const isNumbered = (vector: Vector): boolean =>
  vector.dictionary !== null && !isSparse(vector) && isNumberedDictionary(vector.dictionary);

const SAMPLES = 8;

function isLarge(vector: Vector): boolean {
  const { type, values, length, dictionary } = vector;
  if (type.kind !== 'decimal' || dictionary || isNarrow(vector)) return false;
  for (let row = 0; row < length; row += Math.ceil(length / SAMPLES)) {
    const sign = values[4 * row + 3] >> 31;
    if (values[4 * row + 3] !== sign || values[4 * row + 2] !== sign || values[4 * row + 1] >> 21 !== sign) return true;
  }
  return false;
}

export function layoutOf(vector: Vector): Layout {
  const { validity, children, dictionary } = vector;
  return {
    isNarrow: isNarrow(vector),
    isSparse: isSparse(vector),
    isLarge: isLarge(vector),
    isNumbered: isNumbered(vector),
    hasNulls: validity !== null,
    children: children.map(layoutOf),
    dictionary: dictionary ? layoutOf(dictionary) : undefined,
  };
}

/** Equal for two vectors of one type just when their layouts are. */
export function layoutKey(vector: Vector): string {
  const { validity, children, dictionary } = vector;
  let key = `${validity ? 'n' : '-'}${isNarrow(vector) ? 'w' : ''}${isLarge(vector) ? 'l' : ''}`;
  if (dictionary) key += `d${isSparse(vector) ? 's' : ''}${isNumbered(vector) ? '#' : ''}${layoutKey(dictionary)}`;
  for (const child of children) key += layoutKey(child);
  return key;
}

export function declaredLayout(type: DataType, nullable: boolean): Layout {
  return { hasNulls: nullable, children: childFields(type).map((child) => declaredLayout(child.type, child.nullable)) };
}

/** With nulls at every level, it fits every vector of the type that has no dictionary. */
export function uniformLayout(type: DataType, hasNulls: boolean): Layout {
  return { hasNulls, children: childFields(type).map((child) => uniformLayout(child.type, hasNulls)) };
}

/** For reading only rows that are not null. Their elements and fields may still be. */
export function withoutNulls(layout: Layout): Layout {
  return { ...layout, hasNulls: false, dictionary: layout.dictionary && withoutNulls(layout.dictionary) };
}

export function fitsLayout({ validity, children }: Vector, layout: Layout): boolean {
  return (layout.hasNulls || validity === null) && children.every((child, i) => fitsLayout(child, layout.children[i]));
}
